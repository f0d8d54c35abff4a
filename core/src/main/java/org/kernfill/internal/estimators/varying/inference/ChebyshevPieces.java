package org.kernfill.internal.estimators.varying.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Chebyshev;
import org.kernfill.internal.numeric.Columns;

/**
 * Positive curves that are costly to compute, at many points. They are computed at the Chebyshev nodes of short pieces
 * and interpolated. A piece is halved until its error is small enough, and one with few points is computed at those.
 */
final class ChebyshevPieces {
    private static final Chebyshev NODES = new Chebyshev(16);

    /** The last coefficients, whose sum estimates the error. */
    private static final int TAIL = 4;

    /** Between the nodes of a rough curve, the error can be a few times that sum. */
    private static final double SAFETY = 4;

    /** What is known of the curves. */
    interface Curve {
        /** By curve and point, at ascending points. */
        double[][] at(double[] points);

        /** How long a piece that starts here may be at most. */
        double longestPiece(double start);

        /** The error allowed in one curve on a piece, given its smallest value there. */
        double allowedError(int curve, double low, double high, double smallest);
    }

    /** The points from one position up to another. */
    private record Piece(int from, int to) {}

    private final double[] points;
    private final Curve curve;
    private final double[][] values;
    private final IntStream.Builder direct = IntStream.builder();
    private List<Piece> open = new ArrayList<>();

    private ChebyshevPieces(double[] points, int curves, Curve curve) {
        this.points = points;
        this.curve = curve;
        values = new double[curves][points.length];
    }

    /** By curve and point; the points ascend without ties. */
    static double[][] evaluate(double[] points, int curves, Curve curve) {
        ChebyshevPieces pieces = new ChebyshevPieces(points, curves, curve);
        pieces.offer(0, points.length);
        while (!pieces.open.isEmpty()) {
            pieces.tryOpenPieces();
        }
        int[] rest = pieces.direct.build().sorted().toArray();
        double[][] exact = curve.at(Columns.gather(points, rest));
        for (int k = 0; k < curves; k++) {
            for (int i = 0; i < rest.length; i++) {
                pieces.values[k][rest[i]] = exact[k][i];
            }
        }
        return pieces.values;
    }

    private void offer(int from, int to) {
        if (to - from <= 2 * NODES.count()) {
            IntStream.range(from, to).forEach(direct);
        } else if (points[to - 1] - points[from] > curve.longestPiece(points[from])) {
            halve(from, to);
        } else {
            open.add(new Piece(from, to));
        }
    }

    private void halve(int from, int to) {
        int middle = Bisection.firstAbove(points, from + 1, to - 1, points[from] / 2 + points[to - 1] / 2);
        offer(from, middle);
        offer(middle, to);
    }

    private void tryOpenPieces() {
        List<Piece> pieces = open;
        open = new ArrayList<>();
        double[][] atNodes = curve.at(pieces.stream()
                .flatMapToDouble(piece -> Arrays.stream(NODES.nodes(points[piece.from], points[piece.to - 1])))
                .toArray());
        for (int p = 0; p < pieces.size(); p++) {
            Piece piece = pieces.get(p);
            double[][] coefficients = new double[values.length][];
            boolean accurate = true;
            for (int k = 0; k < values.length; k++) {
                double[] own = Arrays.copyOfRange(atNodes[k], p * NODES.count(), (p + 1) * NODES.count());
                coefficients[k] = NODES.coefficients(own);
                accurate &= isAccurate(k, piece, own, coefficients[k]);
            }
            if (accurate) {
                interpolate(piece, coefficients);
            } else {
                halve(piece.from, piece.to);
            }
        }
    }

    /** A curve that is NaN at every node is NaN on the whole piece. */
    private boolean isAccurate(int k, Piece piece, double[] atNodes, double[] coefficients) {
        double tail = Arrays.stream(coefficients, coefficients.length - TAIL, coefficients.length)
                .map(Math::abs)
                .sum();
        double smallest = Arrays.stream(atNodes).min().orElseThrow();
        return SAFETY * tail <= curve.allowedError(k, points[piece.from], points[piece.to - 1], smallest)
                || Arrays.stream(atNodes).allMatch(Double::isNaN);
    }

    private void interpolate(Piece piece, double[][] coefficients) {
        double low = points[piece.from];
        double length = points[piece.to - 1] - low;
        double[] polynomials = new double[NODES.count()];
        for (int point = piece.from; point < piece.to; point++) {
            NODES.polynomials(2 * (points[point] - low) / length - 1, polynomials, 0);
            for (int k = 0; k < values.length; k++) {
                values[k][point] = Math.max(0, Columns.dot(coefficients[k], polynomials));
            }
        }
    }
}
