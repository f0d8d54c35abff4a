package org.kernfill.internal.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Curves that are costly to compute, kept as polynomials on short pieces. Each piece is computed at its Chebyshev nodes.
 * The last coefficients of a smooth curve fall quickly, so their size estimates the error; a piece on which it is too
 * large is divided and tried again. What never becomes accurate is left out, for the caller to compute. Immutable.
 */
public final class PiecewiseChebyshev {
    private static final int TAIL = 3;

    /** Between the nodes of a rough curve, the error can be a few times the last coefficients. */
    private static final double SAFETY = 4;

    public record Span(double low, double high) {}

    /** What is known of the curves. */
    public interface Curves {
        /** By curve and point, at rising points. A curve that is NaN at every node of a piece is NaN on all of it. */
        double[][] at(double[] points);

        /** The error allowed in one curve on a piece, given its values at the nodes. */
        double allowedError(int curve, Span span, double[] atNodes);

        /** The rising pieces to try in place of these; none to give up. */
        List<Span> divide(List<Span> inaccurate);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Piece(Span span, double[][] coefficients) {}

    private final Chebyshev basis;
    private final Piece[] pieces;
    private final double[] highs;

    public PiecewiseChebyshev(Chebyshev basis, List<Span> first, Curves curves) {
        this.basis = basis;
        List<Piece> kept = new ArrayList<>();
        for (List<Span> open = first; !open.isEmpty(); ) {
            double[][] values = curves.at(open.stream()
                    .flatMapToDouble(span -> Arrays.stream(basis.nodes(span.low, span.high)))
                    .toArray());
            List<Span> inaccurate = new ArrayList<>();
            for (int p = 0; p < open.size(); p++) {
                double[][] coefficients = new double[values.length][];
                boolean accurate = true;
                for (int k = 0; k < values.length; k++) {
                    double[] own = Arrays.copyOfRange(values[k], p * basis.count(), (p + 1) * basis.count());
                    coefficients[k] = basis.coefficients(own);
                    accurate &= SAFETY * basis.tail(TAIL, own, 0, 1) <= curves.allowedError(k, open.get(p), own)
                            || Arrays.stream(own).allMatch(Double::isNaN);
                }
                if (accurate) {
                    kept.add(new Piece(open.get(p), coefficients));
                } else {
                    inaccurate.add(open.get(p));
                }
            }
            open = curves.divide(inaccurate);
        }
        pieces = kept.stream()
                .sorted(Comparator.comparingDouble(piece -> piece.span.low))
                .toArray(Piece[]::new);
        highs = Stream.of(pieces).mapToDouble(piece -> piece.span.high).toArray();
    }

    /** Writes each curve's value at a point; false if no piece holds it. The scratch has a place for each node. */
    public boolean at(double point, double[] values, double[] scratch) {
        int p = Bisection.firstAtLeast(highs, point);
        if (p == pieces.length || point < pieces[p].span.low) {
            return false;
        }
        Span span = pieces[p].span;
        basis.polynomials(2 * (point - span.low) / (span.high - span.low) - 1, scratch, 0);
        for (int k = 0; k < values.length; k++) {
            values[k] = Columns.dot(pieces[p].coefficients[k], scratch);
        }
        return true;
    }
}
