package org.kernfill.bench;

import org.kernfill.estimator.KernelDistribution;
import org.kernfill.textbook.TextbookDistribution;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The whole distribution function, with standard errors at three values, at given bandwidths. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "kernfill", atLeast = 10)
public class DistributionBenchmark {
    private static final double[] VALUES = {0, 1, 2};

    @Benchmark
    public Object textbook(MissingDesign design) {
        return new TextbookDistribution(design.textbook(), 0, false).standardErrors(VALUES);
    }

    @Benchmark
    public Object kernfill(MissingDesign design) {
        return design.fit(KernelDistribution.of(design.formula())).cdfIntervals(VALUES);
    }
}
