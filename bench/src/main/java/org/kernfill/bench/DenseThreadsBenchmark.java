package org.kernfill.bench;

import org.kernfill.engine.Backend;
import org.kernfill.internal.engine.run.Job;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The dense Gaussian sums on two threads against one. */
@State(Scope.Benchmark)
@Ratio(slow = "simd", fast = "threaded", atLeast = 1.75)
public class DenseThreadsBenchmark {
    @Param({"4096", "8192"})
    public int rows;

    private final Job one = DenseJob.on(Backend.SIMD, 1);
    private final Job two = DenseJob.on(Backend.SIMD, 2);
    private DenseJob data;

    @Setup
    public void generate() {
        data = new DenseJob(rows);
    }

    @Benchmark
    public Object simd() {
        return data.gaussian(one);
    }

    @Benchmark
    public Object threaded() {
        return data.gaussian(two);
    }
}
