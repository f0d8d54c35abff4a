package org.kernfill.internal.smoothing.local;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.run.Job;

/**
 * Solves nearly singular windows from their rows, so that neither the rank nor the fit depends on the path that took
 * the moments. For one thread.
 *
 * <p>Gram–Schmidt turns any weighted rows into one row for each unknown that give the same least squares. So a window is
 * read a tile at a time, each together with the few rows that stand for those before it. Negative weights could cancel a
 * pivot on the way, so they have rows of their own.
 */
public final class RowFits {
    /** A smaller share of a window's weight cannot move even a nearly singular fit. */
    private static final double NEGLIGIBLE = 1e-36;

    /** Smaller weights are passed over, since their products would be subnormal, which is slow. */
    private static final double LEAST_WEIGHT = 1e-200;

    /** Receives each query whose window has been solved. The normalised mass is the solver's times exp of the log scale. */
    public interface Visitor {
        void accept(int query, LocalSolver solved, double logScale);
    }

    private final Loops loops;
    private final double[][] regressors;
    private final double[][] responses;
    private final RowMonomials tile;
    private final int size;

    /** Where a tile's donors begin, after the rows that stand for earlier ones. */
    private final int first;

    /** For positive weights and for negative ones: the columns of the unknowns and the responses, and the weights. */
    private final double[][][] columns;

    private final double[][] weights;
    private final double[] weighted;
    private final double[] shares;
    private final double[] partials = Partials.create(1);
    private double mass;

    private RowFits(Loops loops, RowMonomials tile, int size, double[][] regressors, double[][] responses) {
        this.regressors = regressors;
        this.loops = loops;
        this.tile = tile;
        this.size = size;
        this.responses = responses;
        first = Loops.padded(size);
        weighted = new double[first + RowMonomials.TILE];
        columns = new double[2][size + responses.length][weighted.length];
        weights = new double[2][weighted.length];
        shares = new double[size * (size + responses.length + 1)];
    }

    /** Solves the windows of some queries of a plan. The columns are by donor, and a local polynomial has no regressors. */
    public static void run(
            Job job,
            SumPlan plan,
            Supplier<LocalSolver> solvers,
            double[][] regressors,
            double[][] responses,
            Bandwidths bandwidths,
            int[] queries,
            Supplier<Visitor> visitors) {
        if (queries.length == 0) {
            return;
        }
        Pairs pairs = plan.pairs().select(queries);
        WeightRows rows = new WeightRows(job.quiet(), pairs, bandwidths.select(queries), NEGLIGIBLE);
        int size = solvers.get().size;
        Loops loops = job.forCost(rows.cost() * size).loops();
        rows.forEach(() -> {
            LocalSolver solver = solvers.get();
            RowMonomials tile = new RowMonomials(pairs, plan, size / Math.max(1, regressors.length));
            RowFits fits = new RowFits(loops, tile, size, regressors, responses);
            Visitor visitor = visitors.get();
            return row -> {
                fits.solve(row, solver);
                visitor.accept(queries[row.query()], solver, row.logScale());
            };
        });
    }

    private void solve(WeightRow row, LocalSolver solver) {
        mass = 0;
        Arrays.fill(weights[0], 0);
        Arrays.fill(weights[1], 0);
        tile.forEachTile(row, count -> {
            Job.checkInterrupt();
            add(row.weights(), count, 0);
            add(row.weights(), count, 1);
        });
        double[][] both = new double[columns[0].length][];
        Arrays.setAll(both, c -> join(columns[0][c], columns[1][c], 1));
        solver.load(both, join(weights[0], weights[1], -1), mass);
    }

    private double[] join(double[] positive, double[] negative, double sign) {
        double[] joined = new double[2 * size];
        Arrays.setAll(joined, i -> i < size ? positive[i] : sign * negative[i - size]);
        return joined;
    }

    /** Takes in the tile's donors whose weights have one sign. */
    private void add(double[] byDonor, int count, int side) {
        double[][] own = columns[side];
        boolean any = false;
        for (int i = 0; i < RowMonomials.TILE; i++) {
            double weight = i < count ? (1 - 2 * side) * byDonor[tile.donors[i]] : 0;
            weights[side][first + i] = weight > LEAST_WEIGHT ? weight : 0;
            mass += (1 - 2 * side) * weights[side][first + i];
            any |= weight > LEAST_WEIGHT;
        }
        if (!any) {
            return;
        }
        int length = first + Loops.padded(count);
        for (int c = 0; c < own.length; c++) {
            fill(own[c], c, count);
            Arrays.fill(own[c], first + count, length, 0);
        }
        condense(own, weights[side], length);
    }

    /** Writes the tile's part of the column of an unknown, or past those of a response. */
    private void fill(double[] column, int c, int count) {
        int each = Math.max(1, regressors.length);
        System.arraycopy(tile.monomials[c < size ? c / each : 0], 0, column, first, count);
        if (c >= size || regressors.length > 0) {
            double[] byDonor = c < size ? regressors[c % each] : responses[c - size];
            for (int i = 0; i < count; i++) {
                column[first + i] *= byDonor[tile.donors[i]];
            }
        }
    }

    /** Row i of the result has the i-th pivot for its weight, and holds the shares of column i in each later one. */
    private void condense(double[][] own, double[] rowWeights, int length) {
        int width = own.length + 1;
        for (int i = 0; i < size; i++) {
            loops.multiply(rowWeights, weighted, length, 0, own[i]);
            double pivot = dot(own[i], length);
            shares[i * width + own.length] = pivot;
            for (int c = 0; c < own.length; c++) {
                double share = c == i ? 1 : c < i || !(pivot > 1e-290) ? 0 : dot(own[c], length) / pivot;
                shares[i * width + c] = share;
                if (c > i) {
                    loops.addScaled(own[i], length, 0, own[c], -share);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            rowWeights[i] = shares[i * width + own.length];
            for (int c = 0; c < own.length; c++) {
                own[c][i] = shares[i * width + c];
            }
        }
    }

    private double dot(double[] column, int length) {
        loops.dot(weighted, length, 0, column, partials, 0);
        return Partials.take(partials, 0);
    }
}
