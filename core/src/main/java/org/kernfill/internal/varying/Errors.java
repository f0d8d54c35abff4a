package org.kernfill.internal.varying;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.kernfill.internal.sums.Job;

/** Bootstrap draws of the errors of the complete rows. A draw depends on the seed and its own number only. */
final class Errors {
    /** Numbers held at once by a batch of resamples. */
    private static final int BATCH_VALUES = 1 << 21;

    private static final int WIDEST_BATCH = 32;

    private final Function<SplittableRandom, double[]> draw;

    private Errors(Function<SplittableRandom, double[]> draw) {
        this.draw = draw;
    }

    /** Each row keeps its residual, with a random sign. */
    static Errors wild(double[] residuals) {
        return new Errors(random -> {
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
    static Errors pooled(double[] residuals, double[] weights) {
        double[] centred = Columns.shifted(residuals, -Columns.mean(residuals, weights));
        double[] running = weights.clone();
        for (int row = 1; row < running.length; row++) {
            running[row] += running[row - 1];
        }
        boolean equal = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
        return new Errors(random -> {
            double[] errors = new double[centred.length];
            for (int row = 0; row < errors.length; row++) {
                errors[row] = centred[equal ? random.nextInt(centred.length) : pick(running, random.nextDouble())];
            }
            return errors;
        });
    }

    private static int pick(double[] running, double uniform) {
        double target = uniform * running[running.length - 1];
        int low = 0;
        int high = running.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (running[middle] > target) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /**
     * Hands over the draws in order, in batches whose width depends on the size of the problem only.
     *
     * @param values how many numbers the consumer holds for each draw
     */
    void inBatches(Job job, Resampling resampling, long values, Consumer<double[][]> consumer) {
        int width = (int) Math.max(1, Math.min(WIDEST_BATCH, BATCH_VALUES / values));
        SplittableRandom seeds = new SplittableRandom(resampling.seed());
        for (int done = 0; done < resampling.count(); ) {
            SplittableRandom[] streams = new SplittableRandom[Math.min(width, resampling.count() - done)];
            for (int k = 0; k < streams.length; k++) {
                streams[k] = seeds.split();
            }
            double[][] batch = new double[streams.length][];
            job.forEach(batch.length, k -> batch[k] = draw.apply(streams[k]));
            consumer.accept(batch);
            done += batch.length;
            job.report("resampling", done, resampling.count());
        }
    }
}
