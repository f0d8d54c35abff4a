package org.kernfill.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kernfill.simd.Species.LANES;
import static org.kernfill.simd.Species.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.kernfill.internal.engine.loop.Exp2;

/** The loops that make weights: their logs, the exp, and the compact kernels. */
final class VectorWeightLoops {
    private VectorWeightLoops() {}

    static void addLinear2(double[] in, double[] out, int count, int from, double[][] t, double[] query) {
        double[] t0 = t[0];
        double[] t1 = t[1];
        DoubleVector x0 = broadcast(SPECIES, query[0]);
        DoubleVector c0 = broadcast(SPECIES, query[1]);
        DoubleVector x1 = broadcast(SPECIES, query[2]);
        DoubleVector c1 = broadcast(SPECIES, query[3]);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector first = fromArray(SPECIES, t0, from + j).sub(x0).fma(c0, fromArray(SPECIES, in, j));
            fromArray(SPECIES, t1, from + j).sub(x1).fma(c1, first).intoArray(out, j);
        }
    }

    static void addBilinear(
            double[] in, double[] out, int count, int from, double[] slopes, double[] centres, double value) {
        DoubleVector x = broadcast(SPECIES, value);
        for (int j = 0; j < count; j += LANES) {
            x.sub(fromArray(SPECIES, centres, from + j))
                    .fma(fromArray(SPECIES, slopes, from + j), fromArray(SPECIES, in, j))
                    .intoArray(out, j);
        }
    }

    static void addDistances(
            double[] in, double[] out, int count, int from, double[] t, double x, double most, double slope) {
        DoubleVector centre = broadcast(SPECIES, x);
        DoubleVector c = broadcast(SPECIES, slope);
        long mostBits = Double.doubleToRawLongBits(most);
        for (int j = 0; j < count; j += LANES) {
            // Doubles of 0 or more are in the order of their bits, and a minimum of integers is the quicker.
            fromArray(SPECIES, t, from + j)
                    .sub(centre)
                    .abs()
                    .reinterpretAsLongs()
                    .min(mostBits)
                    .reinterpretAsDoubles()
                    .fma(c, fromArray(SPECIES, in, j))
                    .intoArray(out, j);
        }
    }

    static void exp2(double[] in, double[] out, int count) {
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
        for (int j = 0; j < count; j += LANES) {
            DoubleVector x = fromArray(SPECIES, in, j);
            DoubleVector rounded = x.add(rounder);
            DoubleVector f = x.sub(rounded.sub(rounder));
            DoubleVector square = f.mul(f);
            // Two short chains of fma finish sooner than one long one.
            DoubleVector odd =
                    square.fma(c9, c7).fma(square, c5).fma(square, c3).fma(square, c1);
            DoubleVector even =
                    square.fma(c8, c6).fma(square, c4).fma(square, c2).fma(square, one);
            // The clamp is on integers, since a floating-point max takes several instructions to handle NaN.
            DoubleVector power = rounded.reinterpretAsLongs()
                    .max(Exp2.SMALLEST)
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            odd.fma(f, even).mul(power).intoArray(out, j);
        }
    }

    static void multiplyCompact(
            double[] in, double[] out, int count, int from, double[] t, double x, double h, double[] form) {
        DoubleVector centre = broadcast(SPECIES, x);
        DoubleVector width = broadcast(SPECIES, h);
        DoubleVector half = broadcast(SPECIES, 0.5 / h);
        DoubleVector c0 = broadcast(SPECIES, form[0]);
        DoubleVector c1 = broadcast(SPECIES, form[1]);
        DoubleVector c2 = broadcast(SPECIES, form[2]);
        DoubleVector c3 = broadcast(SPECIES, form[3]);
        DoubleVector c4 = broadcast(SPECIES, form[4]);
        DoubleVector c5 = broadcast(SPECIES, form[5]);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector inside =
                    width.sub(fromArray(SPECIES, t, from + j).sub(centre).abs());
            DoubleVector e = inside.add(inside.abs()).mul(half);
            DoubleVector g = e.fma(c2, c1).fma(e, c0).mul(e);
            g.fma(c5, c4).fma(g, c3).mul(g.mul(fromArray(SPECIES, in, j))).intoArray(out, j);
        }
    }

    static void multiplyBox(double[] in, double[] out, int count, int from, double[] t, double x, double h) {
        DoubleVector centre = broadcast(SPECIES, x);
        DoubleVector width = broadcast(SPECIES, h);
        for (int j = 0; j < count; j += LANES) {
            // Shifting the sign bit down and taking 1 away leaves all ones inside the window, and zeros outside.
            width.sub(fromArray(SPECIES, t, from + j).sub(centre).abs())
                    .reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHR, 63)
                    .sub(1L)
                    .and(fromArray(SPECIES, in, j).reinterpretAsLongs())
                    .reinterpretAsDoubles()
                    .intoArray(out, j);
        }
    }
}
