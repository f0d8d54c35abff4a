package org.kernfill.bench;

import org.kernfill.estimator.KernelImputation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Single imputation of every gap, at given bandwidths. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "kernfill", atLeast = 10)
public class ImputeBenchmark {

    @Benchmark
    public Object textbook(MissingDesign design) {
        return design.textbook().values();
    }

    @Benchmark
    public Object kernfill(MissingDesign design) {
        return design.fit(KernelImputation.of(design.formula())).values();
    }
}
