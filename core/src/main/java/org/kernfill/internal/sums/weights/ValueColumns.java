package org.kernfill.internal.sums.weights;

import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.space.OrderedDonors;

/** A plan's columns in a layout's order, padded and times the row weights. Column 0 is the row weights themselves. */
public final class ValueColumns {
    public final double[][] values;
    /** Σ|value| over all donors, for bounding what a window leaves out. */
    public final double[] totals;

    public ValueColumns(OrderedDonors donors, double[][] byDonorRow) {
        values = new double[byDonorRow.length + 1][];
        totals = new double[values.length];
        values[0] = donors.weights;
        for (double weight : donors.weights) {
            totals[0] += weight;
        }
        for (int k = 1; k < values.length; k++) {
            double[] source = byDonorRow[k - 1];
            double[] packed = new double[donors.size + Loops.WIDTH];
            double total = 0;
            for (int j = 0; j < donors.size; j++) {
                packed[j] = donors.weights[j] * source[donors.rows[j]];
                total += Math.abs(packed[j]);
            }
            values[k] = packed;
            totals[k] = total;
        }
    }
}
