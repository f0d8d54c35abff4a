package org.kernfill.internal.engine.grid.axis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Chebyshev;
import org.kernfill.internal.numeric.Memo;

/**
 * A Gaussian of variance h² is the convolution of two of variance h²/2, and the trapezoid rule on equally spaced nodes
 * does that integral to the same relative error however far apart the two points are. Both stencils are positive, so
 * nothing cancels. A moment (t − x)^a puts the Hermite polynomial of degree a into the query's stencil.
 *
 * <p>On the first two axes the stencils are interpolated within each bin, which is the same as interpolating the weight
 * in both its points. On p Chebyshev nodes of a half-width a, that errs by at most 2(a/2)^p/p! times the p-th derivative.
 *
 * <p>Lengths here are in bandwidths unless they are said to be values.
 */
final class GaussianAxis extends GridAxis {
    /** The relative error of two stencils, from their exps and their sums. */
    private static final double ROUNDING = 1e-13;

    /** The rounding of a Chebyshev series, as a share of the largest weight between the two bins. */
    private static final double SERIES_ROUNDING = 4e-15;

    /** The step at which a derivative is sampled for its largest value; its waves are over ten times as long. */
    private static final double SAMPLING = 0.1;

    /** The share of the tolerance for an error that must pass through the bounds, which are loose by up to 30 times. */
    private static final double BOUNDED_SHARE = 1.0 / 250;

    /** The same for the error of one Chebyshev series, which falls off sooner with the distance. */
    private static final double SERIES_SHARE = 1.0 / 100;

    /** Nodes lie exactly on multiples of their step, which has ten bits, if no value is more steps than this from 0. */
    private static final double MOST_STEPS = 0x1p40;

    /** A stencil is 2^(−d²) at a distance d that is stretched by this. */
    private static final double STRETCH = Math.sqrt(Exp2.PER_NAT);

    private final double h;
    private final double unit;
    private final double origin;
    private final double step;
    private final double spacing;
    private final double reach;
    private final double perSpan;
    private final double halfWidth;
    private final int rank;

    /** The nodes of a bin, as their distance from its lower edge times {@link #STRETCH}. */
    private final double[] nodes;

    private final Memo<Integer, Bounds> bounds = new Memo<>(Integer.MAX_VALUE);

    private GaussianAxis(
            int axis, Side side, double h, double unit, double origin, double step, GridAccuracy accuracy) {
        super(axis, side, side);
        this.h = h;
        this.unit = unit;
        this.origin = origin;
        this.step = step;
        reach = Math.sqrt(-2 * accuracy.logCutoff());
        spacing = step / h;
        halfWidth = spacing * side.step() / 2;
        rank = rank(halfWidth, accuracy);
        perSpan = side.spansPerBin() / (side.step() * step);
        nodes = new double[side.columns()];
        Arrays.setAll(nodes, node -> STRETCH * spacing * (node - (side.window() - 1 - side.step()) / 2.0));
    }

    /** The axis for the values from low to high; null if those are too large beside the bandwidth h. */
    static @Nullable GaussianAxis of(int axis, double h, double unit, double low, double high, GridAccuracy accuracy) {
        int degree = accuracy.degree();
        double allowed = accuracy.tolerance() * (degree == 0 ? 1.0 / 15 : BOUNDED_SHARE);
        double spacing = 0.8;
        while (trapezoidError(spacing) * Math.pow(Math.PI / spacing, degree) > allowed) {
            spacing -= 0.005;
        }
        double radius = 3;
        while (Math.exp(-radius * radius) * Math.pow(2 * radius, degree) > accuracy.tolerance() * BOUNDED_SHARE) {
            radius += 0.02;
        }
        double grain = Math.scalb(1.0, Math.getExponent(h * spacing) - 9);
        double step = grain * Math.rint(h * spacing / grain);
        // A wider bin shares its nodes among more points, but needs as many more of them.
        int least = (int) Math.ceil(2 * radius / spacing) - 1;
        int fewest = axis == 1 ? 4 : 2;
        int window = axis == 0 ? least + fewest : padded(least + fewest, multiple(axis));
        int perBin = axis < 2 ? fewest : Math.min(8, (window - least) & -2);
        double origin = step * Math.floor(low / step);
        double bins = Math.floor((high - origin) / (perBin * step)) + 1;
        if (!(Math.max(-low, high) < MOST_STEPS * step && bins < 1e6)) {
            return null;
        }
        Side side = Side.of(axis, window, perBin, (int) bins, accuracy.hasFineSpans() ? perBin : perBin / 2);
        return new GaussianAxis(axis, side, h, unit, origin, step, accuracy);
    }

    /** By Cramér's inequality, the n-th derivative of a Gaussian is about √n!/2 at most; a moment adds its power to n. */
    private static int rank(double halfWidth, GridAccuracy accuracy) {
        int rank = 4;
        while (remainder(halfWidth, rank) * Math.sqrt(factorial(rank + accuracy.degree())) / 2
                > accuracy.tolerance() * SERIES_SHARE) {
            rank++;
        }
        return rank;
    }

    private static double remainder(double halfWidth, int rank) {
        return 2 * Math.pow(halfWidth / 2, rank) / factorial(rank);
    }

    private static double factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }

    private static double trapezoidError(double spacing) {
        return 2 * Math.exp(-Math.PI * Math.PI / (2 * spacing * spacing));
    }

    @Override
    public int span(boolean query, double value) {
        return Math.min(donors.bins() * donors.spansPerBin() - 1, (int) ((value - origin) * perSpan));
    }

    @Override
    public void stencils(
            Loops loops, boolean query, int bin, double[] points, int count, double[][] tables, double[] scratch) {
        int length = count * nodes.length;
        loops.offsets(points, Loops.padded(count), 0, points, origin + bin * donors.step() * step, STRETCH / h);
        loops.grids().bells(nodes, points, count, tables[0]);
        if (tables.length > 1) {
            // The Hermite polynomials take twice the distance.
            loops.grids().differences(nodes, points, count, scratch);
            loops.offsets(scratch, length, 0, scratch, 0, 2 / STRETCH);
        }
        for (int degree = 1; degree < tables.length; degree++) {
            loops.multiply(tables[degree - 1], tables[degree], length, 0, scratch);
            if (degree > 1) {
                loops.addScaled(tables[degree - 2], length, 0, tables[degree], 1 - degree);
            }
        }
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public void places(boolean query, int bin, double[] column, int from, int count, double[] out) {
        double edge = origin + bin * donors.step() * step;
        double scale = 2 / (donors.step() * step);
        for (int point = 0; point < count; point++) {
            out[point] = (column[from + point] - edge) * scale - 1;
        }
    }

    @Override
    Expansion expand(int table) {
        Chebyshev basis = new Chebyshev(rank);
        double[] places = basis.nodes(0, 2 * halfWidth);
        double[] values = new double[rank];
        double[][] byNode = new double[donors.window()][];
        for (int node = 0; node < byNode.length; node++) {
            for (int i = 0; i < rank; i++) {
                double distance = nodes[node] / STRETCH - places[i];
                values[i] = hermite(2 * distance, table) * StrictMath.exp(-distance * distance);
            }
            byNode[node] = basis.coefficients(values);
        }
        return new Expansion(rank, byNode.length, (degree, node) -> byNode[node][degree]);
    }

    /** The probabilists' Hermite polynomial. */
    private static double hermite(double value, int degree) {
        double before = 0;
        double last = 1;
        for (int n = 0; n < degree; n++) {
            double next = value * last - n * before;
            before = last;
            last = next;
        }
        return last;
    }

    /** The derivative of the log weight in log h is (t − x)²/h². */
    @Override
    public int table(Moment moment) {
        return moment.power() + (moment.derived() ? 2 : 0);
    }

    @Override
    public double scale(Moment moment) {
        return spacing * Math.sqrt(2 / Math.PI) * Math.pow(h / unit, moment.power());
    }

    @Override
    public double relativeError() {
        return trapezoidError(spacing) + ROUNDING;
    }

    @Override
    public double farthest() {
        return reach * h / unit;
    }

    @Override
    public double strayWeight(int power) {
        return 1.25 * seriesError(reach, reach, power) / Math.pow(reach, power);
    }

    @Override
    public Bounds bounds(Job job, int power) {
        return bounds.get(power, () -> {
            double span = 1 / (perSpan * h);
            int count = (int) (reach / span) + 2;
            double[] lower = new double[count];
            double[] upper = new double[count];
            double[] error = new double[count];
            for (int apart = 0; apart < count; apart++) {
                double near = Math.max(0, apart - 1) * span;
                double far = (apart + 1) * span;
                lower[apart] = Math.min(moment(near, power), moment(far, power));
                // The error is smooth in the distance, so a little more than its largest sample bounds it.
                double ofNodes = Math.max(error(apart * span, power), Math.max(error(near, power), error(far, power)));
                error[apart] = 1.25 * (ofNodes + seriesError(near, far, power));
                upper[apart] = moment(Math.max(near, Math.min(far, Math.sqrt(power))), power) + error[apart];
            }
            // The farther spans would add little to a lower bound.
            int nearby = Math.min(count, (int) ((3 + Math.sqrt(power)) / span) + 1);
            return new Bounds(
                    byDistance(lower, nearby, power), byDistance(upper, count, power), byDistance(error, count, power));
        });
    }

    private BandMatrix byDistance(double[] entries, int count, int power) {
        double scale = Math.pow(h / unit, power);
        return new BandMatrix(
                axis,
                queries.spans(),
                row -> Math.max(0, row - count + 1),
                row -> Math.min(donors.spans(), row + count),
                (row, column) -> scale * entries[Math.abs(row - column)]);
    }

    private static double moment(double distance, int power) {
        return Math.exp(-0.5 * distance * distance) * Math.pow(distance, power);
    }

    /** The error between points this far apart: the nodes outside either stencil, and for a moment the rule's own. */
    private double error(double distance, int power) {
        double edge = spacing * (donors.window() + 1 - donors.step()) / 2;
        double cut = 0;
        for (double node = edge; node < edge + 3 + distance / 2; node += spacing) {
            for (double other : new double[] {node - distance, node + distance}) {
                double polynomials = hermiteBound(2 * node, power) + hermiteBound(2 * other, power);
                cut += Math.exp(-node * node - other * other) * polynomials;
            }
        }
        double rule = trapezoidError(spacing) * Math.pow(Math.hypot(distance, Math.PI / spacing), power)
                + ROUNDING * hermiteBound(distance, power);
        return spacing * Math.sqrt(2 / Math.PI) * cut + (power == 0 ? 0 : rule * moment(distance, 0));
    }

    /** The error of interpolating in both points, at distances from near to far. */
    private double seriesError(double near, double far, int power) {
        if (axis == 2) {
            return 0;
        }
        // The derivative is taken somewhere in the point's bin.
        double derivative = 0;
        for (double at = Math.max(0, near - 2 * halfWidth); at < far + 2 * halfWidth + SAMPLING; at += SAMPLING) {
            derivative = Math.max(derivative, Math.abs(derivative(at, power, rank)) * Math.exp(-0.5 * at * at));
        }
        double largest = hermiteBound(far + 4 * halfWidth, power) * moment(Math.max(0, near - 4 * halfWidth), 0);
        return 2 * remainder(halfWidth, rank) * derivative + SERIES_ROUNDING * largest;
    }

    /** The n-th derivative of a moment over the Gaussian, up to its sign, by Leibniz's rule. */
    private static double derivative(double distance, int power, int n) {
        return power == 0
                ? hermite(distance, n)
                : distance * derivative(distance, power - 1, n) - n * derivative(distance, power - 1, n - 1);
    }

    private static double hermiteBound(double value, int degree) {
        return degree == 0 ? 1 : Math.pow(value * value + degree, degree / 2.0);
    }
}
