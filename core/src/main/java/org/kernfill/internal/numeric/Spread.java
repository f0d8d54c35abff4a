package org.kernfill.internal.numeric;

import java.util.Arrays;

/**
 * Where a column lies and how far it spreads, by row weight.
 *
 * @param robust the smaller of the standard deviation and IQR/1.349; the former if ties leave no IQR
 * @param effectiveRows Kish's effective number of rows
 */
public record Spread(
        double mean, double deviation, double robust, double lowest, double highest, double effectiveRows) {
    public static Spread of(double[] column, double[] weights) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < column.length; row++) {
            if (weights[row] > 0) {
                lowest = Math.min(lowest, column[row]);
                highest = Math.max(highest, column[row]);
            }
        }
        double rows = Weighted.effectiveSize(weights);
        double range = highest - lowest;
        if (!(range > 0)) {
            return new Spread(lowest, 0, 0, lowest, highest, rows);
        }
        // On a scale from 0 to 1, no square overflows.
        double[] scaled = Columns.shifted(column, -lowest);
        Arrays.setAll(scaled, row -> scaled[row] / range);
        double deviation = range * Math.sqrt(Weighted.variance(scaled, weights) / Math.max(1e-12, 1 - 1 / rows));
        StepFunction cdf = StepFunction.of(column, weights, 1);
        double quartiles = cdf.quantile(0.75) - cdf.quantile(0.25);
        double robust = quartiles > 0 ? Math.min(deviation, quartiles / 1.349) : deviation;
        return new Spread(lowest + range * Weighted.mean(scaled, weights), deviation, robust, lowest, highest, rows);
    }

    public boolean isConstant() {
        return !(highest > lowest);
    }
}
