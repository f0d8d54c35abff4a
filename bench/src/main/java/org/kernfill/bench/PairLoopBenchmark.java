package org.kernfill.bench;

import java.util.Arrays;
import java.util.Objects;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.loop.VectorSupport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The warm loop of the dense Gaussian sums, without set-up, against the limit of the processor: as many independent
 * fused multiply-adds as the loop has vector operations. The ratio is the loop's share of that peak, and the bytes
 * allocated should be none.
 */
@State(Scope.Benchmark)
@Ratio(slow = "fmaPeak", fast = "loop")
public class PairLoopBenchmark {
    private static final int TILE = 256;
    private static final int QUERIES = 256;
    /** 4 for the product in three terms, 15 for the exp and 2 for the sums. */
    private static final int OPERATIONS = 21;

    private final Loops loops = Objects.requireNonNull(VectorSupport.loops(), VectorSupport.obstacle());
    private final double[][] donors = new DenseJob(TILE).columns;
    private final double[][] values = {donors[0].clone(), donors[2].clone()};
    private final double[] frame = {0.5, 8.5, 0, 2.8, 0.5, 4.2};
    private final double[][] packed = new double[donors.length][TILE];
    private final double[][] coefficients = new double[Loops.ROWS][donors.length + 1];
    private final double[][] weights = new double[Loops.ROWS][TILE];
    private final double[] zeros = new double[TILE];
    private final double[] base = new double[TILE];
    private final int[] slots = {0, 2, 4, 6};
    private final double[] partials = Partials.create(FmaPeak.CHAINS);

    @Benchmark
    public double loop() {
        loops.pack(zeros, base, TILE, 0, donors, frame, packed);
        for (int q = 0; q < QUERIES; q += Loops.ROWS) {
            for (int r = 0; r < Loops.ROWS; r++) {
                coefficients[r][0] = 2 * packed[0][q + r];
                coefficients[r][donors.length] = -packed[0][q + r] * packed[0][q + r];
            }
            loops.product(base, weights, TILE, coefficients, packed, donors.length);
            loops.exp2Dots(weights, TILE, 0, values, partials, slots);
        }
        return Partials.take(partials, 0) + Partials.take(partials, 1);
    }

    @Benchmark
    public double[] fmaPeak() {
        Arrays.fill(partials, 1);
        FmaPeak.run(QUERIES * TILE / loops.lanes() * OPERATIONS, partials);
        return partials;
    }
}
