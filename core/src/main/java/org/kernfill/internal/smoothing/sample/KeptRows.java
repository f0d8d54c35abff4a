package org.kernfill.internal.smoothing.sample;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.numeric.Columns;

/** The rows of a table that are in use. Costs nothing when that is all of them. */
final class KeptRows {
    private final int tableRows;
    private final int @Nullable [] kept;

    KeptRows(int tableRows, BitSet keep) {
        this.tableRows = tableRows;
        kept = keep.cardinality() == tableRows ? null : indexes(keep);
    }

    static int[] indexes(BitSet rows) {
        int[] indexes = new int[rows.cardinality()];
        long[] words = rows.toLongArray();
        for (int word = 0, next = 0; word < words.length; word++) {
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                indexes[next++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return indexes;
    }

    /** The rows that have a value in every one of the columns. */
    static BitSet complete(int rows, double[][] columns) {
        long[] gaps = new long[(rows + Long.SIZE - 1) / Long.SIZE];
        for (double[] column : columns) {
            for (int word = 0; word < gaps.length; word++) {
                gaps[word] |= gaps(column, word * Long.SIZE, Math.min(Long.SIZE, rows - word * Long.SIZE));
            }
        }
        BitSet complete = BitSet.valueOf(gaps);
        complete.flip(0, rows);
        return complete;
    }

    /** Rows go missing at random, so a branch would often be mispredicted. Only a NaN has more bits than infinity. */
    private static long gaps(double[] column, int from, int count) {
        long infinity = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
        long gaps = 0;
        for (int i = count - 1; i >= 0; i--) {
            long magnitude = Double.doubleToRawLongBits(column[from + i]) & Long.MAX_VALUE;
            gaps = (gaps << 1) | ((infinity - magnitude) >>> 63);
        }
        return gaps;
    }

    /** Those of some rows whose weight is positive. */
    static BitSet weighted(BitSet rows, double[] weights) {
        BitSet weighted = (BitSet) rows.clone();
        for (int row = 0; row < weights.length; row++) {
            if (!(weights[row] > 0)) {
                weighted.clear(row);
            }
        }
        return weighted;
    }

    int size() {
        return kept == null ? tableRows : kept.length;
    }

    int tableRows() {
        return tableRows;
    }

    int tableRow(int row) {
        return kept == null ? row : kept[row];
    }

    /** The kept rows' values; the same array if all are kept. */
    double[] select(double[] byTableRow) {
        return kept == null ? byTableRow : Columns.gather(byTableRow, kept);
    }

    /** Replaces each column by its kept rows, so that the old one can be collected at once. */
    void selectEach(double[][] columns) {
        for (int i = 0; i < columns.length; i++) {
            columns[i] = select(columns[i]);
        }
    }

    /** A fresh array by table row, with NaN in the others. */
    double[] expand(double[] byKeptRow) {
        if (kept == null) {
            return byKeptRow.clone();
        }
        double[] expanded = new double[tableRows];
        Arrays.fill(expanded, Double.NaN);
        for (int row = 0; row < kept.length; row++) {
            expanded[kept[row]] = byKeptRow[row];
        }
        return expanded;
    }
}
