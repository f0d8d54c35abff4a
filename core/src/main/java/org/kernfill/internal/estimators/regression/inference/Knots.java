package org.kernfill.internal.estimators.regression.inference;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Interpolation;

/**
 * Some queries along one continuous term, between which a curve is nearly straight: the first of each of their
 * {@link Patches}, and the last where no other patch follows closely.
 */
final class Knots {
    /** The queries that are knots, cell by cell in rising order. */
    final int[] queries;

    private final double[] x;

    /** By query, the knot at or before it. */
    private final int[] before;

    Knots(double[] x, Groups cells, Groups patches) {
        this.x = x;
        int[] lowest = patches.firsts();
        int[] highest = patches.firsts();
        int[] patchOf = patches.groupOf();
        for (int query = 0; query < x.length; query++) {
            int patch = patchOf[query];
            lowest[patch] = x[query] < x[lowest[patch]] ? query : lowest[patch];
            highest[patch] = x[query] > x[highest[patch]] ? query : highest[patch];
        }
        int[] knots = new int[2 * lowest.length];
        int[] firstKnot = new int[lowest.length];
        int count = 0;
        for (int patch = 0; patch < lowest.length; patch++) {
            double length = x[highest[patch]] - x[lowest[patch]];
            boolean followed = patch + 1 < lowest.length
                    && cells.groupOf()[lowest[patch + 1]] == cells.groupOf()[lowest[patch]]
                    && x[lowest[patch + 1]] - x[highest[patch]] <= length;
            firstKnot[patch] = count;
            knots[count++] = lowest[patch];
            if (length > 0 && !followed) {
                knots[count++] = highest[patch];
            }
        }
        queries = Arrays.copyOf(knots, count);
        before = Columns.gather(firstKnot, patchOf);
    }

    /** At every query, the straight line between the values at the knots on either side. */
    double[] interpolate(double[] atKnots) {
        double[] values = new double[x.length];
        IntToDoubleFunction byKnot = knot -> atKnots[knot];
        for (int query = 0; query < x.length; query++) {
            int knot = before[query];
            double low = x[queries[knot]];
            double share = x[query] == low ? 0 : (x[query] - low) / (x[queries[knot + 1]] - low);
            values[query] = Interpolation.linear(byKnot, knot + share);
        }
        return values;
    }
}
