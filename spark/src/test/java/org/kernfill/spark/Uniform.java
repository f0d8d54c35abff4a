package org.kernfill.spark;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;

/** The mean of a uniform draw. Local executors share these static fields, so a test can watch and change the study. */
final class Uniform implements Study {
    static final AtomicInteger calls = new AtomicInteger();
    static volatile DoubleUnaryOperator analysis = draw -> draw;

    static void reset() {
        calls.set(0);
        analysis = draw -> draw;
    }

    @Override
    public String name() {
        return "uniform";
    }

    @Override
    public List<Scenario<?>> scenarios() {
        return List.of(Scenario.<Double>of(RandomGenerator::nextDouble)
                .withReplications(40)
                .withAnalysis((draw, replication) -> {
                    calls.incrementAndGet();
                    replication.record("e", "x", analysis.applyAsDouble(draw));
                })
                .withMetrics("e", Metric.mean("x")));
    }
}
