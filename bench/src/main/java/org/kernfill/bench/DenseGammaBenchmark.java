package org.kernfill.bench;

import org.kernfill.engine.Backend;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.textbook.TextbookLoops;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Gamma-kernel sums over all pairs of 4,096 rows, on one thread, set-up included. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "scalar")
@Ratio(slow = "textbook", fast = "simd", atLeast = 8)
public class DenseGammaBenchmark {
    private final DenseJob data = new DenseJob(4096);
    private final Job scalar = DenseJob.on(Backend.SCALAR, 1);
    private final Job simd = DenseJob.on(Backend.SIMD, 1);

    @Setup
    public void checkAgreement() {
        DenseJob.checkAgreement(textbook(), data.gamma(simd));
    }

    @Benchmark
    public double[][] textbook() {
        return TextbookLoops.gammaSums(data.positive, data.positive, DenseJob.GAMMA_BANDWIDTH, data.values);
    }

    @Benchmark
    public Object scalar() {
        return data.gamma(scalar);
    }

    @Benchmark
    public Object simd() {
        return data.gamma(simd);
    }
}
