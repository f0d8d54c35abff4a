package org.kernfill.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kernfill.internal.loop.Loops.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.kernfill.internal.loop.Exp2;
import org.kernfill.internal.loop.Loops;

/**
 * The {@link Loops} on the Vector API.
 *
 * <p>A vector that crosses a call which is not inlined is boxed, so each loop takes arrays and spells out its
 * arithmetic. None uses a mask, a lane reduction or a conversion: each of those is slow, or gives other bits once
 * compiled, on some JDK or vector width.
 */
final class VectorLoops {
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > WIDTH ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private VectorLoops() {}

    static void addSquares1(double[] in, double[] out, int count, int from, double[][] t, double[] query) {
        double[] t0 = t[0];
        DoubleVector x0 = broadcast(SPECIES, query[0]);
        DoubleVector c0 = broadcast(SPECIES, query[1]);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector d0 = fromArray(SPECIES, t0, from + j).sub(x0);
            d0.mul(c0).fma(d0, fromArray(SPECIES, in, j)).intoArray(out, j);
        }
    }

    static void addSquares2(double[] in, double[] out, int count, int from, double[][] t, double[] query) {
        double[] t0 = t[0];
        double[] t1 = t[1];
        DoubleVector x0 = broadcast(SPECIES, query[0]);
        DoubleVector c0 = broadcast(SPECIES, query[1]);
        DoubleVector x1 = broadcast(SPECIES, query[2]);
        DoubleVector c1 = broadcast(SPECIES, query[3]);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector d0 = fromArray(SPECIES, t0, from + j).sub(x0);
            DoubleVector d1 = fromArray(SPECIES, t1, from + j).sub(x1);
            d1.mul(c1).fma(d1, d0.mul(c0).fma(d0, fromArray(SPECIES, in, j))).intoArray(out, j);
        }
    }

    static void addSquares3(double[] in, double[] out, int count, int from, double[][] t, double[] query) {
        double[] t0 = t[0];
        double[] t1 = t[1];
        double[] t2 = t[2];
        DoubleVector x0 = broadcast(SPECIES, query[0]);
        DoubleVector c0 = broadcast(SPECIES, query[1]);
        DoubleVector x1 = broadcast(SPECIES, query[2]);
        DoubleVector c1 = broadcast(SPECIES, query[3]);
        DoubleVector x2 = broadcast(SPECIES, query[4]);
        DoubleVector c2 = broadcast(SPECIES, query[5]);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector d0 = fromArray(SPECIES, t0, from + j).sub(x0);
            DoubleVector d1 = fromArray(SPECIES, t1, from + j).sub(x1);
            DoubleVector d2 = fromArray(SPECIES, t2, from + j).sub(x2);
            d2.mul(c2)
                    .fma(d2, d1.mul(c1).fma(d1, d0.mul(c0).fma(d0, fromArray(SPECIES, in, j))))
                    .intoArray(out, j);
        }
    }

    static void addSquares3Twice(
            double[] in,
            double[] out,
            double[] otherOut,
            int count,
            int from,
            double[][] t,
            double[] query,
            double[] other) {
        double[] t0 = t[0];
        double[] t1 = t[1];
        double[] t2 = t[2];
        DoubleVector x0 = broadcast(SPECIES, query[0]);
        DoubleVector c0 = broadcast(SPECIES, query[1]);
        DoubleVector x1 = broadcast(SPECIES, query[2]);
        DoubleVector c1 = broadcast(SPECIES, query[3]);
        DoubleVector x2 = broadcast(SPECIES, query[4]);
        DoubleVector c2 = broadcast(SPECIES, query[5]);
        DoubleVector y0 = broadcast(SPECIES, other[0]);
        DoubleVector k0 = broadcast(SPECIES, other[1]);
        DoubleVector y1 = broadcast(SPECIES, other[2]);
        DoubleVector k1 = broadcast(SPECIES, other[3]);
        DoubleVector y2 = broadcast(SPECIES, other[4]);
        DoubleVector k2 = broadcast(SPECIES, other[5]);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector base = fromArray(SPECIES, in, j);
            DoubleVector a0 = fromArray(SPECIES, t0, from + j);
            DoubleVector a1 = fromArray(SPECIES, t1, from + j);
            DoubleVector a2 = fromArray(SPECIES, t2, from + j);
            DoubleVector d0 = a0.sub(x0);
            DoubleVector d1 = a1.sub(x1);
            DoubleVector d2 = a2.sub(x2);
            d2.mul(c2).fma(d2, d1.mul(c1).fma(d1, d0.mul(c0).fma(d0, base))).intoArray(out, j);
            DoubleVector e0 = a0.sub(y0);
            DoubleVector e1 = a1.sub(y1);
            DoubleVector e2 = a2.sub(y2);
            e2.mul(k2).fma(e2, e1.mul(k1).fma(e1, e0.mul(k0).fma(e0, base))).intoArray(otherOut, j);
        }
    }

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

    static void offsets(double[] out, int count, int from, double[] t, double centre, double scale) {
        DoubleVector x = broadcast(SPECIES, centre);
        DoubleVector c = broadcast(SPECIES, scale);
        for (int j = 0; j < count; j += LANES) {
            fromArray(SPECIES, t, from + j).sub(x).mul(c).intoArray(out, j);
        }
    }

    static void multiply(double[] in, double[] out, int count, int from, double[] column) {
        for (int j = 0; j < count; j += LANES) {
            fromArray(SPECIES, in, j).mul(fromArray(SPECIES, column, from + j)).intoArray(out, j);
        }
    }

    static void polynomial(double[] in, double[] out, int count, double[] coefficients, int at, int terms) {
        for (int j = 0; j < count; j += LANES) {
            DoubleVector x = fromArray(SPECIES, in, j);
            DoubleVector square = x.mul(x);
            DoubleVector even = broadcast(SPECIES, coefficients[at + terms - 2]);
            DoubleVector odd = broadcast(SPECIES, coefficients[at + terms - 1]);
            for (int m = at + terms - 4; m >= at; m -= 2) {
                even = even.fma(square, broadcast(SPECIES, coefficients[m]));
                odd = odd.fma(square, broadcast(SPECIES, coefficients[m + 1]));
            }
            odd.fma(x, even).intoArray(out, j);
        }
    }

    static void copyScaled(double[] in, int inFrom, double[] out, int outFrom, int length, double scale) {
        DoubleVector c = broadcast(SPECIES, scale);
        int whole = length & -LANES;
        for (int j = 0; j < whole; j += LANES) {
            fromArray(SPECIES, in, inFrom + j).mul(c).intoArray(out, outFrom + j);
        }
        for (int j = whole; j < length; j++) {
            out[outFrom + j] = scale * in[inFrom + j];
        }
    }

    static void addScaled(double[] in, int count, int from, double[] column, double scale) {
        DoubleVector c = broadcast(SPECIES, scale);
        for (int j = 0; j < count; j += LANES) {
            fromArray(SPECIES, in, j)
                    .fma(c, fromArray(SPECIES, column, from + j))
                    .intoArray(column, from + j);
        }
    }

    static void addProduct(double[] in, double[] out, int count, int from, double[] column, double scale) {
        DoubleVector c = broadcast(SPECIES, scale);
        for (int j = 0; j < count; j += LANES) {
            fromArray(SPECIES, in, j)
                    .mul(c)
                    .fma(fromArray(SPECIES, column, from + j), fromArray(SPECIES, out, j))
                    .intoArray(out, j);
        }
    }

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

    static void exp2Dot2(double[] w, int count, int from, double[][] v, double[] partials, int slot) {
        double[] v0 = v[0];
        double[] v1 = v[1];
        DoubleVector s0 = fromArray(SPECIES, partials, slot * WIDTH);
        DoubleVector s1 = fromArray(SPECIES, partials, (slot + 1) * WIDTH);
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
            DoubleVector x = fromArray(SPECIES, w, j);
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
            DoubleVector weight = odd.fma(f, even).mul(power);
            weight.intoArray(w, j);
            s0 = weight.fma(fromArray(SPECIES, v0, from + j), s0);
            s1 = weight.fma(fromArray(SPECIES, v1, from + j), s1);
        }
        s0.intoArray(partials, slot * WIDTH);
        s1.intoArray(partials, (slot + 1) * WIDTH);
    }

    static void mirroredDot2(
            double[] w,
            int count,
            int from,
            double[][] v,
            int k,
            int own,
            double[][] totals,
            double[] partials,
            int slot) {
        double[] v0 = v[k];
        double[] v1 = v[k + 1];
        double[] total0 = totals[k];
        double[] total1 = totals[k + 1];
        DoubleVector own0 = broadcast(SPECIES, v0[own]);
        DoubleVector own1 = broadcast(SPECIES, v1[own]);
        DoubleVector s0 = fromArray(SPECIES, partials, slot * WIDTH);
        DoubleVector s1 = fromArray(SPECIES, partials, (slot + 1) * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector weight = fromArray(SPECIES, w, j);
            s0 = weight.fma(fromArray(SPECIES, v0, from + j), s0);
            s1 = weight.fma(fromArray(SPECIES, v1, from + j), s1);
            weight.fma(own0, fromArray(SPECIES, total0, from + j)).intoArray(total0, from + j);
            weight.fma(own1, fromArray(SPECIES, total1, from + j)).intoArray(total1, from + j);
        }
        s0.intoArray(partials, slot * WIDTH);
        s1.intoArray(partials, (slot + 1) * WIDTH);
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

    static void squareDot(double[] w, int count, int from, double[] t, double x, double[] partials, int slot) {
        DoubleVector centre = broadcast(SPECIES, x);
        DoubleVector sum = fromArray(SPECIES, partials, slot * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector d = fromArray(SPECIES, t, from + j).sub(centre);
            sum = sum.add(d.mul(d).mul(fromArray(SPECIES, w, j)));
        }
        sum.intoArray(partials, slot * WIDTH);
    }

    static void squareDots3(
            double[] w, int count, int from, double[][] t, double[] query, double[] partials, int slot) {
        double[] t0 = t[0];
        double[] t1 = t[1];
        double[] t2 = t[2];
        DoubleVector x0 = broadcast(SPECIES, query[0]);
        DoubleVector x1 = broadcast(SPECIES, query[2]);
        DoubleVector x2 = broadcast(SPECIES, query[4]);
        int at = slot * WIDTH;
        DoubleVector s0 = fromArray(SPECIES, partials, at);
        DoubleVector s1 = fromArray(SPECIES, partials, at + WIDTH);
        DoubleVector s2 = fromArray(SPECIES, partials, at + 2 * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector weight = fromArray(SPECIES, w, j);
            DoubleVector d0 = fromArray(SPECIES, t0, from + j).sub(x0);
            DoubleVector d1 = fromArray(SPECIES, t1, from + j).sub(x1);
            DoubleVector d2 = fromArray(SPECIES, t2, from + j).sub(x2);
            s0 = d0.mul(d0).fma(weight, s0);
            s1 = d1.mul(d1).fma(weight, s1);
            s2 = d2.mul(d2).fma(weight, s2);
        }
        s0.intoArray(partials, at);
        s1.intoArray(partials, at + WIDTH);
        s2.intoArray(partials, at + 2 * WIDTH);
    }

    static void linearMoments(
            double[] w, int count, int from, double[][] t, double[] x, double[][] v, double[] partials, int slot) {
        double[] t0 = t[0];
        double[] t1 = t[1];
        double[] t2 = t[2];
        double[] v0 = v[0];
        double[] v1 = v[1];
        DoubleVector x0 = broadcast(SPECIES, x[0]);
        DoubleVector x1 = broadcast(SPECIES, x[1]);
        DoubleVector x2 = broadcast(SPECIES, x[2]);
        int at = slot * WIDTH;
        DoubleVector s0 = fromArray(SPECIES, partials, at);
        DoubleVector s1 = fromArray(SPECIES, partials, at + WIDTH);
        DoubleVector s2 = fromArray(SPECIES, partials, at + 2 * WIDTH);
        DoubleVector s3 = fromArray(SPECIES, partials, at + 3 * WIDTH);
        DoubleVector s4 = fromArray(SPECIES, partials, at + 4 * WIDTH);
        DoubleVector s5 = fromArray(SPECIES, partials, at + 5 * WIDTH);
        DoubleVector s6 = fromArray(SPECIES, partials, at + 6 * WIDTH);
        DoubleVector s7 = fromArray(SPECIES, partials, at + 7 * WIDTH);
        DoubleVector s8 = fromArray(SPECIES, partials, at + 8 * WIDTH);
        DoubleVector s9 = fromArray(SPECIES, partials, at + 9 * WIDTH);
        DoubleVector s10 = fromArray(SPECIES, partials, at + 10 * WIDTH);
        DoubleVector s11 = fromArray(SPECIES, partials, at + 11 * WIDTH);
        DoubleVector s12 = fromArray(SPECIES, partials, at + 12 * WIDTH);
        DoubleVector s13 = fromArray(SPECIES, partials, at + 13 * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector d0 = fromArray(SPECIES, t0, from + j).sub(x0);
            DoubleVector d1 = fromArray(SPECIES, t1, from + j).sub(x1);
            DoubleVector d2 = fromArray(SPECIES, t2, from + j).sub(x2);
            DoubleVector weight = fromArray(SPECIES, w, j);
            DoubleVector mass = weight.mul(fromArray(SPECIES, v0, from + j));
            DoubleVector value = weight.mul(fromArray(SPECIES, v1, from + j));
            DoubleVector m0 = mass.mul(d0);
            DoubleVector m1 = mass.mul(d1);
            DoubleVector m2 = mass.mul(d2);
            s0 = s0.add(mass);
            s1 = s1.add(m0);
            s2 = s2.add(m1);
            s3 = s3.add(m2);
            s4 = m0.fma(d0, s4);
            s5 = m0.fma(d1, s5);
            s6 = m0.fma(d2, s6);
            s7 = m1.fma(d1, s7);
            s8 = m1.fma(d2, s8);
            s9 = m2.fma(d2, s9);
            s10 = s10.add(value);
            s11 = value.fma(d0, s11);
            s12 = value.fma(d1, s12);
            s13 = value.fma(d2, s13);
        }
        s0.intoArray(partials, at);
        s1.intoArray(partials, at + WIDTH);
        s2.intoArray(partials, at + 2 * WIDTH);
        s3.intoArray(partials, at + 3 * WIDTH);
        s4.intoArray(partials, at + 4 * WIDTH);
        s5.intoArray(partials, at + 5 * WIDTH);
        s6.intoArray(partials, at + 6 * WIDTH);
        s7.intoArray(partials, at + 7 * WIDTH);
        s8.intoArray(partials, at + 8 * WIDTH);
        s9.intoArray(partials, at + 9 * WIDTH);
        s10.intoArray(partials, at + 10 * WIDTH);
        s11.intoArray(partials, at + 11 * WIDTH);
        s12.intoArray(partials, at + 12 * WIDTH);
        s13.intoArray(partials, at + 13 * WIDTH);
    }

    static void linearInfluence(
            double[] w, double[] out, int count, int from, double[][] t, double[] x, double[][] v, double[] factors) {
        double[] t0 = t[0];
        double[] t1 = t[1];
        double[] t2 = t[2];
        double[] v0 = v[0];
        double[] v1 = v[1];
        DoubleVector x0 = broadcast(SPECIES, x[0]);
        DoubleVector x1 = broadcast(SPECIES, x[1]);
        DoubleVector x2 = broadcast(SPECIES, x[2]);
        DoubleVector c0 = broadcast(SPECIES, factors[0]);
        DoubleVector c1 = broadcast(SPECIES, factors[1]);
        DoubleVector c2 = broadcast(SPECIES, factors[2]);
        DoubleVector c3 = broadcast(SPECIES, factors[3]);
        DoubleVector c4 = broadcast(SPECIES, factors[4]);
        DoubleVector c5 = broadcast(SPECIES, factors[5]);
        DoubleVector c6 = broadcast(SPECIES, factors[6]);
        DoubleVector c7 = broadcast(SPECIES, factors[7]);
        DoubleVector c8 = broadcast(SPECIES, factors[8]);
        DoubleVector c9 = broadcast(SPECIES, factors[9]);
        DoubleVector c10 = broadcast(SPECIES, factors[10]);
        DoubleVector c11 = broadcast(SPECIES, factors[11]);
        DoubleVector c12 = broadcast(SPECIES, factors[12]);
        DoubleVector c13 = broadcast(SPECIES, factors[13]);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector d0 = fromArray(SPECIES, t0, from + j).sub(x0);
            DoubleVector d1 = fromArray(SPECIES, t1, from + j).sub(x1);
            DoubleVector d2 = fromArray(SPECIES, t2, from + j).sub(x2);
            DoubleVector along0 = d2.fma(c6, d1.fma(c5, d0.fma(c4, c1)));
            DoubleVector along1 = d2.fma(c8, d1.fma(c7, c2));
            DoubleVector mass = d0.fma(along0, d1.fma(along1, d2.fma(d2.fma(c9, c3), c0)));
            DoubleVector value = d2.fma(c13, d1.fma(c12, d0.fma(c11, c10)));
            mass.fma(fromArray(SPECIES, v0, from + j), value.mul(fromArray(SPECIES, v1, from + j)))
                    .mul(fromArray(SPECIES, w, j))
                    .intoArray(out, j);
        }
    }

    static void constantInfluence(double[] w, double[] out, int count, int from, double[][] v, double[] factors) {
        double[] v0 = v[0];
        double[] v1 = v[1];
        DoubleVector c0 = broadcast(SPECIES, factors[0]);
        DoubleVector c1 = broadcast(SPECIES, factors[1]);
        for (int j = 0; j < count; j += LANES) {
            c0.fma(fromArray(SPECIES, v0, from + j), c1.mul(fromArray(SPECIES, v1, from + j)))
                    .mul(fromArray(SPECIES, w, j))
                    .intoArray(out, j);
        }
    }

    static void spreadConstantInfluence(
            double[] w,
            int count,
            int from,
            double[][] v,
            double[] factors,
            double[] t,
            double x,
            double[] totals,
            double[] partials) {
        double[] v0 = v[0];
        double[] v1 = v[1];
        DoubleVector c0 = broadcast(SPECIES, factors[0]);
        DoubleVector c1 = broadcast(SPECIES, factors[1]);
        DoubleVector centre = broadcast(SPECIES, x);
        DoubleVector sum = fromArray(SPECIES, partials, 0);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector influence = c0.fma(fromArray(SPECIES, v0, from + j), c1.mul(fromArray(SPECIES, v1, from + j)))
                    .mul(fromArray(SPECIES, w, j));
            DoubleVector d = fromArray(SPECIES, t, from + j).sub(centre);
            influence.add(fromArray(SPECIES, totals, j)).intoArray(totals, j);
            sum = sum.add(d.mul(d).mul(influence));
        }
        sum.intoArray(partials, 0);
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
        DoubleVector s8 = fromArray(SPECIES, partials, at + 8 * WIDTH);
        DoubleVector s9 = fromArray(SPECIES, partials, at + 9 * WIDTH);
        DoubleVector s10 = fromArray(SPECIES, partials, at + 10 * WIDTH);
        DoubleVector s11 = fromArray(SPECIES, partials, at + 11 * WIDTH);
        for (int j = 0; j < count; j += LANES) {
            DoubleVector term = fromArray(SPECIES, w, j);
            DoubleVector d1 = fromArray(SPECIES, d, j);
            DoubleVector d2 = d1.mul(d1);
            DoubleVector d3 = d2.mul(d1);
            s0 = s0.add(term);
            s1 = term.fma(d1, s1);
            s2 = term.fma(d2, s2);
            term = term.mul(d3);
            s3 = s3.add(term);
            s4 = term.fma(d1, s4);
            s5 = term.fma(d2, s5);
            term = term.mul(d3);
            s6 = s6.add(term);
            s7 = term.fma(d1, s7);
            s8 = term.fma(d2, s8);
            term = term.mul(d3);
            s9 = s9.add(term);
            s10 = term.fma(d1, s10);
            s11 = term.fma(d2, s11);
            term.mul(d3).intoArray(w, j);
        }
        s0.intoArray(partials, at);
        s1.intoArray(partials, at + WIDTH);
        s2.intoArray(partials, at + 2 * WIDTH);
        s3.intoArray(partials, at + 3 * WIDTH);
        s4.intoArray(partials, at + 4 * WIDTH);
        s5.intoArray(partials, at + 5 * WIDTH);
        s6.intoArray(partials, at + 6 * WIDTH);
        s7.intoArray(partials, at + 7 * WIDTH);
        s8.intoArray(partials, at + 8 * WIDTH);
        s9.intoArray(partials, at + 9 * WIDTH);
        s10.intoArray(partials, at + 10 * WIDTH);
        s11.intoArray(partials, at + 11 * WIDTH);
    }
}
