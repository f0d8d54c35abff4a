package org.kernfill.internal.engine.run;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.kernfill.internal.numeric.RandomStream;

/** Runs independent simulations side by side, each on a stream that depends on the seed and its own number alone. */
public final class SeededRuns {
    private SeededRuns() {}

    /** The results in order. A single run keeps the job's threads for its own work. */
    public static <T> List<T> of(Job job, String stage, int count, long seed, Function<RandomStream, T> run) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        job.forEachWith(stage, count, () -> index -> results.set(index, run.apply(new RandomStream(seed, index))));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }
}
