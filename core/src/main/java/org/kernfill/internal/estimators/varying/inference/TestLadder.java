package org.kernfill.internal.estimators.varying.inference;

import java.util.stream.IntStream;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Spread;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.kernel.Kernel;

/**
 * The bandwidths over which a test looks for structure when the fit's own was searched. A searched bandwidth is narrow
 * exactly when the noise looks like structure, so a test at that one alone rejects far too often. These depend on the
 * index only (Horowitz and Spokoiny 2001).
 */
final class TestLadder {
    private static final int MOST_RUNGS = 8;

    /** The narrowest window spans this many rows for each tested coefficient, within one standard deviation. */
    private static final int ROWS_PER_COEFFICIENT = 8;

    private TestLadder() {}

    /** From a nearly linear fit down to the spacing of the ascending index, in steps of about 2; none if it is constant. */
    static double[] of(Kernel kernel, double[] index, int coefficients) {
        Spread spread = Spread.of(index, Columns.ones(index.length));
        if (spread.isConstant()) {
            return new double[0];
        }
        int span = Math.min(index.length - 1, ROWS_PER_COEFFICIENT * coefficients);
        double[] lengths = IntStream.range(span, index.length)
                .mapToDouble(row -> index[row] - index[row - span])
                .filter(length -> length > 0)
                .sorted()
                .toArray();
        double widest = 2 * spread.deviation();
        double narrowest = Math.min(widest, lengths[lengths.length / 2] / 2);
        int steps = (int) Math.min(MOST_RUNGS - 1, Math.round(Math.log(widest / narrowest) / Math.log(2)));
        ContinuousFamily family = Terms.continuousFamily(kernel);
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(step -> widest * StrictMath.pow(narrowest / widest, step / Math.max(1.0, steps)))
                .map(width -> Math.min(family.largestBandwidth(spread), family.fromGaussian(width, spread.mean())))
                .filter(bandwidth -> bandwidth > 0)
                .distinct()
                .toArray();
    }

    /** For each column of statistics by rung, the largest once each rung is standardised over all columns. */
    static double[] largestStandardised(double[][] statistics) {
        double[] ones = Columns.ones(statistics[0].length);
        double[] largest = Columns.filled(ones.length, Double.NEGATIVE_INFINITY);
        for (double[] rung : statistics) {
            double mean = Weighted.mean(rung, ones);
            double deviation = Math.sqrt(Weighted.variance(rung, ones));
            // A rung whose fit adds nothing to the null's varies by rounding alone.
            for (int k = 0; deviation > LackOfFit.TIED && k < rung.length; k++) {
                largest[k] = Math.max(largest[k], (rung[k] - mean) / deviation);
            }
        }
        return largest;
    }
}
