package org.kernfill.bench;

import java.util.Arrays;
import java.util.Objects;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;
import org.kernfill.internal.loop.VectorSupport;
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
    private static final int TILE = 512;
    private static final int QUERIES = 256;
    /** 9 for three squares, 16 for the exp and 2 for the sums. */
    private static final int OPERATIONS = 27;

    private final Loops loops = Objects.requireNonNull(VectorSupport.loops(), VectorSupport.obstacle());
    private final double[][] donors = new DenseJob(TILE).columns;
    private final double[][] values = {donors[0].clone(), donors[2].clone()};
    private final double[] query = {0.5, -72, 0, -8, 0.5, -18};
    private final double[] other = query.clone();
    private final double[] otherWeights = new double[TILE];
    private final double[] zeros = new double[TILE];
    private final double[] weights = new double[TILE];
    private final double[] partials = Partials.create(FmaPeak.CHAINS);

    @Benchmark
    public double loop() {
        for (int q = 0; q < QUERIES; q += 2) {
            query[0] = donors[0][q];
            other[0] = donors[0][q + 1];
            loops.addSquares3Twice(zeros, weights, otherWeights, TILE, 0, donors, query, other);
            loops.exp2Dot2(weights, TILE, 0, values, partials, 0);
            loops.exp2Dot2(otherWeights, TILE, 0, values, partials, 0);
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
