package org.kernfill.internal.engine.grid.axis;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.weights.TermWeights;
import org.kernfill.internal.numeric.Chebyshev;

/** One continuous term of the sums, and the axis that suits it for given points. */
public record GridTerm(Pairs pairs, int index, double bandwidth, double unit, GridAccuracy accuracy) {
    /** The length of a piece, in kernel widths, on which 16 nodes interpolate to about 1e-13. */
    private static final double PIECE = 1.5;

    /** Six nodes do as much on a piece this long. */
    private static final double FLAT_PIECE = 0.03;

    /** The share of the tolerance that one piece's error may have; the bounds that it passes through are loose. */
    private static final double PIECE_SHARE = 1.0 / 400;

    /** Where the other point lies when a piece is tried, in kernel widths from its middle. */
    private static final double[] TRIALS = {-4, -2, 0, 2, 4};

    /** For one thread. */
    public TermWeights kernel() {
        return kernel(1);
    }

    public TermWeights kernel(double bandwidthFactor) {
        return TermWeights.of(pairs.kernels().get(index), pairs.form, bandwidth * bandwidthFactor);
    }

    public double[] donors() {
        return pairs.donors().column(index);
    }

    public double[] queries() {
        return pairs.queries().column(index);
    }

    /** About how many kernel widths long a range is. */
    public double widths(Extent extent) {
        TermWeights kernel = kernel();
        double step = (extent.high() - extent.low()) / 8;
        return step == 0
                ? 0
                : IntStream.range(0, 8)
                        .mapToDouble(k -> step / kernel.width(extent.low() + (k + 0.5) * step))
                        .sum();
    }

    /** The distance in units from a range of queries to the farthest donor. */
    public double farthest(double low, double high) {
        return Math.max(pairs.prepared.high(index) - low, high - pairs.prepared.low(index)) / unit;
    }

    /** The values outside which no donor has weight for these queries; its least positive value is a guess. */
    public Extent reach(Extent queries) {
        double low = edge(queries, pairs.prepared.low(index));
        double high = edge(queries, pairs.prepared.high(index));
        return new Extent(low, high, 1e-6 * Math.min(high, kernel().width(low)));
    }

    /** From one end of the donors towards the queries, the last value that is too far from them. */
    private double edge(Extent queries, double end) {
        TermWeights kernel = kernel();
        double outside = end;
        double inside = Math.max(pairs.prepared.low(index), Math.min(pairs.prepared.high(index), queries.low()));
        for (int halving = 0; halving < 100; halving++) {
            double middle = outside / 2 + inside / 2;
            double log = kernel.largestLog(queries.low(), queries.high(), Math.min(end, middle), Math.max(end, middle));
            outside = log < accuracy.logCutoff() ? middle : outside;
            inside = log < accuracy.logCutoff() ? inside : middle;
        }
        return outside;
    }

    /** Null if the points are too far apart for one axis. */
    @Nullable
    public GridAxis axis(int axis, Extent queries, Extent donors) {
        TermWeights kernel = kernel();
        boolean symmetric = pairs.kernels().get(index).isSymmetric();
        double low = Math.min(queries.low(), donors.low());
        double high = Math.max(queries.high(), donors.high());
        double length = accuracy.isLoose() ? 2 * PIECE : PIECE;
        double widths = (high - low) / kernel.width(low);
        if (symmetric && widths > length) {
            return GaussianAxis.of(axis, kernel.width(low), unit, low, high, accuracy);
        }
        Chebyshev basis = new Chebyshev(
                GridAxis.padded(widths < FLAT_PIECE ? 6 : accuracy.isLoose() ? 12 : 16, GridAxis.multiple(axis)));
        DoubleUnaryOperator step = value -> length * kernel.width(value);
        // A short piece holds few donors, so its error may be larger. Every query needs its own accuracy.
        Pieces ofDonors = Pieces.cover(
                donors,
                !symmetric,
                step,
                (from, to) -> excess(basis, (t, x) -> kernel.log(x, t), from, to, queries)
                        * Math.min(1, (to - from) / kernel.width(to)),
                symmetric ? 0 : 40);
        Pieces ofQueries = Pieces.cover(
                queries,
                !symmetric,
                step,
                (from, to) -> excess(basis, kernel::log, from, to, donors),
                symmetric ? 0 : 12);
        return ofDonors == null || ofQueries == null
                ? null
                : new ChebyshevAxis(axis, this, basis, ofDonors, ofQueries, accuracy);
    }

    /** The error of interpolating a weight in its first argument, at the ends of a piece, over what is allowed. */
    private double excess(Chebyshev basis, DoubleBinaryOperator log, double low, double high, Extent others) {
        double width = kernel().width(high);
        double worst = 0;
        for (double trial : TRIALS) {
            double other = Math.max(others.low(), Math.min(others.high(), low / 2 + high / 2 + trial * width));
            DoubleUnaryOperator weight = value -> Math.exp(log.applyAsDouble(value, other));
            double[] coefficients = basis.coefficients(
                    Arrays.stream(basis.nodes(low, high)).map(weight).toArray());
            worst = Math.max(worst, Math.abs(basis.value(coefficients, -1) - weight.applyAsDouble(low)));
            worst = Math.max(worst, Math.abs(basis.value(coefficients, 1) - weight.applyAsDouble(high)));
        }
        // Halving a piece does nothing against the rounding of its nodes.
        return worst / (accuracy.tolerance() * PIECE_SHARE + 8 * Math.ulp(high) / width);
    }
}
