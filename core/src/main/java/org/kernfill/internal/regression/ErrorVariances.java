package org.kernfill.internal.regression;

import org.kernfill.internal.smooth.VaryingWindows;
import org.kernfill.internal.sums.Job;

/**
 * The error variance at each observed row, for one continuous covariate: smooth(r²)/smooth(q), where r = (I − Q)Y are
 * the residuals of a local quadratic and q = diag (I − Q)(I − Q)′ is their variance under unit noise.
 */
final class ErrorVariances {
    /** Below this the quadratic interpolates the whole neighbourhood, and its residuals are rounding error. */
    private static final double LEAST_FREEDOM = 1e-9;

    private final Job job;
    private final VaryingWindows quadratic;
    private final VaryingWindows average;
    private final double[] freedom;
    private final double[] variances;

    ErrorVariances(Job job, Pilots pilots, Responses observed) {
        this.job = job;
        quadratic = pilots.quadratic(observed.rows());
        average = pilots.pooledAverage(observed.rows());
        double[] squares = new double[observed.size()];
        double[] unitVariances = new double[observed.size()];
        quadratic.forEach(job, (window, row) -> {
            double[] weights = window.weights();
            double residual = 0;
            double variance = 0;
            for (int donor = window.from(); donor < window.to(); donor++) {
                // The weights sum to 1, so differences keep an offset in the response out of the rounding.
                residual += weights[donor] * (observed.values()[row] - observed.values()[donor]);
                double share = (donor == row ? 1 : 0) - weights[donor];
                variance += share * share;
            }
            squares[row] = residual * residual;
            unitVariances[row] = variance;
        });
        freedom = new double[observed.size()];
        variances = Values.unknown(observed.size());
        average.forEach(job, (window, row) -> {
            freedom[row] = window.fit(unitVariances);
            variances[row] = freedom[row] > LEAST_FREEDOM ? window.fit(squares) / freedom[row] : Double.NaN;
        });
    }

    /** By observed row; NaN where too few rows are near to leave a residual. */
    double[] values() {
        return variances;
    }

    /** The same estimate for each of many responses, with 0 in place of NaN. */
    double[][] of(double[][] responses) {
        double[][] squares = quadratic.fit(job, responses);
        for (int response = 0; response < squares.length; response++) {
            for (int row = 0; row < freedom.length; row++) {
                double residual = responses[response][row] - squares[response][row];
                squares[response][row] = residual * residual;
            }
        }
        double[][] estimates = average.fit(job, squares);
        for (double[] estimate : estimates) {
            for (int row = 0; row < freedom.length; row++) {
                estimate[row] = freedom[row] > LEAST_FREEDOM ? estimate[row] / freedom[row] : 0;
            }
        }
        return estimates;
    }
}
