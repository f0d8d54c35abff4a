package org.kernfill.sweep.internal.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kernfill.sweep.internal.replication.Failures;
import org.kernfill.sweep.internal.replication.Quantity;
import org.kernfill.sweep.internal.replication.Recording;

/** All that is kept of some replications of one scenario. Its size is bounded, and it belongs to one thread. */
public final class Tally implements Serializable {
    /** Failures past the first so many are only counted. */
    private static final int FAILURES_KEPT = 20;

    private static final long serialVersionUID = 1;

    private final Sums[] sums;
    private final ArrayList<Failure> firstFailures = new ArrayList<>();
    private int replications;
    private int failed;

    public record Failure(int index, long seed, String cause) implements Serializable {}

    public Tally(List<Measure> measures) {
        sums = measures.stream().map(measure -> measure.statistic().emptySums()).toArray(Sums[]::new);
    }

    public void add(List<Measure> measures, Recording outcome) {
        replications++;
        Optional<String> failure = outcome.failure();
        if (failure.isPresent()) {
            fail(outcome, failure.get());
            return;
        }
        // Observe every metric before adding to any, so that one that throws leaves no half-counted replication.
        List<double @Nullable []> observations = new ArrayList<>(sums.length);
        for (Measure measure : measures) {
            try {
                observations.add(observe(measure, outcome));
            } catch (RuntimeException | AssertionError e) {
                Quantity metric = new Quantity(measure.estimator(), measure.metric());
                fail(outcome, "metric " + metric + ": " + Failures.describe(e));
                return;
            }
        }
        for (int k = 0; k < sums.length; k++) {
            double[] observation = observations.get(k);
            if (observation != null) {
                sums[k].add(outcome.index(), observation);
            }
        }
    }

    public void merge(Tally other) {
        for (int k = 0; k < sums.length; k++) {
            sums[k].merge(other.sums[k]);
        }
        replications += other.replications;
        failed += other.failed;
        keepFirst(other.firstFailures);
    }

    public Sums sums(int measure) {
        return sums[measure];
    }

    public int replications() {
        return replications;
    }

    public int failed() {
        return failed;
    }

    public List<Failure> firstFailures() {
        return firstFailures;
    }

    private void fail(Recording outcome, String cause) {
        failed++;
        keepFirst(List.of(new Failure(outcome.index(), outcome.seed(), cause)));
    }

    private void keepFirst(List<Failure> more) {
        firstFailures.addAll(more);
        firstFailures.sort(Comparator.comparingInt(Failure::index));
        if (firstFailures.size() > FAILURES_KEPT) {
            firstFailures.subList(FAILURES_KEPT, firstFailures.size()).clear();
        }
    }

    private static double @Nullable [] observe(Measure measure, Recording outcome) {
        List<String> quantities = measure.quantities();
        double[][] recorded = new double[quantities.size()][];
        for (int i = 0; i < recorded.length; i++) {
            double[] values = outcome.recorded().get(new Quantity(measure.estimator(), quantities.get(i)));
            // A single NaN stands for no answer on the whole grid.
            if (values == null || (values.length == 1 && Double.isNaN(values[0]))) {
                return null;
            }
            recorded[i] = values;
        }
        double[] observation = measure.statistic().observe(recorded);
        for (double value : observation) {
            if (!Double.isFinite(value)) {
                return null;
            }
        }
        return observation;
    }
}
