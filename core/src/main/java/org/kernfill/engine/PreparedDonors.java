package org.kernfill.engine;

import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.engine.run.Workspaces;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * Donors, their value columns and a kernel, made ready by {@link Engine#prepare} for queries that come one at a time.
 *
 * <p>With one or two continuous terms, a query's time hardly depends on the number of donors, and it allocates next to
 * nothing. Each sum is within the engine's tolerance of its own Σ|W·V|. A query gets the same bits whatever was asked
 * before it or with it. Instances are thread-safe.
 */
public final class PreparedDonors {
    private final List<Kernel> kernels;
    private final KernelFamily[] families;
    private final int columns;
    private final PointSums sums;
    private final Workspaces<PointSums.Evaluator> evaluators;

    PreparedDonors(Job job, ProductKernel kernel, Rows donors, double[][] values) {
        kernels = kernel.kernels();
        families = kernels.stream().map(Terms::family).toArray(KernelFamily[]::new);
        columns = values.length;
        sums = PointSums.of(job, BandwidthRule.fixed(kernel), new Donors(kernels, donors), values);
        evaluators = new Workspaces<>(sums::evaluator);
    }

    /**
     * Returns Σ W·V / Σ W for one value column, counted from 0; NaN where the mass is 0 or less.
     *
     * @param query one value for each kernel, as in {@link Points}
     */
    public double mean(int column, double... query) {
        checkColumn(column);
        check(query);
        PointSums.Evaluator evaluator = evaluators.take();
        double mean = meanOf(evaluator.at(query), column);
        evaluators.giveBack(evaluator);
        return mean;
    }

    /**
     * Writes the mass Σ W to {@code out[0]} and Σ W·V of each column k to {@code out[k + 1]}, all divided by a scale
     * that keeps them from underflowing, and returns the natural log of that scale.
     */
    public double scaledSums(double[] query, double[] out) {
        check(query);
        checkRoom(out, columns + 1, "the mass and each column");
        PointSums.Evaluator evaluator = evaluators.take();
        System.arraycopy(evaluator.at(query), 0, out, 0, columns + 1);
        double logScale = evaluator.logScale();
        evaluators.giveBack(evaluator);
        return logScale;
    }

    /** Writes each query's {@link #mean} to the start of {@code out}, on the engine's threads if there are many. */
    public void means(int column, Points queries, double[] out) {
        checkColumn(column);
        Rows rows = queries.checked("queries", kernels);
        checkRoom(out, rows.size(), "each query");
        Tasks tasks = new Tasks(rows.size(), PointSums.QUERIES_PER_TASK);
        sums.job().forEach(tasks.count(), task -> {
            PointSums.Evaluator evaluator = evaluators.take();
            double[] query = new double[kernels.size()];
            for (int row = tasks.start(task); row < tasks.end(task); row++) {
                Job.checkInterrupt();
                for (int term = 0; term < query.length; term++) {
                    query[term] = rows.column(term)[row];
                }
                out[row] = meanOf(evaluator.at(query), column);
            }
            evaluators.giveBack(evaluator);
        });
    }

    private static double meanOf(double[] sums, int column) {
        return sums[0] > 0 ? sums[column + 1] / sums[0] : Double.NaN;
    }

    private void checkColumn(int column) {
        if (column < 0 || column >= columns) {
            throw new InvalidInputException(
                    "column is " + column + "; these donors have " + columns + " value column(s), counted from 0");
        }
    }

    private void check(double[] query) {
        if (query.length != families.length) {
            throw new InvalidInputException(
                    "query has " + query.length + " value(s); expected " + families.length + ", one for each kernel");
        }
        for (int term = 0; term < query.length; term++) {
            String expected = Points.problem(kernels.get(term), families[term], query[term]);
            if (expected != null) {
                throw new InvalidInputException("query, value " + (term + 1) + " is " + query[term] + "; the "
                        + kernels.get(term).name() + " kernel needs " + expected);
            }
        }
    }

    private static void checkRoom(double[] out, int needed, String forWhat) {
        if (out.length < needed) {
            throw new InvalidInputException(
                    "out has length " + out.length + "; expected at least " + needed + ", for " + forWhat);
        }
    }
}
