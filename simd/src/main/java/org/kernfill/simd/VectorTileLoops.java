package org.kernfill.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kernfill.internal.engine.loop.TileLoops.STRIP;
import static org.kernfill.simd.Species.LANES;
import static org.kernfill.simd.Species.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The short product on the Vector API. Eight running sums hide the latency of FMA and still fit AVX2's registers. */
final class VectorTileLoops {
    private VectorTileLoops() {}

    static void multiply(double[][] left, int row, int from, int to, double[] strip, double[][] out, int at) {
        for (int column = 0; column < STRIP; column += 2 * LANES) {
            multiplyColumns(left, row, from, to, strip, column, out, at + column);
        }
    }

    private static void multiplyColumns(
            double[][] left, int row, int from, int to, double[] strip, int column, double[][] out, int at) {
        double[] left0 = left[row];
        double[] left1 = left[row + 1];
        double[] left2 = left[row + 2];
        double[] left3 = left[row + 3];
        DoubleVector a0 = DoubleVector.zero(SPECIES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector b2 = a0;
        DoubleVector b3 = a0;
        for (int j = from; j < to; j++) {
            DoubleVector a = fromArray(SPECIES, strip, j * STRIP + column);
            DoubleVector b = fromArray(SPECIES, strip, j * STRIP + column + LANES);
            DoubleVector w0 = broadcast(SPECIES, left0[j]);
            a0 = a.fma(w0, a0);
            b0 = b.fma(w0, b0);
            DoubleVector w1 = broadcast(SPECIES, left1[j]);
            a1 = a.fma(w1, a1);
            b1 = b.fma(w1, b1);
            DoubleVector w2 = broadcast(SPECIES, left2[j]);
            a2 = a.fma(w2, a2);
            b2 = b.fma(w2, b2);
            DoubleVector w3 = broadcast(SPECIES, left3[j]);
            a3 = a.fma(w3, a3);
            b3 = b.fma(w3, b3);
        }
        a0.intoArray(out[row], at);
        b0.intoArray(out[row], at + LANES);
        a1.intoArray(out[row + 1], at);
        b1.intoArray(out[row + 1], at + LANES);
        a2.intoArray(out[row + 2], at);
        b2.intoArray(out[row + 2], at + LANES);
        a3.intoArray(out[row + 3], at);
        b3.intoArray(out[row + 3], at + LANES);
    }
}
