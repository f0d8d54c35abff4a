package org.kernfill.internal.regression.inference;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.run.Resamples;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.smooth.linear.LinearSmoother;
import org.kernfill.internal.space.Rows;

/**
 * Errors of given variances, drawn again and again, whose fits show the spread of a linear estimator.
 *
 * @param shape standardised values to draw from; with none the errors are normal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SimulatedErrors(Job job, Resamples resamples, double[] variances, double... shape) {
    /** The most rows at which explicit weights, which cost the cube of the rows, are used for all of them. */
    static final int MOST_EXPLICIT_ROWS = 2000;

    /** The columns of one kernel sum: more would share the weights better, but no longer fit the cache. */
    static final int SUMMED_AT_ONCE = 32;

    /** Whether explicit weights at these queries cost no more than they do at every row of a small sample. */
    static boolean isAvoidable(Sample sample, Rows queries) {
        double rows = sample.observed().length + sample.missing().length;
        return rows <= MOST_EXPLICIT_ROWS || queries.size() * rows * rows <= Math.pow(MOST_EXPLICIT_ROWS, 3);
    }

    /** Hands over the draws in batches; an unknown variance gives no error. */
    void inBatches(int queries, int widest, Resamples.Batches consumer) {
        double[] deviations = Arrays.stream(variances)
                .map(variance -> variance > 0 ? Math.sqrt(variance) : 0)
                .toArray();
        resamples.inBatches(
                job,
                Math.max(queries, deviations.length),
                widest,
                random -> Columns.product(standard(random), deviations),
                consumer);
    }

    private double[] standard(RandomStream random) {
        return shape.length == 0
                ? random.normals(variances.length)
                : DoubleStream.generate(() -> shape[random.nextInt(shape.length)])
                        .limit(variances.length)
                        .toArray();
    }

    /** By smoother and query, the mean square of the fits to the same errors. */
    double[][] meanSquares(Rows queries, Consumer<double[][]> keeper, LinearSmoother... smoothers) {
        double[][] squares = new double[smoothers.length][queries.size()];
        inBatches(queries.size(), SUMMED_AT_ONCE, (first, errors) -> {
            for (int s = 0; s < smoothers.length; s++) {
                double[][] fits = smoothers[s].apply(job.quiet(), queries, errors);
                keeper.accept(fits);
                for (double[] fit : fits) {
                    squares[s] = Columns.plus(squares[s], 1.0 / resamples.count(), Columns.product(fit, fit));
                }
            }
        });
        if (Double.isNaN(Columns.sum(variances))) {
            // A query that puts weight on a row of unknown variance has none itself.
            double[] unknown = Arrays.stream(variances)
                    .map(variance -> Double.isNaN(variance) ? 1 : 0)
                    .toArray();
            double[] touched = smoothers[0].apply(job.quiet(), queries, unknown)[0];
            Arrays.setAll(squares[0], query -> touched[query] == 0 ? squares[0][query] : Double.NaN);
        }
        return squares;
    }
}
