package org.kernfill.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kernfill.internal.engine.loop.GridLoops.ROWS;
import static org.kernfill.simd.Species.LANES;
import static org.kernfill.simd.Species.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.GridLoops.Block;
import org.kernfill.internal.engine.loop.Loops;

/** The grid's loops on the Vector API. Twelve running sums hide the latency of FMA and still fit AVX2's registers. */
final class VectorGridLoops {
    private VectorGridLoops() {}

    static void multiplyAdd(Block a, Block b, Block c, int rows, int depth, int columns) {
        for (int row = 0; row < rows; row += ROWS) {
            for (int column = 0; column < columns; column += 2 * LANES) {
                multiplyPart(a, b, c, row, column, depth);
            }
        }
    }

    private static void multiplyPart(Block a, Block b, Block c, int row, int column, int depth) {
        double[] left = a.values;
        double[] right = b.values;
        int leftStep = a.step;
        int rightStep = b.step;
        int i = a.at + row * leftStep;
        int j = b.at + column;
        double[] out = c.values;
        int step = c.step;
        int o = c.at + row * step + column;
        DoubleVector a0 = fromArray(SPECIES, out, o);
        DoubleVector b0 = fromArray(SPECIES, out, o + LANES);
        DoubleVector a1 = fromArray(SPECIES, out, o + step);
        DoubleVector b1 = fromArray(SPECIES, out, o + step + LANES);
        DoubleVector a2 = fromArray(SPECIES, out, o + 2 * step);
        DoubleVector b2 = fromArray(SPECIES, out, o + 2 * step + LANES);
        DoubleVector a3 = fromArray(SPECIES, out, o + 3 * step);
        DoubleVector b3 = fromArray(SPECIES, out, o + 3 * step + LANES);
        DoubleVector a4 = fromArray(SPECIES, out, o + 4 * step);
        DoubleVector b4 = fromArray(SPECIES, out, o + 4 * step + LANES);
        DoubleVector a5 = fromArray(SPECIES, out, o + 5 * step);
        DoubleVector b5 = fromArray(SPECIES, out, o + 5 * step + LANES);
        for (int k = 0; k < depth; k++) {
            DoubleVector first = fromArray(SPECIES, right, j);
            DoubleVector second = fromArray(SPECIES, right, j + LANES);
            DoubleVector w0 = broadcast(SPECIES, left[i + k]);
            a0 = first.fma(w0, a0);
            b0 = second.fma(w0, b0);
            DoubleVector w1 = broadcast(SPECIES, left[i + leftStep + k]);
            a1 = first.fma(w1, a1);
            b1 = second.fma(w1, b1);
            DoubleVector w2 = broadcast(SPECIES, left[i + 2 * leftStep + k]);
            a2 = first.fma(w2, a2);
            b2 = second.fma(w2, b2);
            DoubleVector w3 = broadcast(SPECIES, left[i + 3 * leftStep + k]);
            a3 = first.fma(w3, a3);
            b3 = second.fma(w3, b3);
            DoubleVector w4 = broadcast(SPECIES, left[i + 4 * leftStep + k]);
            a4 = first.fma(w4, a4);
            b4 = second.fma(w4, b4);
            DoubleVector w5 = broadcast(SPECIES, left[i + 5 * leftStep + k]);
            a5 = first.fma(w5, a5);
            b5 = second.fma(w5, b5);
            j += rightStep;
        }
        a0.intoArray(out, o);
        b0.intoArray(out, o + LANES);
        a1.intoArray(out, o + step);
        b1.intoArray(out, o + step + LANES);
        a2.intoArray(out, o + 2 * step);
        b2.intoArray(out, o + 2 * step + LANES);
        a3.intoArray(out, o + 3 * step);
        b3.intoArray(out, o + 3 * step + LANES);
        a4.intoArray(out, o + 4 * step);
        b4.intoArray(out, o + 4 * step + LANES);
        a5.intoArray(out, o + 5 * step);
        b5.intoArray(out, o + 5 * step + LANES);
    }

    static void transposedMultiplyAdd(Block a, Block b, Block c, int rows, int depth, int columns) {
        for (int row = 0; row < rows; row += ROWS) {
            for (int column = 0; column < columns; column += 2 * LANES) {
                multiplyTransposedPart(a, b, c, row, column, depth);
            }
        }
    }

    private static void multiplyTransposedPart(Block a, Block b, Block c, int row, int column, int depth) {
        double[] left = a.values;
        double[] right = b.values;
        int leftStep = a.step;
        int rightStep = b.step;
        int i = a.at + row;
        int j = b.at + column;
        double[] out = c.values;
        int step = c.step;
        int o = c.at + row * step + column;
        DoubleVector a0 = fromArray(SPECIES, out, o);
        DoubleVector b0 = fromArray(SPECIES, out, o + LANES);
        DoubleVector a1 = fromArray(SPECIES, out, o + step);
        DoubleVector b1 = fromArray(SPECIES, out, o + step + LANES);
        DoubleVector a2 = fromArray(SPECIES, out, o + 2 * step);
        DoubleVector b2 = fromArray(SPECIES, out, o + 2 * step + LANES);
        DoubleVector a3 = fromArray(SPECIES, out, o + 3 * step);
        DoubleVector b3 = fromArray(SPECIES, out, o + 3 * step + LANES);
        DoubleVector a4 = fromArray(SPECIES, out, o + 4 * step);
        DoubleVector b4 = fromArray(SPECIES, out, o + 4 * step + LANES);
        DoubleVector a5 = fromArray(SPECIES, out, o + 5 * step);
        DoubleVector b5 = fromArray(SPECIES, out, o + 5 * step + LANES);
        for (int k = 0; k < depth; k++) {
            DoubleVector first = fromArray(SPECIES, right, j);
            DoubleVector second = fromArray(SPECIES, right, j + LANES);
            DoubleVector w0 = broadcast(SPECIES, left[i]);
            a0 = first.fma(w0, a0);
            b0 = second.fma(w0, b0);
            DoubleVector w1 = broadcast(SPECIES, left[i + 1]);
            a1 = first.fma(w1, a1);
            b1 = second.fma(w1, b1);
            DoubleVector w2 = broadcast(SPECIES, left[i + 2]);
            a2 = first.fma(w2, a2);
            b2 = second.fma(w2, b2);
            DoubleVector w3 = broadcast(SPECIES, left[i + 3]);
            a3 = first.fma(w3, a3);
            b3 = second.fma(w3, b3);
            DoubleVector w4 = broadcast(SPECIES, left[i + 4]);
            a4 = first.fma(w4, a4);
            b4 = second.fma(w4, b4);
            DoubleVector w5 = broadcast(SPECIES, left[i + 5]);
            a5 = first.fma(w5, a5);
            b5 = second.fma(w5, b5);
            i += leftStep;
            j += rightStep;
        }
        a0.intoArray(out, o);
        b0.intoArray(out, o + LANES);
        a1.intoArray(out, o + step);
        b1.intoArray(out, o + step + LANES);
        a2.intoArray(out, o + 2 * step);
        b2.intoArray(out, o + 2 * step + LANES);
        a3.intoArray(out, o + 3 * step);
        b3.intoArray(out, o + 3 * step + LANES);
        a4.intoArray(out, o + 4 * step);
        b4.intoArray(out, o + 4 * step + LANES);
        a5.intoArray(out, o + 5 * step);
        b5.intoArray(out, o + 5 * step + LANES);
    }

    static void chebyshev(double[] u, int count, int rows, int rank, double[] matrix, int step) {
        int lag = rows * step;
        for (int c = 0; c < count; c += LANES) {
            DoubleVector once = fromArray(SPECIES, u, c);
            DoubleVector twice = once.add(once);
            for (int r = 0, at = c; r < rows; r++, at += step) {
                fromArray(SPECIES, matrix, at).mul(once).intoArray(matrix, at + lag);
            }
            for (int r = 2 * rows, at = c; r < rank * rows; r++, at += step) {
                fromArray(SPECIES, matrix, at + lag)
                        .mul(twice)
                        .sub(fromArray(SPECIES, matrix, at))
                        .intoArray(matrix, at + 2 * lag);
            }
        }
    }

    static void differences(double[] nodes, double[] points, int rows, double[] out) {
        int columns = nodes.length;
        for (int c = 0; c < columns; c += LANES) {
            DoubleVector node = fromArray(SPECIES, nodes, c);
            for (int r = 0; r < rows; r++) {
                node.sub(broadcast(SPECIES, points[r])).intoArray(out, r * columns + c);
            }
        }
    }

    static void bells(double[] nodes, double[] points, int rows, double[] out) {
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
        int columns = nodes.length;
        for (int c = 0; c < columns; c += LANES) {
            DoubleVector node = fromArray(SPECIES, nodes, c);
            for (int r = 0; r < rows; r++) {
                DoubleVector point = broadcast(SPECIES, points[r]);
                DoubleVector x = node.sub(point).mul(point.sub(node));
                DoubleVector rounded = x.add(rounder);
                DoubleVector f = x.sub(rounded.sub(rounder));
                DoubleVector square = f.mul(f);
                DoubleVector odd =
                        square.fma(c9, c7).fma(square, c5).fma(square, c3).fma(square, c1);
                DoubleVector even =
                        square.fma(c8, c6).fma(square, c4).fma(square, c2).fma(square, one);
                DoubleVector power = rounded.reinterpretAsLongs()
                        .max(Exp2.SMALLEST)
                        .lanewise(VectorOperators.LSHL, 52)
                        .reinterpretAsDoubles();
                odd.fma(f, even).mul(power).intoArray(out, r * columns + c);
            }
        }
    }

    static void scaleRows(double[] in, double[] factors, int rows, int columns, double[] out) {
        for (int c = 0; c < columns; c += 2 * LANES) {
            for (int r = 0; r < rows; r++) {
                DoubleVector factor = broadcast(SPECIES, factors[r]);
                int at = r * columns + c;
                fromArray(SPECIES, in, at).mul(factor).intoArray(out, at);
                fromArray(SPECIES, in, at + LANES).mul(factor).intoArray(out, at + LANES);
            }
        }
    }

    static void rowDots(double[] a, double[] b, int rows, int columns, double[] partials) {
        for (int c = 0; c < columns; c += 2 * LANES) {
            for (int r = 0; r < rows; r++) {
                int at = r * columns + c;
                DoubleVector sum = fromArray(SPECIES, a, at)
                        .fma(fromArray(SPECIES, b, at), fromArray(SPECIES, partials, r * Loops.WIDTH));
                fromArray(SPECIES, a, at + LANES)
                        .fma(fromArray(SPECIES, b, at + LANES), sum)
                        .intoArray(partials, r * Loops.WIDTH);
            }
        }
    }
}
