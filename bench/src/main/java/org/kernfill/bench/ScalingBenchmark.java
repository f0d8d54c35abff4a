package org.kernfill.bench;

import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.kernel.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The exact complete-case fit at every row, sort included, as the rows of one continuous covariate grow. */
@State(Scope.Benchmark)
@Fork(jvmArgsAppend = "-Xmx512m")
@Ratio(slow = "lineGaussian rows=1000000", fast = "lineGaussian rows=100000", atMost = 13)
@Ratio(slow = "lineBiweight rows=1000000", fast = "lineBiweight rows=100000", atMost = 13)
@Ratio(slow = "skewedGamma rows=1000000", fast = "skewedGamma rows=100000", atMost = 13)
@Ratio(slow = "skewedGamma rows=1000000", fast = "lineGaussian rows=1000000", atMost = 2)
public class ScalingBenchmark {
    @Param({"1000", "10000", "100000", "1000000"})
    public int rows;

    private Table line;
    private Table skewed;

    @Setup
    public void setUp() {
        line = Workload.LINE.generate(rows).table();
        skewed = Workload.SKEWED.generate(rows).table();
    }

    @Benchmark
    public double[] lineGaussian() {
        return fitted(line, Kernel.gaussian(), 0.005);
    }

    @Benchmark
    public double[] lineBiweight() {
        return fitted(line, Kernel.biweight(), 0.01);
    }

    @Benchmark
    public double[] skewedGamma() {
        return fitted(skewed, Kernel.gamma(), 0.002);
    }

    private static double[] fitted(Table data, Kernel kernel, double bandwidth) {
        return KernelRegression.of("y ~ x")
                .withMethod(KernelRegression.Method.COMPLETE_CASE)
                .withKernel(kernel)
                .withBandwidth(bandwidth)
                .fit(data)
                .fitted();
    }
}
