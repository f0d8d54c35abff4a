package org.kernfill.internal.estimators.regression.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.regression.Responses;
import org.kernfill.internal.estimators.regression.VarianceBandwidths;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.linear.ExplicitWeights;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.local.LinearWeights;
import org.kernfill.internal.smoothing.local.LocalFit;

/**
 * The error variance at each observed row: smooth(r²)/smooth(q), where r = (I − Q)Y are
 * the residuals of a local quadratic and q = diag (I − Q)(I − Q)′ is their variance under unit noise.
 */
final class ErrorVariances {
    /** Below this the quadratic interpolates the whole neighbourhood, and its residuals are rounding error. */
    private static final double LEAST_FREEDOM = 1e-9;

    /** Jarque and Bera's statistic, which normal errors pass about once in a hundred samples. */
    private static final double NOT_NORMAL = 10;

    private final Job job;
    private final Rows rows;
    private final LocalSmoother quadratic;
    private final LocalSmoother average;
    private final double[] freedom;
    private final double[] variances;

    private final double[] residuals;
    private final double[] underUnitNoise;

    /** The residuals over their standard deviations, with mean 0 and variance 1; none if there is no noise. */
    private final double[] standardised;

    ErrorVariances(Job job, Pilots pilots, Responses observed) {
        this.job = job;
        rows = observed.rows();
        quadratic = pilots.quadratic();

        double[] centred = Columns.shifted(observed.values(), -observed.mean(observed.values()));
        LinearWeights weights = quadratic.linearWeights(job, rows, centred);
        residuals = Columns.plus(centred, -1, weights.fitted()[0]);
        double[] squares = Columns.product(residuals, residuals);
        underUnitNoise = weights.residualVariances();
        average = pilots.average(
                VarianceBandwidths.limits(job, quadratic.donors().kernels(), rows, squares, underUnitNoise));
        double[][] smoothed = average.apply(job, rows, underUnitNoise, squares);
        freedom = smoothed[0];
        variances = overFreedom(smoothed[1], Double.NaN);
        standardised = standardise(variances);
    }

    private double[] standardise(double[] by) {
        double[] values = IntStream.range(0, residuals.length)
                .filter(row -> by[row] > 0 && underUnitNoise[row] > LEAST_FREEDOM)
                .mapToDouble(row -> residuals[row] / Math.sqrt(by[row] * underUnitNoise[row]))
                .toArray();
        double[] ones = Columns.ones(values.length);
        double mean = Weighted.mean(values, ones);
        double deviation = Math.sqrt(Weighted.variance(values, ones));
        return deviation > 0
                ? Arrays.stream(values).map(value -> (value - mean) / deviation).toArray()
                : new double[0];
    }

    private double moment(int power) {
        return Arrays.stream(standardised)
                .map(value -> Math.pow(value, power))
                .average()
                .orElse(0);
    }

    /**
     * Nothing if the residuals pass for normal, and otherwise the residuals standardised by the variance of the other
     * rows, since a wild one hides itself in its own.
     */
    double[] shape() {
        double departure = standardised.length * (Math.pow(moment(3), 2) / 6 + Math.pow(moment(4) - 3, 2) / 24);
        if (departure <= NOT_NORMAL) {
            return new double[0];
        }
        double[] own =
                Columns.product(average.fit(job, rows, LocalFit::withLeverage).leverage(), rows.weights());
        double[] ofOthers = new double[own.length];
        for (int row = 0; row < own.length; row++) {
            double squares = variances[row] * freedom[row] - own[row] * residuals[row] * residuals[row];
            ofOthers[row] = Math.max(variances[row] / 10, squares / (freedom[row] - own[row] * underUnitNoise[row]));
        }
        return standardise(ofOthers);
    }

    /** Satterthwaite's degrees of freedom of the variance near each query, which long tails lower. */
    double[] degreesOfFreedom(Rows queries) {
        double spread = Math.max(2, moment(4) - 1);
        return Arrays.stream(average.linearWeights(job, queries).sumsOfSquares(Columns.ones(rows.size())))
                .map(squares -> 2 / (spread * squares))
                .toArray();
    }

    /** Those of the local quadratic, by observed row. */
    double[] residuals() {
        return residuals;
    }

    /** By observed row; NaN where too few rows are near to leave a residual. */
    double[] values() {
        return variances;
    }

    /** The same estimate for each of many responses of a small sample, with 0 in place of NaN. */
    double[][] of(double[][] responses) {
        double[][] squares = ExplicitWeights.products(job, quadratic, rows, responses, new double[0][]);
        Arrays.setAll(squares, k -> squaredDifferences(responses[k], squares[k]));
        double[][] estimates = ExplicitWeights.products(job, average, rows, squares, new double[0][]);
        Arrays.setAll(estimates, k -> overFreedom(estimates[k], 0));
        return estimates;
    }

    private static double[] squaredDifferences(double[] response, double[] fits) {
        double[] residuals = Columns.plus(response, -1, fits);
        return Columns.product(residuals, residuals);
    }

    private double[] overFreedom(double[] smoothed, double unknown) {
        Arrays.setAll(
                smoothed, row -> freedom[row] > LEAST_FREEDOM ? Math.max(0, smoothed[row]) / freedom[row] : unknown);
        return smoothed;
    }
}
