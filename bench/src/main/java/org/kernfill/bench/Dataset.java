package org.kernfill.bench;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.data.Table;

/** A workload's numeric columns, with NaN for a missing value. */
public final class Dataset {
    private static final MathContext DIGITS_WRITTEN = new MathContext(10);

    private final List<String> names;
    private final double[][] columns;

    Dataset(List<String> names, double[][] columns) {
        this.names = names;
        this.columns = columns;
    }

    /** Returns a copy of one column. */
    public double[] column(String name) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException("No column " + name + " among " + names);
        }
        return columns[names.indexOf(name)].clone();
    }

    /** Returns copies of several columns. */
    public double[][] columns(String... chosen) {
        return Arrays.stream(chosen).map(this::column).toArray(double[][]::new);
    }

    /** Returns some columns row by row, as a predictor takes them. */
    public Object[][] rows(List<String> chosen) {
        double[][] values = columns(chosen.toArray(String[]::new));
        return IntStream.range(0, columns[0].length)
                .mapToObj(row -> Stream.of(values).map(column -> column[row]).toArray())
                .toArray(Object[][]::new);
    }

    /** Returns the rows that have no missing value. */
    public Dataset complete() {
        int[] rows = IntStream.range(0, columns[0].length)
                .filter(i -> Arrays.stream(columns).noneMatch(column -> Double.isNaN(column[i])))
                .toArray();
        return new Dataset(
                names,
                Arrays.stream(columns)
                        .map(column ->
                                Arrays.stream(rows).mapToDouble(i -> column[i]).toArray())
                        .toArray(double[][]::new));
    }

    /** Returns a copy in which each cell is also missing with this chance. */
    public Dataset withGaps(double chance, long seed) {
        Draws draws = new Draws(seed);
        return new Dataset(
                names,
                Arrays.stream(columns)
                        .map(column -> Arrays.stream(column)
                                .map(value -> draws.uniform() < chance ? Double.NaN : value)
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** Returns the columns as a table. */
    public Table table() {
        var builder = Table.builder();
        for (int column = 0; column < columns.length; column++) {
            builder = builder.numeric(names.get(column), columns[column]);
        }
        return builder.build();
    }

    /** Writes a file as {@link #writeCsv(Appendable)} does, and returns it. */
    public Path writeCsv(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            writeCsv(out);
        }
        return file;
    }

    /** Writes CSV with ten significant digits, and {@code NA} for a missing value. */
    public void writeCsv(Appendable out) throws IOException {
        out.append(String.join(",", names)).append('\n');
        for (int i = 0; i < columns[0].length; i++) {
            for (int column = 0; column < columns.length; column++) {
                double value = columns[column][i];
                out.append(Double.isNaN(value) ? "NA" : new BigDecimal(value, DIGITS_WRITTEN).toPlainString());
                out.append(column + 1 < columns.length ? ',' : '\n');
            }
        }
    }
}
