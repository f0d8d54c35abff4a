package org.kernfill.internal.engine.run;

import java.util.function.Function;
import org.kernfill.internal.numeric.RandomStream;

/** Draws the resamples of a bootstrap, each from a stream that depends on the seed and its own number alone. */
public record Resamples(int count, long seed) {
    /** The numbers that a batch may hold at once: 32 MB. */
    private static final int BATCH_VALUES = 1 << 22;

    /** Takes the resamples from number {@code first} on. */
    public interface Batches {
        void accept(int first, double[][] draws);
    }

    /**
     * Hands over the draws in order, on the calling thread, in batches whose width does not depend on the threads.
     *
     * @param values how many numbers the consumer holds for each draw
     */
    public void inBatches(Job job, long values, int widest, Function<RandomStream, double[]> draw, Batches consumer) {
        int most = (int) Math.max(1, Math.min(widest, BATCH_VALUES / Math.max(1, values)));
        // Each batch pays for the kernel's weights, so none should be much narrower than the rest.
        int batches = 1 + (count - 1) / most;
        int width = 1 + (count - 1) / batches;
        for (int done = 0; done < count; done += width) {
            int first = done;
            double[][] batch = new double[Math.min(width, count - first)][];
            job.forEach(batch.length, k -> batch[k] = draw.apply(new RandomStream(seed, first + k)));
            consumer.accept(first, batch);
            job.report("resampling", first + batch.length, count);
        }
    }
}
