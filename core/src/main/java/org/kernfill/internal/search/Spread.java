package org.kernfill.internal.search;

import org.kernfill.internal.sums.Sorting;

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
        double total = 0;
        for (int row = 0; row < column.length; row++) {
            if (weights[row] > 0) {
                lowest = Math.min(lowest, column[row]);
                highest = Math.max(highest, column[row]);
                total += weights[row];
            }
        }
        double range = highest - lowest;
        double position = 0;
        double squaredShares = 0;
        for (int row = 0; row < column.length; row++) {
            double share = weights[row] / total;
            position += share > 0 && range > 0 ? share * ((column[row] - lowest) / range) : 0;
            squaredShares += share * share;
        }
        if (!(range > 0)) {
            return new Spread(lowest, 0, 0, lowest, highest, 1 / squaredShares);
        }
        double variance = 0;
        for (int row = 0; row < column.length; row++) {
            double deviation = (column[row] - lowest) / range - position;
            variance += weights[row] > 0 ? weights[row] / total * deviation * deviation : 0;
        }
        double deviation = range * Math.sqrt(variance / Math.max(1e-12, 1 - squaredShares));
        int[] order = Sorting.order(column);
        double quartiles =
                quantile(column, weights, order, 0.75 * total) - quantile(column, weights, order, 0.25 * total);
        double robust = quartiles > 0 ? Math.min(deviation, quartiles / 1.349) : deviation;
        return new Spread(lowest + range * position, deviation, robust, lowest, highest, 1 / squaredShares);
    }

    private static double quantile(double[] column, double[] weights, int[] order, double weight) {
        double below = 0;
        int i = 0;
        for (; i < order.length - 1; i++) {
            below += weights[order[i]];
            if (below >= weight * (1 - 1e-12)) {
                break;
            }
        }
        return column[order[i]];
    }

    public boolean isConstant() {
        return !(highest > lowest);
    }
}
