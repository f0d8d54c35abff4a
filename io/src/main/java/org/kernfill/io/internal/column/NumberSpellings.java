package org.kernfill.io.internal.column;

import java.util.Arrays;
import org.kernfill.io.internal.cell.NumberScanner;
import org.kernfill.io.internal.source.Limits;
import org.kernfill.io.internal.text.Records;

/**
 * Finds one number that a column writes in two ways, such as 250.0 and 250.00, which as codes may mean different
 * things. So may two long identifiers that round to one double. A short stands for a cell's spelling, so that no cell is
 * kept as a string.
 */
final class NumberSpellings {
    private static final int[] NONE = {};
    private static final int GROWTH = 8;

    /** The largest prime that fits in a short beside the decimals. */
    private static final int HASHES = 8191;

    private short[] shapes = new short[16];

    /** A bit for each number of decimals that occurs. */
    private int decimalsSeen;

    /** An open hash table of the first row of each value, counted from 1. */
    private int[] firstRows = new int[16];

    void add(int row, Records records, int cell, int decimals) {
        if (holdsMeasurements()) {
            return;
        }
        if (row >= shapes.length) {
            shapes = Arrays.copyOf(shapes, 2 * row);
        }
        int shape = records.end(cell) - records.start(cell);
        // Length and decimals settle a regular number's spelling. Any other is told by a hash of its characters.
        for (int at = records.start(cell); decimals == NumberScanner.IRREGULAR && at < records.end(cell); at++) {
            shape = (10 * shape + records.buffer()[at]) % HASHES;
        }
        shapes[row] = (short) (shape << 3 | decimals);
        decimalsSeen |= 1 << decimals;
    }

    /** Two rows with one value and different spellings; none if the column has too many values to be a factor. */
    int[] findPair(double[] values) {
        boolean uniform = Integer.bitCount(decimalsSeen) == 1 && decimalsSeen != 1 << NumberScanner.IRREGULAR;
        if (decimalsSeen == 0 || uniform || holdsMeasurements()) {
            return NONE;
        }
        shapes = Arrays.copyOf(shapes, values.length);
        int distinct = 0;
        for (int row = 0; row < values.length && distinct <= Limits.LEVELS; row++) {
            // A negative zero is a rounded measurement, not a code.
            if (Double.isNaN(values[row]) || Double.doubleToRawLongBits(values[row]) == Long.MIN_VALUE) {
                continue;
            }
            int slot = slotOf(values, row);
            if (firstRows[slot] == 0) {
                firstRows[slot] = row + 1;
                if (4 * ++distinct > firstRows.length) {
                    grow(values);
                }
            } else if (differ(shapes[firstRows[slot] - 1], shapes[row])) {
                return new int[] {firstRows[slot] - 1, row};
            }
        }
        return NONE;
    }

    /** A stored number has the shape 0, and no spelling. It differs only from one such as 007. */
    private static boolean differ(short one, short other) {
        return one != other && ((one != 0 && other != 0) || ((one | other) & 7) == NumberScanner.IRREGULAR);
    }

    /** Codes have few decimals, and searching a column of measurements would slow every read by a fifth. */
    private boolean holdsMeasurements() {
        return (decimalsSeen & (1 << NumberScanner.MANY_DECIMALS)) != 0;
    }

    private int slotOf(double[] values, int row) {
        int mask = firstRows.length - 1;
        long hash = Double.doubleToRawLongBits(values[row]) * 0x9E3779B97F4A7C15L;
        int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask));
        while (firstRows[slot] > 0 && values[firstRows[slot] - 1] != values[row]) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow(double[] values) {
        int[] earlier = firstRows;
        firstRows = new int[GROWTH * earlier.length];
        for (int first : earlier) {
            if (first > 0) {
                firstRows[slotOf(values, first - 1)] = first;
            }
        }
    }
}
