package org.kernfill.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Small studies, and results as text that differs whenever a bit does. */
final class Fixtures {
    private Fixtures() {}

    record Listed(String name, List<Scenario<?>> scenarios) implements Study {}

    static Study study(Scenario<?>... scenarios) {
        return new Listed("test", List.of(scenarios));
    }

    /** Three scenarios with every kind of sum, values of very different sizes, gaps and failures. */
    static Study mixed() {
        return study(mixed(3), mixed(5).withReplications(130), mixed(8).withReplications(7));
    }

    static Scenario<double[]> mixed(int n) {
        return Scenario.of(random -> normals(random, n))
                .withLabel("n", n)
                .withReplications(300)
                .withAnalysis((data, replication) -> {
                    if (data[0] > 1.5) {
                        throw new IllegalStateException("too large");
                    }
                    replication.record(
                            "first", "wide", data[1] > 1.5 ? Double.NaN : Math.scalb(data[1], (int) (20 * data[2])));
                    replication.record("all", "curve", data);
                })
                .withMetrics("first", Metric.mean("wide"), Metric.variance("wide"))
                .withMetrics(
                        "all",
                        Metric.mise("curve", 0),
                        Metric.squaredBias("curve", new double[n]),
                        Metric.variance("curve", n));
    }

    static double[] normals(RandomGenerator random, int n) {
        double[] values = new double[n];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    static List<String> text(SweepResult result) {
        List<String> lines = new ArrayList<>(result.warnings());
        result.rows().forEach(row -> lines.add(row.toString()));
        result.failures().forEach(failure -> lines.add(text(failure)));
        return lines;
    }

    static String text(Outcome outcome) {
        StringBuilder line = new StringBuilder();
        line.append(List.of(outcome.scenario(), outcome.index(), outcome.seed(), outcome.failure()));
        for (String estimator : outcome.estimators()) {
            for (String quantity : outcome.quantities(estimator)) {
                line.append(estimator).append(quantity).append(Arrays.toString(outcome.values(estimator, quantity)));
            }
        }
        return line.toString();
    }

    static List<Outcome> outcomes(Sweep sweep) {
        List<Outcome> outcomes = new ArrayList<>();
        sweep.withOutcomes(outcomes::add).run();
        return outcomes;
    }
}
