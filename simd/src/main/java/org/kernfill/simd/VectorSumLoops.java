package org.kernfill.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kernfill.internal.engine.loop.Loops.WIDTH;
import static org.kernfill.simd.Species.LANES;
import static org.kernfill.simd.Species.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The loops that sum columns and moments under a tile of weights. */
final class VectorSumLoops {
    private VectorSumLoops() {}

    static void dot(double[] w, int count, int from, double[] v, double[] partials, int slot) {
        DoubleVector sum = fromArray(SPECIES, partials, slot * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            sum = fromArray(SPECIES, w, j).fma(fromArray(SPECIES, v, from + j), sum);
        }
        sum.intoArray(partials, slot * WIDTH);
    }

    static void absoluteDot(double[] w, int count, int from, double[] v, double[] partials, int slot) {
        DoubleVector sum = fromArray(SPECIES, partials, slot * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            sum = sum.add(fromArray(SPECIES, w, j)
                    .mul(fromArray(SPECIES, v, from + j))
                    .abs());
        }
        sum.intoArray(partials, slot * WIDTH);
    }

    static void weigh(double[] w, int count, int from, double[] v, double[] column, double[] partials, int slot) {
        DoubleVector sum = fromArray(SPECIES, partials, slot * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector product = fromArray(SPECIES, w, j).mul(fromArray(SPECIES, v, from + j));
            product.intoArray(column, from + j);
            sum = sum.add(product.abs());
        }
        sum.intoArray(partials, slot * WIDTH);
    }

    static void dot2(double[] w, int count, int from, double[][] v, int k, double[] partials, int slot) {
        double[] v0 = v[k];
        double[] v1 = v[k + 1];
        int at = slot * WIDTH;
        DoubleVector s0 = fromArray(SPECIES, partials, at);
        DoubleVector s1 = fromArray(SPECIES, partials, at + WIDTH);
        // With only two sums, each fma would wait for the one before; so each sum has a second chain.
        DoubleVector t0 = broadcast(SPECIES, 0.0);
        DoubleVector t1 = t0;
        int even = count & -(2 * LANES);
        for (int j = 0; j < even; j += 2 * LANES) {
            DoubleVector weight = fromArray(SPECIES, w, j);
            DoubleVector next = fromArray(SPECIES, w, j + LANES);
            s0 = weight.fma(fromArray(SPECIES, v0, from + j), s0);
            s1 = weight.fma(fromArray(SPECIES, v1, from + j), s1);
            t0 = next.fma(fromArray(SPECIES, v0, from + j + LANES), t0);
            t1 = next.fma(fromArray(SPECIES, v1, from + j + LANES), t1);
        }
        for (int j = even; j < count; j += LANES) {
            DoubleVector weight = fromArray(SPECIES, w, j);
            s0 = weight.fma(fromArray(SPECIES, v0, from + j), s0);
            s1 = weight.fma(fromArray(SPECIES, v1, from + j), s1);
        }
        s0.add(t0).intoArray(partials, at);
        s1.add(t1).intoArray(partials, at + WIDTH);
    }

    static void dot4(double[] w, int count, int from, double[][] v, int k, double[] partials, int slot) {
        double[] v0 = v[k];
        double[] v1 = v[k + 1];
        double[] v2 = v[k + 2];
        double[] v3 = v[k + 3];
        int at = slot * WIDTH;
        DoubleVector s0 = fromArray(SPECIES, partials, at);
        DoubleVector s1 = fromArray(SPECIES, partials, at + WIDTH);
        DoubleVector s2 = fromArray(SPECIES, partials, at + 2 * WIDTH);
        DoubleVector s3 = fromArray(SPECIES, partials, at + 3 * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector weight = fromArray(SPECIES, w, j);
            s0 = weight.fma(fromArray(SPECIES, v0, from + j), s0);
            s1 = weight.fma(fromArray(SPECIES, v1, from + j), s1);
            s2 = weight.fma(fromArray(SPECIES, v2, from + j), s2);
            s3 = weight.fma(fromArray(SPECIES, v3, from + j), s3);
        }
        s0.intoArray(partials, at);
        s1.intoArray(partials, at + WIDTH);
        s2.intoArray(partials, at + 2 * WIDTH);
        s3.intoArray(partials, at + 3 * WIDTH);
    }

    static void powerSums(double[] w, double[] d, int count, double[] partials, int slot) {
        int at = slot * WIDTH;
        DoubleVector s0 = fromArray(SPECIES, partials, at);
        DoubleVector s1 = fromArray(SPECIES, partials, at + WIDTH);
        DoubleVector s2 = fromArray(SPECIES, partials, at + 2 * WIDTH);
        DoubleVector s3 = fromArray(SPECIES, partials, at + 3 * WIDTH);
        DoubleVector s4 = fromArray(SPECIES, partials, at + 4 * WIDTH);
        DoubleVector s5 = fromArray(SPECIES, partials, at + 5 * WIDTH);
        DoubleVector s6 = fromArray(SPECIES, partials, at + 6 * WIDTH);
        DoubleVector s7 = fromArray(SPECIES, partials, at + 7 * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector term = fromArray(SPECIES, w, j);
            DoubleVector d1 = fromArray(SPECIES, d, j);
            DoubleVector d2 = d1.mul(d1);
            DoubleVector d3 = d2.mul(d1);
            DoubleVector d4 = d2.mul(d2);
            DoubleVector later = term.mul(d4);
            s0 = term.add(s0);
            s1 = term.fma(d1, s1);
            s2 = term.fma(d2, s2);
            s3 = term.fma(d3, s3);
            s4 = later.add(s4);
            s5 = later.fma(d1, s5);
            s6 = later.fma(d2, s6);
            s7 = later.fma(d3, s7);
            later.mul(d4).intoArray(w, j);
        }
        s0.intoArray(partials, at);
        s1.intoArray(partials, at + WIDTH);
        s2.intoArray(partials, at + 2 * WIDTH);
        s3.intoArray(partials, at + 3 * WIDTH);
        s4.intoArray(partials, at + 4 * WIDTH);
        s5.intoArray(partials, at + 5 * WIDTH);
        s6.intoArray(partials, at + 6 * WIDTH);
        s7.intoArray(partials, at + 7 * WIDTH);
    }
}
