package org.kernfill.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.io.Samples.NA;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.data.Column;
import org.kernfill.data.Table;

class WriteBackTest {
    private static final Column FLAG = Column.factor("status", new String[] {"seen", "filled"});
    private static final double[] VALUES = {99, 2.125};

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void everyOtherByteStays(String encoding) throws IOException {
        Charset charset = Charset.forName(encoding);
        String top = (encoding.startsWith("UTF") ? "\uFEFF" : "") + "Coûts;;\r\n# note\r\n";
        TableFile file = read(READER, (top + "g;y;\"id\"\r\n \"a;é\" ;01,50;007\r\n\r\n=A1;n/a;1e3").getBytes(charset));
        String expected = top + "g;y;\"id\";\"status\"\r\n \"a;é\" ;01,50;007;seen\r\n\r\n=A1;2,1250;1e3;filled";
        assertArrayEquals(expected.getBytes(charset), filled(file));
        byte[] copy = filled(file);
        assertEquals(
                file.description(),
                read(READER.withEncoding(encoding.replaceAll("[LB]E", "")), copy)
                        .description());
    }

    @Test
    void eachLayoutGetsItsFlagColumn() throws IOException {
        assertFilled("x y\na  1 5\nb  2 NA\n", "x y status\na  1 5 seen\nb  2 2.125 filled\n");
        assertFilled("x,y\n1,5,\n2,,\n", "x,y,status\n1,5,seen,\n2,2.125,filled,\n");
        assertFilled("y\n5\nNA\n", "y,status\n5,seen\n2.125,filled\n");
        assertFilled("# x y\n1 5\n2 nan\n", "# x y status\n1 5 seen\n2 2.125 filled\n");
        assertFilled("Status,y\n1,5\n2,\n", "Status,y,status_2\n1,5,seen\n2,2.125,filled\n");
        assertFilled("x,y\n\"1,5\",\"5,5\"\n2,\n", "x,y,status\n\"1,5\",\"5,5\",seen\n2,\"2,1250\",filled\n");
        assertFilled("x,y\n1,2024-01-01\n2,\n", "x,y,status\n1,2024-01-01,seen\n2,1970-01-03T03:00,filled\n");
        assertFilled(
                "x,y\n1,2024-01-01T00:00-02:00\n2,\n",
                "x,y,status\n1,2024-01-01T00:00-02:00,seen\n2,1970-01-03T01:00-02:00,filled\n");
    }

    @Test
    void drawsAreStackedUnderOneHeader() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        read("# note\r\nx,y\r\n1,5\r\n2,NA")
                .writeDraws(out, List.of(Samples.only("y", 0, 7), Samples.only("y", 0, NA)), 1, List.of(FLAG));
        assertEquals(
                "# note\r\nx,y,status,draw\r\n1,5,seen,1\r\n2,7,filled,1\r\n1,5,seen,2\r\n2,NA,filled,2",
                out.toString(UTF_8));
    }

    @Test
    void aLargeFileThatChangedIsNotWrittenBack(@TempDir Path folder) throws IOException {
        String text = "x,y\n1,5\n" + ("#" + "-".repeat(99_999) + "\n").repeat(50) + "2,NA\n";
        Path path = Files.writeString(folder.resolve("in.csv"), text);
        TableFile file = READER.read(path);
        assertTrue(new String(filled(file), UTF_8).endsWith("-\n2,2.125,filled\n"));
        Files.writeString(path, text + "3,4\n");
        assertRefused(() -> filled(file), "changed");
    }

    @Test
    void resultsAreExactAndHoldNoSpreadsheetFormula() throws IOException {
        Table results = Table.builder()
                .numeric("=x", new double[] {0.1 + 0.2, NA, -3, 1e-300})
                .factor("g", new String[] {"@SUM(A1)", "a,\"b\"", "-1", null})
                .build();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TableWriter.writeCsv(results, out);
        assertEquals(
                "'=x,g\n0.30000000000000004,'@SUM(A1)\nNA,\"a,\"\"b\"\"\"\n-3,-1\n1.0E-300,NA\n", out.toString(UTF_8));
    }

    private static void assertFilled(String text, String expected) throws IOException {
        assertEquals(expected, new String(filled(read(text)), UTF_8));
    }

    private static byte[] filled(TableFile file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        file.writeFilled(out, Samples.only("y", VALUES), List.of(FLAG));
        return out.toByteArray();
    }
}
