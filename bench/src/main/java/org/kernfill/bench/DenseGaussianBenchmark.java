package org.kernfill.bench;

import org.kernfill.engine.Backend;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.textbook.TextbookLoops;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Gaussian sums over all pairs of 4,096 rows in three columns, on one thread, set-up included. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "scalar")
@Ratio(slow = "textbook", fast = "simd", atLeast = 7)
public class DenseGaussianBenchmark {
    private final DenseJob data = new DenseJob(4096);
    private final Job scalar = DenseJob.on(Backend.SCALAR, 1);
    private final Job simd = DenseJob.on(Backend.SIMD, 1);

    @Setup
    public void checkAgreement() {
        DenseJob.checkAgreement(textbook(), data.gaussian(simd));
    }

    @Benchmark
    public double[][] textbook() {
        return TextbookLoops.gaussianSums(data.columns, data.columns, DenseJob.GAUSSIAN_BANDWIDTHS, data.values, false);
    }

    @Benchmark
    public Object scalar() {
        return data.gaussian(scalar);
    }

    @Benchmark
    public Object simd() {
        return data.gaussian(simd);
    }
}
