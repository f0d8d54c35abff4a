package org.kernfill.internal.estimators.additive.marginal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Chebyshev;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.PiecewiseChebyshev;
import org.kernfill.internal.numeric.PiecewiseChebyshev.Span;

/** Where a marginal mean is kept as a curve, and how accurately. For one use. */
final class MeanCurve implements PiecewiseChebyshev.Curves {
    static final Chebyshev BASIS = new Chebyshev(24);

    private static final double WIDTHS_PER_PIECE = 2;
    private static final int MOST_HALVINGS = 8;

    /** With more pieces than this, only those that hold as many donors as nodes are kept. */
    private static final int MOST_PIECES = 2000;

    private final UnaryOperator<double[]> means;
    private final double tolerance;
    private final double leastSize;
    private final int mostOpen;
    private int halvings;

    /** Errors are measured against the curve's own size, or {@code leastSize} if that is more. */
    MeanCurve(UnaryOperator<double[]> means, double tolerance, double leastSize, int firstPieces) {
        this.means = means;
        this.tolerance = tolerance;
        this.leastSize = leastSize;
        // Noise that no halving removes must not multiply the work.
        mostOpen = 2 * firstPieces + 16;
    }

    @Override
    public double[][] at(double[] points) {
        return new double[][] {means.apply(points)};
    }

    @Override
    public double allowedError(int curve, Span span, double[] atNodes) {
        return tolerance * Math.max(leastSize, Math.abs(Columns.sum(atNodes) / atNodes.length));
    }

    @Override
    public List<Span> divide(List<Span> inaccurate) {
        List<Span> halves = new ArrayList<>();
        for (Span span : inaccurate) {
            double middle = span.low() / 2 + span.high() / 2;
            if (span.low() < middle && middle < span.high()) {
                halves.addAll(List.of(new Span(span.low(), middle), new Span(middle, span.high())));
            }
        }
        return ++halvings > MOST_HALVINGS || halves.size() > mostOpen ? List.of() : halves;
    }

    /** Pieces over the donors and a kernel width to either side of each run of them, within the kernel's support. */
    static List<Span> cover(ContinuousFamily family, double h, double[] donors) {
        List<Span> all = new ArrayList<>();
        double end = Double.NEGATIVE_INFINITY;
        for (double donor : donors) {
            double width = family.standardDeviation(h, donor);
            double wanted = supported(family, donor + width, donor);
            for (double low = Math.max(end, supported(family, donor - width, donor)); low < wanted; low = end) {
                end = supported(family, low + WIDTHS_PER_PIECE * width, wanted);
                if (end <= low) {
                    break;
                }
                all.add(new Span(low, end));
            }
        }
        return all.size() <= MOST_PIECES
                ? all
                : all.stream()
                        .filter(piece -> Bisection.firstAtLeast(donors, piece.high())
                                        - Bisection.firstAtLeast(donors, piece.low())
                                >= BASIS.count())
                        .toList();
    }

    private static double supported(ContinuousFamily family, double value, double otherwise) {
        return family.supportProblem(value) == null ? value : otherwise;
    }
}
