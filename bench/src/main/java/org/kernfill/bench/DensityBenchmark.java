package org.kernfill.bench;

import org.kernfill.estimator.KernelDensity;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The covariates' density at every row, at given bandwidths. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "kernfill", atLeast = 10)
public class DensityBenchmark {

    @Benchmark
    public Object textbook(MissingDesign design) {
        return design.textbookDensity();
    }

    @Benchmark
    public Object kernfill(MissingDesign design) {
        return design.fit(KernelDensity.of(design.terms())).fitted();
    }
}
