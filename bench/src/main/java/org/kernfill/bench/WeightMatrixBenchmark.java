package org.kernfill.bench;

import java.util.Arrays;
import java.util.List;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.engine.Points;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.textbook.TextbookLoops;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Explicit weight matrices of 512 rows by 512, which stay in cache, through the public API on one thread. */
@State(Scope.Benchmark)
@Ratio(slow = "gammaTextbook", fast = "gamma", atLeast = 5)
@Ratio(slow = "productTextbook", fast = "product", atLeast = 5)
public class WeightMatrixBenchmark {
    private static final int ROWS = 512;
    private static final int LEVELS = 4;
    private static final double[] BANDWIDTHS = {0.1, 0.3, 0.2, 0.25};

    private final Engine engine =
            Engine.builder().backend(Backend.SIMD).threads(1).build();
    private final double[] positive = Workload.SKEWED.generate(ROWS).column("x");
    private final double[][] mixed = Workload.MIXED.generate(ROWS).columns("x1", "x2", "x3", "k");
    private final Points positivePoints = Points.of(positive);
    private final Points mixedPoints = Points.of(mixed);
    private final ProductKernel gammaKernel = ProductKernel.of(Kernel.gamma(), DenseJob.GAMMA_BANDWIDTH);
    private final ProductKernel productKernel = ProductKernel.of(
            List.of(Kernel.gaussian(), Kernel.gaussian(), Kernel.gaussian(), Kernel.factor(LEVELS)), BANDWIDTHS);
    private final double[] block = new double[ROWS * ROWS];

    @Setup
    public void checkAgreement() {
        check(Arrays.copyOf(gammaTextbook(), block.length), gamma());
        check(Arrays.copyOf(productTextbook(), block.length), product());
    }

    private static void check(double[] textbook, double[] found) {
        for (int entry = 0; entry < found.length; entry++) {
            DenseJob.checkAgreement(textbook[entry], found[entry]);
        }
    }

    @Benchmark
    public double[] gammaTextbook() {
        TextbookLoops.gammaWeights(positive, positive, DenseJob.GAMMA_BANDWIDTH, block);
        return block;
    }

    @Benchmark
    public double[] gamma() {
        engine.weights(gammaKernel, positivePoints, positivePoints, block);
        return block;
    }

    @Benchmark
    public double[] productTextbook() {
        TextbookLoops.productWeights(mixed, mixed, BANDWIDTHS, LEVELS, block);
        return block;
    }

    @Benchmark
    public double[] product() {
        engine.weights(productKernel, mixedPoints, mixedPoints, block);
        return block;
    }
}
