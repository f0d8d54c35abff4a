package org.kernfill.io.internal.write;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.internal.table.Origins;

/** The values that go into the gaps of one column, in one copy of a file. */
public final class FilledCells {
    private final int column;
    private final Column original;
    private final Column filled;

    /** By row: an observed row whose cell is copied into this gap, or −1. */
    private final int[] twins;

    private final BitSet gaps = new BitSet();
    private final double[] numbers;

    /** A value that the column has elsewhere is written as it is there, which keeps the format of dates and numbers. */
    public FilledCells(int column, Column original, Column filled) {
        this.column = column;
        this.original = original;
        this.filled = filled;
        numbers = original.isNumeric() ? filled.numbers() : new double[0];
        twins = new int[original.size()];
        Arrays.fill(twins, -1);
        IntFunction<@Nullable Object> before = valuesOf(original, original.isNumeric());
        IntFunction<@Nullable Object> after = valuesOf(filled, original.isNumeric());
        Map<Object, Integer> firstRows = new HashMap<>();
        for (int row = 0; row < twins.length; row++) {
            Object value = before.apply(row);
            if (value == null) {
                gaps.set(row, after.apply(row) != null);
            } else {
                firstRows.putIfAbsent(value, row);
            }
        }
        gaps.stream().forEach(row -> twins[row] = firstRows.getOrDefault(after.apply(row), -1));
    }

    private static IntFunction<@Nullable Object> valuesOf(Column column, boolean asNumbers) {
        if (!asNumbers) {
            return column::label;
        }
        double[] values = column.numbers();
        return row -> Double.isNaN(values[row]) ? null : values[row];
    }

    int column() {
        return column;
    }

    Column.Kind kind() {
        return original.kind();
    }

    boolean fills(int row) {
        return gaps.get(row);
    }

    int twin(int row) {
        return twins[row];
    }

    /** The rows whose cells are copied. */
    BitSet twins() {
        BitSet rows = new BitSet();
        Arrays.stream(twins).filter(row -> row >= 0).forEach(rows::set);
        return rows;
    }

    double number(int row) {
        return numbers[row];
    }

    /** A date has its column's offset, since a reader takes a time without one to have that. */
    String date(int row) {
        Column date = Column.dates("", new double[] {numbers[row]});
        return String.valueOf(
                Origins.readAs(date, Origins.of(original).reading()).label(0));
    }

    String label(int row) {
        return String.valueOf(filled.label(row));
    }
}
