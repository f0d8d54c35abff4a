package org.kernfill.io.internal.write;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.internal.table.Origins;
import org.kernfill.io.internal.cell.CsvCells;
import org.kernfill.io.internal.text.Records;

/** The values that go into the gaps of one column, in one copy of a file. */
public final class FilledCells {
    final int column;
    private final Column original;
    private final Column filled;

    /** By row: an observed row whose cell is copied into this gap, or −1. */
    private final int[] twins;

    private final BitSet gaps = new BitSet();

    /** The rows whose cells are copied, and then those cells. */
    final BitSet wanted = new BitSet();

    private final Map<Integer, byte[]> cells = new HashMap<>();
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
        Arrays.stream(twins).filter(row -> row >= 0).forEach(wanted::set);
    }

    private static IntFunction<@Nullable Object> valuesOf(Column column, boolean asNumbers) {
        if (!asNumbers) {
            return column::label;
        }
        double[] values = column.numbers();
        return row -> Double.isNaN(values[row]) ? null : values[row];
    }

    boolean fills(int row) {
        return gaps.get(row);
    }

    void keepIfWanted(Records records, int row) {
        if (wanted.get(row)) {
            records.layOut();
            cells.put(row, Arrays.copyOfRange(records.buffer(), records.rawStart(column), records.rawEnd(column)));
        }
    }

    /** The cell that has this gap's value elsewhere in the file, if there is one. */
    byte @Nullable [] twin(int row) {
        return cells.get(twins[row]);
    }

    boolean holdsNumbers() {
        return original.kind() == Column.Kind.NUMERIC;
    }

    /** A date has its column's offset, since a reader takes a time without one to have that. */
    String spell(int row) {
        if (original.kind() == Column.Kind.DATE) {
            Column date = Column.dates("", new double[] {numbers[row]});
            return String.valueOf(
                    Origins.readAs(date, Origins.of(original).reading()).label(0));
        }
        return holdsNumbers() ? CsvCells.number(numbers[row]) : String.valueOf(filled.label(row));
    }
}
