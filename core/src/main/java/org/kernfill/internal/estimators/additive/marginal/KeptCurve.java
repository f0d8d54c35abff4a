package org.kernfill.internal.estimators.additive.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Chebyshev;
import org.kernfill.internal.numeric.Columns;

/**
 * A smooth curve that is costly to compute, kept as polynomials on pieces about two kernel widths long. A piece is
 * halved until its last coefficients show it to be accurate, and one that never is, is left out. Immutable.
 */
final class KeptCurve {
    static final Chebyshev BASIS = new Chebyshev(24);

    private static final double WIDTHS_PER_PIECE = 2;

    /** The last coefficients, whose sum estimates the error, and how far the error may pass that sum. */
    private static final int TAIL = 3;

    private static final double SAFETY = 3;
    private static final int MOST_HALVINGS = 8;

    /** With more pieces than this, only those that hold as many donors as nodes are kept. */
    private static final int MOST_PIECES = 2000;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Piece(double low, double high, double[] coefficients) {
        Piece(double low, double high) {
            this(low, high, new double[0]);
        }
    }

    private final Piece[] pieces;
    private final double[] highs;

    /**
     * @param donors the term's values in rising order
     * @param curve the values at any points, with NaN where the curve need not be smooth
     * @param leastSize errors are measured against the curve's own size, or this if that is less
     */
    KeptCurve(
            ContinuousFamily family,
            double h,
            double[] donors,
            UnaryOperator<double[]> curve,
            double tolerance,
            double leastSize) {
        List<Piece> kept = new ArrayList<>();
        List<Piece> open = cover(family, h, donors);
        // Noise that no halving removes must not multiply the work.
        int most = 2 * open.size() + 16;
        for (int round = 0; round <= MOST_HALVINGS && !open.isEmpty() && open.size() <= most; round++) {
            double[] values = curve.apply(open.stream()
                    .flatMapToDouble(piece -> Arrays.stream(BASIS.nodes(piece.low, piece.high)))
                    .toArray());
            List<Piece> halves = new ArrayList<>();
            for (int p = 0; p < open.size(); p++) {
                Piece piece = open.get(p);
                double[] own = Arrays.copyOfRange(values, p * BASIS.count(), (p + 1) * BASIS.count());
                double[] coefficients = BASIS.coefficients(own);
                double tail = Arrays.stream(coefficients)
                        .skip(BASIS.count() - TAIL)
                        .map(Math::abs)
                        .sum();
                double middle = piece.low / 2 + piece.high / 2;
                if (SAFETY * tail <= tolerance * Math.max(leastSize, Math.abs(coefficients[0]))) {
                    kept.add(new Piece(piece.low, piece.high, coefficients));
                } else if (!Double.isNaN(tail) && piece.low < middle && middle < piece.high) {
                    halves.addAll(List.of(new Piece(piece.low, middle), new Piece(middle, piece.high)));
                }
            }
            open = halves;
        }
        pieces = kept.stream().sorted(Comparator.comparingDouble(Piece::low)).toArray(Piece[]::new);
        highs = Stream.of(pieces).mapToDouble(Piece::high).toArray();
    }

    /** Pieces over the donors and a kernel width to either side of each run of them, within the kernel's support. */
    private static List<Piece> cover(ContinuousFamily family, double h, double[] donors) {
        List<Piece> all = new ArrayList<>();
        double end = Double.NEGATIVE_INFINITY;
        for (double donor : donors) {
            double width = family.standardDeviation(h, donor);
            double wanted = supported(family, donor + width, donor);
            for (double low = Math.max(end, supported(family, donor - width, donor)); low < wanted; low = end) {
                end = supported(family, low + WIDTHS_PER_PIECE * width, wanted);
                if (end <= low) {
                    break;
                }
                all.add(new Piece(low, end));
            }
        }
        return all.size() <= MOST_PIECES
                ? all
                : all.stream()
                        .filter(piece ->
                                Bisection.firstAtLeast(donors, piece.high) - Bisection.firstAtLeast(donors, piece.low)
                                        >= BASIS.count())
                        .toList();
    }

    private static double supported(ContinuousFamily family, double value, double otherwise) {
        return family.supportProblem(value) == null ? value : otherwise;
    }

    /** NaN outside the pieces, and at the low end of a run of them, where a kernel may jump. The scratch has a place for each node. */
    double at(double point, double[] scratch) {
        int p = Bisection.firstAtLeast(highs, point);
        if (p == pieces.length || point <= pieces[p].low) {
            return Double.NaN;
        }
        BASIS.polynomials(2 * (point - pieces[p].low) / (pieces[p].high - pieces[p].low) - 1, scratch, 0);
        return Columns.dot(pieces[p].coefficients, scratch);
    }
}
