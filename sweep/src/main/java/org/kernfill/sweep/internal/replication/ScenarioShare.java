package org.kernfill.sweep.internal.replication;

import java.util.Map;
import java.util.concurrent.CancellationException;
import org.kernfill.engine.Engine;

/**
 * The replications of one scenario that one shard runs: numbers first, first + stride, and so on, below a limit. A
 * replication's position counts from 0 within the share, and its index within the whole scenario.
 *
 * @param key the scenario's identity, from {@link Labels#key}
 * @param title the scenario as messages name it
 */
public record ScenarioShare(
        long key, String title, Simulation simulation, long sweepSeed, int limit, int first, int stride) {
    /** Draws the data of the replication with this seed, and returns what the analyses record. */
    @FunctionalInterface
    public interface Simulation {
        Map<Quantity, double[]> run(long seed, Engine engine);
    }

    /** The number of replications in the share. */
    public int size() {
        return first >= limit ? 0 : (limit - first - 1) / stride + 1;
    }

    public int index(int position) {
        return first + position * stride;
    }

    public int position(int index) {
        return (index - first) / stride;
    }

    public long seed(int index) {
        return RandomStream.seed(sweepSeed, key, index);
    }

    /** Runs the replication with this index. An exception from the study is recorded as its failure. */
    public Recording run(int index, Engine engine) {
        long seed = seed(index);
        Recording outcome;
        try {
            outcome = Recording.succeeded(index, seed, simulation.run(seed, engine));
        } catch (Exception | AssertionError | StackOverflowError e) {
            outcome = Recording.failed(index, seed, Failures.describe(e));
        }
        // An interrupted fit throws too, and that must not be kept as the replication's result.
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the sweep was interrupted");
        }
        return outcome;
    }
}
