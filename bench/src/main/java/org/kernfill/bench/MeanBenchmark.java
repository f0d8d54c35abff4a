package org.kernfill.bench;

import org.kernfill.estimator.KernelMean;
import org.kernfill.textbook.TextbookMean;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The six means with their standard errors, at given bandwidths. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "kernfill", atLeast = 10)
public class MeanBenchmark {

    @Benchmark
    public Object textbook(MissingDesign design) {
        return new TextbookMean(design.textbook());
    }

    @Benchmark
    public Object kernfill(MissingDesign design) {
        return design.fit(KernelMean.of(design.formula()));
    }
}
