package org.kernfill.bench;

import java.util.Arrays;
import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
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
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int TILE = 512;
    private static final int QUERIES = 256;
    /** 9 for three squares, 16 for the exp and 2 for the sums. */
    private static final int OPERATIONS = 27;

    private static final int CHAINS = 12;

    private final Loops loops = Objects.requireNonNull(VectorSupport.loops(), VectorSupport.obstacle());
    private final double[][] donors = new DenseJob(TILE).columns;
    private final double[][] values = {donors[0].clone(), donors[2].clone()};
    private final double[] query = {0.5, -72, 0, -8, 0.5, -18};
    private final double[] zeros = new double[TILE];
    private final double[] weights = new double[TILE];
    private final double[] partials = Partials.create(CHAINS);

    @Benchmark
    public double loop() {
        for (int q = 0; q < QUERIES; q++) {
            query[0] = donors[0][q];
            loops.addSquares3(zeros, weights, TILE, 0, donors, query);
            loops.exp2(weights, weights, TILE);
            loops.dot2(weights, TILE, 0, values, 0, partials, 0);
        }
        return Partials.take(partials, 0) + Partials.take(partials, 1);
    }

    @Benchmark
    public double[] fmaPeak() {
        Arrays.fill(partials, 1);
        DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, partials, 0);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, partials, 8);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, partials, 16);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, partials, 24);
        DoubleVector s4 = DoubleVector.fromArray(SPECIES, partials, 32);
        DoubleVector s5 = DoubleVector.fromArray(SPECIES, partials, 40);
        DoubleVector s6 = DoubleVector.fromArray(SPECIES, partials, 48);
        DoubleVector s7 = DoubleVector.fromArray(SPECIES, partials, 56);
        DoubleVector s8 = DoubleVector.fromArray(SPECIES, partials, 64);
        DoubleVector s9 = DoubleVector.fromArray(SPECIES, partials, 72);
        DoubleVector s10 = DoubleVector.fromArray(SPECIES, partials, 80);
        DoubleVector s11 = DoubleVector.fromArray(SPECIES, partials, 88);
        for (int step = QUERIES * TILE / SPECIES.length() * OPERATIONS / CHAINS; step > 0; step--) {
            s0 = half.fma(half, s0);
            s1 = half.fma(half, s1);
            s2 = half.fma(half, s2);
            s3 = half.fma(half, s3);
            s4 = half.fma(half, s4);
            s5 = half.fma(half, s5);
            s6 = half.fma(half, s6);
            s7 = half.fma(half, s7);
            s8 = half.fma(half, s8);
            s9 = half.fma(half, s9);
            s10 = half.fma(half, s10);
            s11 = half.fma(half, s11);
        }
        s0.intoArray(partials, 0);
        s1.intoArray(partials, 8);
        s2.intoArray(partials, 16);
        s3.intoArray(partials, 24);
        s4.intoArray(partials, 32);
        s5.intoArray(partials, 40);
        s6.intoArray(partials, 48);
        s7.intoArray(partials, 56);
        s8.intoArray(partials, 64);
        s9.intoArray(partials, 72);
        s10.intoArray(partials, 80);
        s11.intoArray(partials, 88);
        return partials;
    }
}
