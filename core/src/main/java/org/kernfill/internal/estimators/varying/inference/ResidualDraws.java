package org.kernfill.internal.estimators.varying.inference;

import java.util.Arrays;
import java.util.function.Function;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Resamples;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.numeric.Weighted;

/** Bootstrap draws of the errors of the complete rows. A draw depends on the seed and its own number only. */
final class ResidualDraws {

    private static final int WIDEST_BATCH = 32;

    private final Function<RandomStream, double[]> draw;

    private ResidualDraws(Function<RandomStream, double[]> draw) {
        this.draw = draw;
    }

    /** Each row keeps its residual, with a random sign. */
    static ResidualDraws wild(double[] residuals) {
        return new ResidualDraws(random -> {
            double[] errors = new double[residuals.length];
            long signs = 0;
            for (int row = 0; row < errors.length; row++) {
                signs = row % Long.SIZE == 0 ? random.nextLong() : signs >>> 1;
                errors[row] = residuals[row] * (1 - 2 * (signs & 1));
            }
            return errors;
        });
    }

    /** Each row draws one of the centred residuals, with chances in proportion to the given weights. */
    static ResidualDraws pooled(double[] residuals, double[] weights) {
        double[] centred = Columns.shifted(residuals, -Weighted.mean(residuals, weights));
        double[] running = Columns.running(weights);
        boolean equal = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
        return new ResidualDraws(random -> {
            double[] errors = new double[centred.length];
            for (int row = 0; row < errors.length; row++) {
                errors[row] = centred[equal ? random.nextInt(centred.length) : random.pick(running, 0, running.length)];
            }
            return errors;
        });
    }

    /**
     * Hands over the draws in order, in batches whose width depends on the size of the problem only.
     *
     * @param values how many numbers the consumer holds for each draw
     */
    void inBatches(Job job, Resampling resampling, long values, Resamples.Batches consumer) {
        new Resamples(resampling.count(), resampling.seed()).inBatches(job, values, WIDEST_BATCH, draw, consumer);
    }
}
