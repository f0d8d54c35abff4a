package org.kernfill.bench;

import org.kernfill.data.Table;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.kernel.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The complete-case fit at every row of several continuous covariates, as the rows and the threads grow. */
@State(Scope.Benchmark)
@Fork(jvmArgsAppend = "-Xmx1g")
@Ratio(slow = "fit rows=1000000", fast = "fit rows=100000", atMost = 13)
@Ratio(slow = "fit threads=1", fast = "fit threads=2", atLeast = 1.7)
public abstract class ProductFit {
    @Param({"100000", "1000000"})
    public int rows;

    @Param({"1", "2"})
    public int threads;

    private final Workload workload;
    private final KernelRegression recipe;
    private Table table;
    private Engine engine;

    ProductFit(Workload workload, Kernel kernel, double... bandwidths) {
        this.workload = workload;
        recipe = KernelRegression.of(workload.formula())
                .withMethod(KernelRegression.Method.COMPLETE_CASE)
                .withKernel(kernel)
                .withBandwidth(bandwidths);
    }

    @Setup
    public void setUp() {
        table = workload.generate(rows).table();
        engine = Engine.builder().threads(threads).build();
    }

    @TearDown
    public void tearDown() {
        engine.close();
    }

    @Benchmark
    public double[] fit() {
        return recipe.withEngine(engine).fit(table).fitted();
    }
}
