package org.kernfill.internal.engine.grid.axis;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.TermWeights;
import org.kernfill.internal.numeric.Chebyshev;
import org.kernfill.internal.numeric.Memo;

/**
 * Any smooth kernel, by interpolation on both sides. The values are cut into pieces about as long as the kernel is wide
 * there, and shorter where it is not smooth, as at the origin of a gamma kernel. Between two pieces the weight is a
 * polynomial in both points, whose error is measured at their ends and middles, where interpolation errs most.
 */
final class ChebyshevAxis extends GridAxis {
    /** The step in log h by which a log weight is differenced. */
    private static final double STEP = 1e-5;

    /** How far the error between the probes may pass that at them. */
    private static final double SAFETY = 3;

    private static final double ROUNDING = 4e-15;
    private static final double[] PROBES = {-1, 0, 1};

    private final GridTerm term;
    private final Chebyshev basis;
    private final Pieces donorPieces;
    private final Pieces queryPieces;

    /** For each of the queries' pieces, the range of the donors' pieces that have weight. */
    private final int[] firsts;

    private final int[] ends;
    private final Memo<Moment, Interpolants> interpolants = new Memo<>(Integer.MAX_VALUE);
    private final Memo<Integer, Bounds> bounds = new Memo<>(Integer.MAX_VALUE);

    /** The errors are by the queries' piece, and then by the donors' from its first. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Interpolants(BandMatrix transfer, double[][] errors) {}

    ChebyshevAxis(
            int axis, GridTerm term, Chebyshev basis, Pieces donorPieces, Pieces queryPieces, GridAccuracy accuracy) {
        super(axis, side(axis, basis, donorPieces, accuracy), side(axis, basis, queryPieces, accuracy));
        this.term = term;
        this.basis = basis;
        this.donorPieces = donorPieces;
        this.queryPieces = queryPieces;
        firsts = new int[queryPieces.count()];
        ends = new int[firsts.length];
        TermWeights kernel = term.kernel();
        for (int q = 0; q < firsts.length; q++) {
            for (int d = donorPieces.count() - 1; d >= 0; d--) {
                if (kernel.largestLog(queryPieces.low(q), queryPieces.high(q), donorPieces.low(d), donorPieces.high(d))
                        > accuracy.logCutoff()) {
                    firsts[q] = d;
                    ends[q] = Math.max(ends[q], d + 1);
                }
            }
        }
    }

    private static Side side(int axis, Chebyshev basis, Pieces pieces, GridAccuracy accuracy) {
        int spans = (accuracy.hasFineSpans() ? 4 : 2) * (accuracy.isLoose() ? 2 : 1);
        return Side.of(axis, basis.count(), basis.count(), pieces.count(), spans);
    }

    @Override
    public int span(boolean query, double value) {
        Pieces pieces = query ? queryPieces : donorPieces;
        int piece = pieces.find(value);
        int spans = donors.spansPerBin();
        return piece * spans + Math.min(spans - 1, (int) ((pieces.place(piece, value) + 1) / 2 * spans));
    }

    @Override
    public void stencils(
            Loops loops, boolean query, int bin, double[] points, int count, double[][] tables, double[] scratch) {
        Pieces pieces = query ? queryPieces : donorPieces;
        int columns = donors.columns();
        for (int point = 0; point < count; point++) {
            basis.polynomials(pieces.place(bin, points[point]), tables[0], point * columns);
        }
    }

    @Override
    public int rank() {
        return basis.count();
    }

    @Override
    public void places(boolean query, int bin, double[] column, int from, int count, double[] out) {
        Pieces pieces = query ? queryPieces : donorPieces;
        for (int point = 0; point < count; point++) {
            out[point] = pieces.place(bin, column[from + point]);
        }
    }

    @Override
    public boolean hasTransfer() {
        return true;
    }

    @Override
    public BandMatrix transfer(Job job, Moment moment) {
        return interpolants.get(moment, () -> interpolate(job, moment)).transfer();
    }

    private Interpolants interpolate(Job job, Moment moment) {
        double[][][][] coefficients = new double[firsts.length][][][];
        double[][] errors = new double[firsts.length][];
        job.forEach(firsts.length, q -> {
            DoubleBinaryOperator weight = weights(moment);
            coefficients[q] = new double[ends[q] - firsts[q]][][];
            errors[q] = new double[ends[q] - firsts[q]];
            for (int d = firsts[q]; d < ends[q]; d++) {
                coefficients[q][d - firsts[q]] = coefficients(weight, q, d);
                errors[q][d - firsts[q]] = error(weight, q, d, coefficients[q][d - firsts[q]]);
            }
        });
        int n = basis.count();
        return new Interpolants(
                matrix(
                        queries.nodes(),
                        n,
                        (row, column) -> coefficients[row / n][column / n - firsts[row / n]][column % n][row % n]),
                errors);
    }

    /** A matrix with this many rows and columns for each piece. */
    private BandMatrix matrix(int rows, int perPiece, BandMatrix.Entries entries) {
        return new BandMatrix(
                axis,
                rows,
                row -> row / perPiece < firsts.length ? firsts[row / perPiece] * perPiece : 0,
                row -> row / perPiece < firsts.length ? ends[row / perPiece] * perPiece : 0,
                entries);
    }

    /** By the donor's degree, and then the query's. */
    private double[][] coefficients(DoubleBinaryOperator weight, int q, int d) {
        double[] xs = basis.nodes(queryPieces.low(q), queryPieces.high(q));
        double[] ts = basis.nodes(donorPieces.low(d), donorPieces.high(d));
        double[][] byDegree = new double[ts.length][xs.length];
        double[] values = new double[ts.length];
        for (int node = 0; node < xs.length; node++) {
            for (int other = 0; other < ts.length; other++) {
                values[other] = weight.applyAsDouble(xs[node], ts[other]);
            }
            double[] along = basis.coefficients(values);
            for (int degree = 0; degree < along.length; degree++) {
                byDegree[degree][node] = along[degree];
            }
        }
        Arrays.setAll(byDegree, degree -> basis.coefficients(byDegree[degree]));
        return byDegree;
    }

    private double error(DoubleBinaryOperator weight, int q, int d, double[][] coefficients) {
        double error = 0;
        double[] along = new double[coefficients.length];
        for (double u : PROBES) {
            Arrays.setAll(along, degree -> basis.value(coefficients[degree], u));
            for (double v : PROBES) {
                double exact = weight.applyAsDouble(queryPieces.value(q, u), donorPieces.value(d, v));
                error = Math.max(error, SAFETY * Math.abs(basis.value(along, v) - exact) + ROUNDING * Math.abs(exact));
            }
        }
        return error;
    }

    /** The moment between two of the pieces' values, for one thread. */
    private DoubleBinaryOperator weights(Moment moment) {
        TermWeights kernel = term.kernel();
        TermWeights wider = term.kernel(Math.exp(STEP));
        TermWeights narrower = term.kernel(Math.exp(-STEP));
        return (x, t) -> {
            double weight = Math.exp(kernel.log(x, t));
            for (int power = 0; power < moment.power(); power++) {
                weight *= (t - x) / term.unit();
            }
            return moment.derived() && weight != 0
                    ? weight * (wider.log(x, t) - narrower.log(x, t)) / (2 * STEP)
                    : weight;
        };
    }

    @Override
    public DoubleUnaryOperator ownWeights(Moment moment) {
        DoubleBinaryOperator weight = weights(moment);
        return x -> weight.applyAsDouble(x, x);
    }

    @Override
    public Bounds bounds(Job job, int power) {
        Moment moment = new Moment(power, false);
        double[][] errors =
                interpolants.get(moment, () -> interpolate(job, moment)).errors();
        int n = donors.spansPerBin();
        BandMatrix.Entries error = (row, column) -> errors[row / n][column / n - firsts[row / n]];
        return bounds.get(power, () -> {
            TermWeights kernel = term.kernel();
            return new Bounds(
                    matrix(queries.spans(), n, (row, column) -> bound(kernel, row, column, power, false)),
                    matrix(
                            queries.spans(),
                            n,
                            (row, column) -> bound(kernel, row, column, power, true) + error.at(row, column)),
                    matrix(queries.spans(), n, error));
        });
    }

    private double bound(TermWeights kernel, int querySpan, int donorSpan, int power, boolean upper) {
        int n = donors.spansPerBin();
        double lowX = queryPieces.value(querySpan / n, 2.0 * (querySpan % n) / n - 1);
        double highX = queryPieces.value(querySpan / n, 2.0 * (querySpan % n + 1) / n - 1);
        double lowT = donorPieces.value(donorSpan / n, 2.0 * (donorSpan % n) / n - 1);
        double highT = donorPieces.value(donorSpan / n, 2.0 * (donorSpan % n + 1) / n - 1);
        double distance =
                upper ? Math.max(highT - lowX, highX - lowT) : Math.max(0, Math.max(lowT - highX, lowX - highT));
        double log = upper ? kernel.largestLog(lowX, highX, lowT, highT) : kernel.smallestLog(lowX, highX, lowT, highT);
        return Math.exp(log) * Math.pow(distance / term.unit(), power);
    }

    @Override
    public double farthest() {
        return term.farthest(queryPieces.low(0), queryPieces.high(firsts.length - 1));
    }

    @Override
    public double transferCost() {
        return GridCosts.TRANSFER_ENTRY
                * basis.count()
                * basis.count()
                * IntStream.range(0, ends.length).map(q -> ends[q] - firsts[q]).sum();
    }
}
