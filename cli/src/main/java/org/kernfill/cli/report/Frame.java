package org.kernfill.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.data.Table;

/** A table of results, column by column. Its arrays are not copied. */
public final class Frame {
    /** One column. Its cells are Double, Integer or String, with NaN or null for missing. */
    record Series(String name, boolean numeric, IntFunction<@Nullable Object> cell) {}

    private final List<Series> columns = new ArrayList<>();
    private int rows;

    /** Adds numbers, with NaN for missing. */
    public Frame numbers(String name, double... values) {
        return add(name, true, values.length, row -> values[row]);
    }

    /** Adds whole numbers. */
    public Frame counts(String name, int... values) {
        return add(name, true, values.length, row -> values[row]);
    }

    /** Adds text, with null for missing. */
    public Frame text(String name, List<? extends @Nullable String> values) {
        return add(name, false, values.size(), values::get);
    }

    /** Adds text that is made when it is printed. */
    public Frame text(String name, int size, IntFunction<@Nullable String> cell) {
        return add(name, false, size, cell::apply);
    }

    /** Adds a column of an input table. */
    public Frame column(Column column) {
        boolean plainNumbers =
                column.kind() == Column.Kind.NUMERIC && column.problem().isEmpty();
        return plainNumbers
                ? numbers(column.name(), column.numbers())
                : text(column.name(), column.size(), column::label);
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** Infinity becomes missing, as it does in JSON. */
    Table toTable() {
        Table.Builder table = Table.builder();
        for (Series column : columns) {
            if (column.numeric()) {
                double[] numbers = new double[rows];
                Arrays.setAll(numbers, row -> finite(column.cell().apply(row)));
                table.numeric(column.name(), numbers);
            } else {
                @Nullable String[] labels = new String[rows];
                for (int row = 0; row < rows; row++) {
                    labels[row] = (String) column.cell().apply(row);
                }
                table.factor(column.name(), labels);
            }
        }
        return table.build();
    }

    private static double finite(@Nullable Object cell) {
        return cell instanceof Number number && Double.isFinite(number.doubleValue())
                ? number.doubleValue()
                : Double.NaN;
    }

    List<Series> columns() {
        return columns;
    }

    private Frame add(String name, boolean numeric, int size, IntFunction<@Nullable Object> cell) {
        if (!columns.isEmpty() && size != rows) {
            throw new IllegalStateException("Column " + name + " has " + size + " rows, not " + rows);
        }
        rows = size;
        // Results follow the input's columns and keep their names, which scripts rely on.
        for (int i = 0; i < columns.size(); i++) {
            Series earlier = columns.get(i);
            if (earlier.name().equals(name)) {
                columns.set(i, new Series(name + ".input", earlier.numeric(), earlier.cell()));
            }
        }
        columns.add(new Series(name, numeric, cell));
        return this;
    }
}
