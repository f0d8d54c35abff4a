package org.kernfill.internal.estimators.regression.inference;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Resamples;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.smoothing.linear.LinearSmoother;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * Errors of given variances, drawn again and again, whose fits show the spread of a linear estimator.
 *
 * @param shape standardised values to draw from; with none the errors are normal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SimulatedErrors(Job job, Resamples resamples, double[] variances, double... shape) {
    /** The most rows at which explicit weights, which cost the cube of the rows, are used for all of them. */
    static final int MOST_EXPLICIT_ROWS = 2000;

    /** Whether explicit weights at these queries cost no more than they do at every row of a small sample. */
    static boolean isAvoidable(Sample sample, Rows queries) {
        double rows = sample.observed().length + sample.missing().length;
        return rows <= MOST_EXPLICIT_ROWS || queries.size() * rows * rows <= Math.pow(MOST_EXPLICIT_ROWS, 3);
    }

    /** An unknown variance gives no error. */
    double[] deviations() {
        return Arrays.stream(variances)
                .map(variance -> variance > 0 ? Math.sqrt(variance) : 0)
                .toArray();
    }

    /** One draw for each observed row, of variance 1. */
    double[] standard(RandomStream random) {
        if (shape.length == 0) {
            return random.normals(variances.length);
        }
        double[] draws = new double[variances.length];
        for (int row = 0; row < draws.length; row++) {
            draws[row] = shape[random.nextInt(shape.length)];
        }
        return draws;
    }

    /** Hands over the draws at the observed rows, in batches. */
    void inBatches(int queries, Resamples.Batches consumer) {
        double[] deviations = deviations();
        resamples.inBatches(
                job,
                Math.max(queries, deviations.length),
                Integer.MAX_VALUE,
                random -> Columns.product(standard(random), deviations),
                consumer);
    }

    /** Hands over the draws at the observed sites, in batches. */
    void inBatches(MergedDonors merged, int queries, Resamples.Batches consumer) {
        long values = Math.max(queries, merged.sites.all().size());
        resamples.inBatches(job, values, Integer.MAX_VALUE, merged.draws(this), consumer);
    }

    /** Adds a batch's part in the mean square of each query's fits. */
    void addSquares(double[][] fits, double[] meanSquares) {
        double share = 1.0 / resamples.count();
        for (double[] fit : fits) {
            for (int query = 0; query < fit.length; query++) {
                meanSquares[query] += share * fit[query] * fit[query];
            }
        }
    }

    /** Writes NaN for each query that puts weight on a row of unknown variance, and so has none itself. */
    void markUnknown(LinearSmoother smoother, Rows queries, double[] squares) {
        if (Double.isNaN(Columns.sum(variances))) {
            double[] unknown = Arrays.stream(variances)
                    .map(variance -> Double.isNaN(variance) ? 1 : 0)
                    .toArray();
            double[] touched = smoother.apply(job.quiet(), queries, unknown)[0];
            Arrays.setAll(squares, query -> touched[query] == 0 ? squares[query] : Double.NaN);
        }
    }
}
