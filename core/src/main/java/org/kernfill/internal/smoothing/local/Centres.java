package org.kernfill.internal.smoothing.local;

import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;

/** Rows that each stand for a group of rows. */
public final class Centres {
    private Centres() {}

    /** One row for each group, at the weighted mean of its rows and with their total weight. */
    public static Rows of(Rows rows, Groups groups) {
        Rows firsts = rows.select(groups.firsts());
        int[] groupOf = groups.groupOf();
        double[] weights = totals(groupOf, groups.count(), rows.weights(), Columns.ones(groupOf.length));
        double[][] centres = new double[rows.termCount()][];
        for (int term = 0; term < centres.length; term++) {
            double[] column = rows.column(term);
            double[] first = firsts.column(term);
            // Offsets from the first row keep a level, or a tied value, exactly as it is.
            centres[term] = first.clone();
            for (int row = 0; row < groupOf.length; row++) {
                int group = groupOf[row];
                centres[term][group] += rows.weights()[row] / weights[group] * (column[row] - first[group]);
            }
        }
        return new Rows(centres, weights);
    }

    /** Σ value·factor over the rows of each group. */
    public static double[] totals(int[] groupOf, int groups, double[] values, double[] factors) {
        double[] totals = new double[groups];
        for (int row = 0; row < groupOf.length; row++) {
            totals[groupOf[row]] += values[row] * factors[row];
        }
        return totals;
    }
}
