package org.kernfill.internal.sums;

import org.kernfill.internal.loop.Loops;

/** A plan's columns in a layout's order, padded and times the row weights. Column 0 is the row weights themselves. */
final class Columns {
    final double[][] values;
    /** Σ|value| over all donors, for bounding what a window leaves out. */
    final double[] totals;

    Columns(Layout layout, double[][] byDonorRow) {
        values = new double[byDonorRow.length + 1][];
        totals = new double[values.length];
        values[0] = layout.weights;
        for (double weight : layout.weights) {
            totals[0] += weight;
        }
        for (int k = 1; k < values.length; k++) {
            double[] source = byDonorRow[k - 1];
            double[] packed = new double[layout.size + Loops.WIDTH];
            double total = 0;
            for (int j = 0; j < layout.size; j++) {
                packed[j] = layout.weights[j] * source[layout.donorRows[j]];
                total += Math.abs(packed[j]);
            }
            values[k] = packed;
            totals[k] = total;
        }
    }
}
