package org.kernfill.sweep;

import java.util.Map;
import java.util.concurrent.CancellationException;
import org.kernfill.engine.Engine;

/**
 * The replications of one scenario that a run has to do: numbers first, first + stride, and so on, below a limit.
 *
 * @param key the scenario's identity
 * @param replications the limit
 */
record Cell(Scenario<?> scenario, long key, long sweepSeed, int replications, int first, int stride) {
    /** How many replications that makes. */
    int size() {
        return first >= replications ? 0 : (replications - first - 1) / stride + 1;
    }

    Cell share(int start, int step) {
        return new Cell(scenario, key, sweepSeed, replications, start, step);
    }

    int index(int position) {
        return first + position * stride;
    }

    long seed(int index) {
        return RandomStream.seed(sweepSeed, key, index);
    }

    /** Runs the replication at a position below {@link #size}. What it throws becomes its outcome. */
    Outcome run(int position, Engine engine) {
        int index = index(position);
        Outcome outcome;
        try {
            outcome = scenario.replicate(index, seed(index), engine);
        } catch (Exception | AssertionError | StackOverflowError e) {
            outcome = new Outcome(scenario.labels(), index, seed(index), Map.of(), Failures.describe(e));
        }
        // An interrupted fit throws too, and that must not be kept as the replication's result.
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the sweep was interrupted");
        }
        return outcome;
    }

    /** The scenario as messages name it. */
    String title() {
        return scenario.labels().isEmpty() ? "the scenario" : "scenario [" + scenario + "]";
    }
}
