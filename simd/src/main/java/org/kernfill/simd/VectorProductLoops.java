package org.kernfill.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.kernfill.internal.engine.loop.Loops.ROWS;
import static org.kernfill.internal.engine.loop.Loops.WIDTH;
import static org.kernfill.simd.Species.LANES;
import static org.kernfill.simd.Species.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.kernfill.internal.engine.loop.Exp2;

/** The matrix products between a block of queries and a packed tile. Their running sums fit AVX2's 16 registers. */
final class VectorProductLoops {
    private VectorProductLoops() {}

    static void pack(double[] in, double[] out, int count, int from, double[][] t, double[] frame, double[][] packed) {
        for (int j = 0; j < count; j += LANES) {
            DoubleVector sum = broadcast(SPECIES, 0.0);
            for (int c = 0; c < t.length; c++) {
                DoubleVector offset = fromArray(SPECIES, t[c], from + j)
                        .sub(broadcast(SPECIES, frame[2 * c]))
                        .mul(broadcast(SPECIES, frame[2 * c + 1]));
                offset.intoArray(packed[c], j);
                sum = offset.fma(offset, sum);
            }
            fromArray(SPECIES, in, j).sub(sum).intoArray(out, j);
        }
    }

    static void rowProduct(double[] in, double[] out, int count, double[] left, double[][] right, int depth) {
        // Four rows at a time share one store. The last pass repeats a row, with a factor of 0.
        for (int k = 0; k < depth; k += 4) {
            double[] sums = k == 0 ? in : out;
            DoubleVector constant = broadcast(SPECIES, k == 0 ? left[depth] : 0);
            double[] row0 = right[k];
            double[] row1 = right[Math.min(k + 1, depth - 1)];
            double[] row2 = right[Math.min(k + 2, depth - 1)];
            double[] row3 = right[Math.min(k + 3, depth - 1)];
            DoubleVector c0 = broadcast(SPECIES, left[k]);
            DoubleVector c1 = broadcast(SPECIES, k + 1 < depth ? left[k + 1] : 0);
            DoubleVector c2 = broadcast(SPECIES, k + 2 < depth ? left[k + 2] : 0);
            DoubleVector c3 = broadcast(SPECIES, k + 3 < depth ? left[k + 3] : 0);
            for (int j = 0; j < count; j += LANES) {
                DoubleVector first = fromArray(SPECIES, row0, j).fma(c0, fromArray(SPECIES, sums, j));
                DoubleVector second = fromArray(SPECIES, row1, j).fma(c1, constant);
                fromArray(SPECIES, row2, j)
                        .fma(c2, first)
                        .add(fromArray(SPECIES, row3, j).fma(c3, second))
                        .intoArray(out, j);
            }
        }
    }

    static void product(double[] in, double[][] out, int count, double[][] left, double[][] right, int depth) {
        double[] left0 = left[0];
        double[] left1 = left[1];
        double[] left2 = left[2];
        double[] left3 = left[3];
        double[] out0 = out[0];
        double[] out1 = out[1];
        double[] out2 = out[2];
        double[] out3 = out[3];
        DoubleVector c0 = broadcast(SPECIES, left0[depth]);
        DoubleVector c1 = broadcast(SPECIES, left1[depth]);
        DoubleVector c2 = broadcast(SPECIES, left2[depth]);
        DoubleVector c3 = broadcast(SPECIES, left3[depth]);
        for (int j = 0; j < count; j += 2 * LANES) {
            DoubleVector first = fromArray(SPECIES, in, j);
            DoubleVector second = fromArray(SPECIES, in, j + LANES);
            DoubleVector a0 = first.add(c0);
            DoubleVector b0 = second.add(c0);
            DoubleVector a1 = first.add(c1);
            DoubleVector b1 = second.add(c1);
            DoubleVector a2 = first.add(c2);
            DoubleVector b2 = second.add(c2);
            DoubleVector a3 = first.add(c3);
            DoubleVector b3 = second.add(c3);
            for (int k = 0; k < depth; k++) {
                double[] row = right[k];
                DoubleVector a = fromArray(SPECIES, row, j);
                DoubleVector b = fromArray(SPECIES, row, j + LANES);
                DoubleVector w0 = broadcast(SPECIES, left0[k]);
                a0 = a.fma(w0, a0);
                b0 = b.fma(w0, b0);
                DoubleVector w1 = broadcast(SPECIES, left1[k]);
                a1 = a.fma(w1, a1);
                b1 = b.fma(w1, b1);
                DoubleVector w2 = broadcast(SPECIES, left2[k]);
                a2 = a.fma(w2, a2);
                b2 = b.fma(w2, b2);
                DoubleVector w3 = broadcast(SPECIES, left3[k]);
                a3 = a.fma(w3, a3);
                b3 = b.fma(w3, b3);
            }
            a0.intoArray(out0, j);
            b0.intoArray(out0, j + LANES);
            a1.intoArray(out1, j);
            b1.intoArray(out1, j + LANES);
            a2.intoArray(out2, j);
            b2.intoArray(out2, j + LANES);
            a3.intoArray(out3, j);
            b3.intoArray(out3, j + LANES);
        }
    }

    static void dots(double[][] w, int count, int from, double[][] v, int k, double[] partials, int[] slots) {
        double[] w0 = w[0];
        double[] w1 = w[1];
        double[] w2 = w[2];
        double[] w3 = w[3];
        double[] va = v[k];
        double[] vb = v[k + 1];
        double[] vc = v[k + 2];
        int at0 = (slots[0] + k) * WIDTH;
        int at1 = (slots[1] + k) * WIDTH;
        int at2 = (slots[2] + k) * WIDTH;
        int at3 = (slots[3] + k) * WIDTH;
        DoubleVector a0 = fromArray(SPECIES, partials, at0);
        DoubleVector b0 = fromArray(SPECIES, partials, at0 + WIDTH);
        DoubleVector c0 = fromArray(SPECIES, partials, at0 + 2 * WIDTH);
        DoubleVector a1 = fromArray(SPECIES, partials, at1);
        DoubleVector b1 = fromArray(SPECIES, partials, at1 + WIDTH);
        DoubleVector c1 = fromArray(SPECIES, partials, at1 + 2 * WIDTH);
        DoubleVector a2 = fromArray(SPECIES, partials, at2);
        DoubleVector b2 = fromArray(SPECIES, partials, at2 + WIDTH);
        DoubleVector c2 = fromArray(SPECIES, partials, at2 + 2 * WIDTH);
        DoubleVector a3 = fromArray(SPECIES, partials, at3);
        DoubleVector b3 = fromArray(SPECIES, partials, at3 + WIDTH);
        DoubleVector c3 = fromArray(SPECIES, partials, at3 + 2 * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector a = fromArray(SPECIES, va, from + j);
            DoubleVector b = fromArray(SPECIES, vb, from + j);
            DoubleVector c = fromArray(SPECIES, vc, from + j);
            DoubleVector weight0 = fromArray(SPECIES, w0, j);
            a0 = weight0.fma(a, a0);
            b0 = weight0.fma(b, b0);
            c0 = weight0.fma(c, c0);
            DoubleVector weight1 = fromArray(SPECIES, w1, j);
            a1 = weight1.fma(a, a1);
            b1 = weight1.fma(b, b1);
            c1 = weight1.fma(c, c1);
            DoubleVector weight2 = fromArray(SPECIES, w2, j);
            a2 = weight2.fma(a, a2);
            b2 = weight2.fma(b, b2);
            c2 = weight2.fma(c, c2);
            DoubleVector weight3 = fromArray(SPECIES, w3, j);
            a3 = weight3.fma(a, a3);
            b3 = weight3.fma(b, b3);
            c3 = weight3.fma(c, c3);
        }
        a0.intoArray(partials, at0);
        b0.intoArray(partials, at0 + WIDTH);
        c0.intoArray(partials, at0 + 2 * WIDTH);
        a1.intoArray(partials, at1);
        b1.intoArray(partials, at1 + WIDTH);
        c1.intoArray(partials, at1 + 2 * WIDTH);
        a2.intoArray(partials, at2);
        b2.intoArray(partials, at2 + WIDTH);
        c2.intoArray(partials, at2 + 2 * WIDTH);
        a3.intoArray(partials, at3);
        b3.intoArray(partials, at3 + WIDTH);
        c3.intoArray(partials, at3 + 2 * WIDTH);
    }

    /** One row at a time: with several side by side, JDK 17 boxes the last vectors in a JVM that has run other loops. */
    static void exp2Dots(double[][] w, int count, int from, double[][] v, double[] partials, int[] slots) {
        double[] masses = v[0];
        double[] values = v[1];
        DoubleVector rounder = broadcast(SPECIES, Exp2.ROUNDER);
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector c1 = broadcast(SPECIES, Exp2.C1);
        DoubleVector c2 = broadcast(SPECIES, Exp2.C2);
        DoubleVector c3 = broadcast(SPECIES, Exp2.C3);
        DoubleVector c4 = broadcast(SPECIES, Exp2.C4);
        DoubleVector c5 = broadcast(SPECIES, Exp2.C5);
        DoubleVector c6 = broadcast(SPECIES, Exp2.C6);
        DoubleVector c7 = broadcast(SPECIES, Exp2.C7);
        DoubleVector c8 = broadcast(SPECIES, Exp2.C8);
        DoubleVector c9 = broadcast(SPECIES, Exp2.C9);
        for (int r = 0; r < ROWS; r++) {
            double[] row = w[r];
            int at = slots[r] * WIDTH;
            DoubleVector mass = fromArray(SPECIES, partials, at);
            DoubleVector sum = fromArray(SPECIES, partials, at + WIDTH);
            for (int j = 0; j < count; j += LANES) {
                DoubleVector x = fromArray(SPECIES, row, j);
                DoubleVector rounded = x.add(rounder);
                DoubleVector f = x.sub(rounded.sub(rounder));
                DoubleVector power = rounded.reinterpretAsLongs()
                        .max(Exp2.SMALLEST)
                        .lanewise(LSHL, 52)
                        .reinterpretAsDoubles();
                DoubleVector high =
                        f.fma(c9, c8).fma(f, c7).fma(f, c6).fma(f, c5).fma(f, c4);
                DoubleVector weight =
                        high.fma(f, c3).fma(f, c2).fma(f, c1).fma(f, one).mul(power);
                weight.intoArray(row, j);
                mass = fromArray(SPECIES, masses, from + j).fma(weight, mass);
                sum = fromArray(SPECIES, values, from + j).fma(weight, sum);
            }
            mass.intoArray(partials, at);
            sum.intoArray(partials, at + WIDTH);
        }
    }
}
