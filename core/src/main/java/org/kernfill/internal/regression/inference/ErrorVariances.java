package org.kernfill.internal.regression.inference;

import java.util.Arrays;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.regression.Responses;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.smooth.linear.ExplicitWeights;
import org.kernfill.internal.smooth.linear.LocalSmoother;
import org.kernfill.internal.space.Rows;

/**
 * The error variance at each observed row, for one continuous covariate: smooth(r²)/smooth(q), where r = (I − Q)Y are
 * the residuals of a local quadratic and q = diag (I − Q)(I − Q)′ is their variance under unit noise.
 */
final class ErrorVariances {
    /** Below this the quadratic interpolates the whole neighbourhood, and its residuals are rounding error. */
    private static final double LEAST_FREEDOM = 1e-9;

    private final Job job;
    private final Rows rows;
    private final LocalSmoother quadratic;
    private final LocalSmoother average;
    private final double[] freedom;
    private final double[] variances;

    ErrorVariances(Job job, Pilots pilots, Responses observed) {
        this.job = job;
        rows = observed.rows();
        quadratic = pilots.quadratic();
        average = pilots.pooledAverage();
        double[] centred = Columns.shifted(observed.values(), -observed.mean(observed.values()));
        double[] squares = squaredDifferences(centred, quadratic.apply(job, rows, centred)[0]);
        double[][] smoothed = average.apply(job, rows, quadratic.residualVariances(job), squares);
        freedom = smoothed[0];
        variances = overFreedom(smoothed[1], Double.NaN);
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
