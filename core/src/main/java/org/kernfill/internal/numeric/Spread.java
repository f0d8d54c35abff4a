package org.kernfill.internal.numeric;

import java.util.Arrays;

/**
 * Where a column lies and how far it spreads, by row weight.
 *
 * @param robust the smaller of the standard deviation and IQR/1.349; the former if ties leave no IQR
 * @param effectiveRows Kish's effective number of rows
 * @param spacing a typical gap between neighbouring values, which neither ties nor a far cluster change
 */
public record Spread(
        double mean,
        double deviation,
        double robust,
        double lowest,
        double highest,
        double effectiveRows,
        double spacing) {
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
            return new Spread(lowest, 0, 0, lowest, highest, rows, 0);
        }
        // On a scale from 0 to 1, no square overflows.
        double[] scaled = Columns.shifted(column, -lowest);
        Arrays.setAll(scaled, row -> scaled[row] / range);
        double deviation = range * Math.sqrt(Weighted.variance(scaled, weights) / Math.max(1e-12, 1 - 1 / rows));
        StepFunction cdf = StepFunction.of(column, weights, 1);
        double quartiles = cdf.quantile(0.75) - cdf.quantile(0.25);
        double robust = quartiles > 0 ? Math.min(deviation, quartiles / 1.349) : deviation;
        return new Spread(
                lowest + range * Weighted.mean(scaled, weights),
                deviation,
                robust,
                lowest,
                highest,
                rows,
                spacing(cdf.jumps()));
    }

    /** The median gap, or less if a quarter of the values lie much closer together than the rest. */
    private static double spacing(double[] distinct) {
        double[] gaps = Arrays.stream(Sorting.evenlySpaced(distinct.length - 1, Math.min(distinct.length - 1, 1000)))
                .mapToDouble(i -> distinct[i + 1] - distinct[i])
                .sorted()
                .toArray();
        double rounding = 1e3 * Math.ulp(distinct[distinct.length / 2]);
        return Math.max(rounding, Math.min(gaps[gaps.length / 2], 2.5 * gaps[gaps.length / 4]));
    }

    /** The normal-reference width of a Gaussian kernel, for one of this many continuous terms. */
    public double normalReference(int terms) {
        return 1.06 * robust * Math.pow(effectiveRows, -1.0 / (4 + terms));
    }

    public boolean isConstant() {
        return !(highest > lowest);
    }
}
