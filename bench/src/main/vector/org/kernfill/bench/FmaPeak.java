package org.kernfill.bench;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Nothing but independent fused multiply-adds: the processor's limit, which the benchmarks hold the loops against. */
final class FmaPeak {
    /** Enough independent sums to hide the latency of each. */
    static final int CHAINS = 12;

    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    private FmaPeak() {}

    /** Does this many vector operations on {@link #CHAINS} slots of eight doubles. */
    static void run(int operations, double[] sums) {
        DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, sums, 0);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, sums, 8);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, sums, 16);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, sums, 24);
        DoubleVector s4 = DoubleVector.fromArray(SPECIES, sums, 32);
        DoubleVector s5 = DoubleVector.fromArray(SPECIES, sums, 40);
        DoubleVector s6 = DoubleVector.fromArray(SPECIES, sums, 48);
        DoubleVector s7 = DoubleVector.fromArray(SPECIES, sums, 56);
        DoubleVector s8 = DoubleVector.fromArray(SPECIES, sums, 64);
        DoubleVector s9 = DoubleVector.fromArray(SPECIES, sums, 72);
        DoubleVector s10 = DoubleVector.fromArray(SPECIES, sums, 80);
        DoubleVector s11 = DoubleVector.fromArray(SPECIES, sums, 88);
        for (int step = operations / CHAINS; step > 0; step--) {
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
        s0.intoArray(sums, 0);
        s1.intoArray(sums, 8);
        s2.intoArray(sums, 16);
        s3.intoArray(sums, 24);
        s4.intoArray(sums, 32);
        s5.intoArray(sums, 40);
        s6.intoArray(sums, 48);
        s7.intoArray(sums, 56);
        s8.intoArray(sums, 64);
        s9.intoArray(sums, 72);
        s10.intoArray(sums, 80);
        s11.intoArray(sums, 88);
    }
}
