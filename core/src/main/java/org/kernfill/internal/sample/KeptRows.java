package org.kernfill.internal.sample;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.numeric.Columns;

/** The rows of a table that are in use. Costs nothing when that is all of them. */
final class KeptRows {
    private final int tableRows;
    private final int @Nullable [] kept;

    KeptRows(boolean[] keep) {
        tableRows = keep.length;
        kept = count(keep) == keep.length ? null : indexes(keep);
    }

    static int count(boolean[] flags) {
        int count = 0;
        for (boolean flag : flags) {
            count += flag ? 1 : 0;
        }
        return count;
    }

    static int[] indexes(boolean[] flags) {
        int[] indexes = new int[count(flags)];
        int next = 0;
        // Rows go missing at random, so a branch on the flag would often be mispredicted.
        for (int row = 0; next < indexes.length; row++) {
            indexes[next] = row;
            next += flags[row] ? 1 : 0;
        }
        return indexes;
    }

    /** Whether each row has a value in every one of the columns. */
    static boolean[] complete(int rows, double[][] columns) {
        boolean[] complete = new boolean[rows];
        Arrays.fill(complete, true);
        for (double[] column : columns) {
            for (int row = 0; row < rows; row++) {
                complete[row] &= !Double.isNaN(column[row]);
            }
        }
        return complete;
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
