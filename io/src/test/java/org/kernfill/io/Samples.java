package org.kernfill.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.function.Executable;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.internal.table.Origins;

/** One small table that the tests save in many ways, and shorthands for reading. */
final class Samples {
    static final double NA = Double.NaN;
    static final TableReader READER = TableReader.standard();
    static final String CLEAN = "dose,city,cost\n1.5,Zürich,10.25\n2.5,Genève,NA\n3,New York,1200.75\n";

    private Samples() {}

    static void assertClean(Table table) {
        assertArrayEquals(new double[] {1.5, 2.5, 3}, table.column("dose").numbers());
        assertArrayEquals(new String[] {"Zürich", "Genève", "New York"}, labels(table.column("city")));
        assertArrayEquals(
                new double[] {10.25, NA, 1200.75}, table.column("cost").numbers());
    }

    static String[] labels(Column column) {
        return IntStream.range(0, column.size()).mapToObj(column::label).toArray(String[]::new);
    }

    static TableFile read(String text) {
        return read(READER, text);
    }

    static TableFile read(TableReader reader, String text) {
        return read(reader, text.getBytes(UTF_8));
    }

    static TableFile read(TableReader reader, byte[] bytes) {
        return reader.read(new ByteArrayInputStream(bytes), "in");
    }

    /** The column x of a tab-separated file with these cells. */
    static Column column(TableReader reader, String... cells) {
        StringBuilder text = new StringBuilder("x\tid\n");
        for (String cell : cells) {
            text.append(cell).append("\t1\n");
        }
        return read(reader, text.toString()).table().column("x");
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** An archive of files whose contents are given as text in ISO 8859-1, so that they may be any bytes. */
    static byte[] zip(Map<String, String> files) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue().getBytes(ISO_8859_1));
            }
        }
        return packed.toByteArray();
    }

    /** The file written back with 7 in the gaps of a column, and a column of zeros called flag. */
    static String copy(TableFile file, String column) throws IOException {
        double[] sevens = new double[file.table().rows()];
        Arrays.fill(sevens, 7);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        file.writeFilled(out, only(column, sevens), List.of(Column.numeric("flag", new double[sevens.length])));
        return out.toString(UTF_8);
    }

    /** The columns that the dot in "y ~ ." stands for. */
    static List<String> dotTerms(Table table) {
        return Formula.parse("y ~ .").resolve(table).terms().stream()
                .map(Term::column)
                .toList();
    }

    static void assertRefused(Executable action, String... mentions) {
        assertMentions(assertThrows(InvalidInputException.class, action).getMessage(), mentions);
    }

    static void assertMentions(String message, String... mentions) {
        for (String mention : mentions) {
            assertTrue(message.contains(mention), message);
        }
    }

    static void assertWarns(TableFile file, String mention) {
        assertTrue(
                file.warnings().stream().anyMatch(warning -> warning.contains(mention)),
                file.warnings().toString());
    }

    static Table only(String column, double... values) {
        return Table.builder().numeric(column, values).build();
    }

    /** What a fit would say if it used the column as a factor. */
    static Optional<String> doubt(Column column) {
        return Optional.ofNullable(Origins.of(column).factorWarning());
    }
}
