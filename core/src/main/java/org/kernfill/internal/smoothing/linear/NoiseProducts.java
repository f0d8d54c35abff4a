package org.kernfill.internal.smoothing.linear;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.kernfill.internal.engine.Products;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.smoothing.local.LinearWeights;

/**
 * A local fit of many columns of noise, as matrix products. A block of nearby queries lists the donors on which any of
 * them puts real weight, and its weights on those multiply all the columns at once. For one thread.
 */
final class NoiseProducts {
    /** The most that the weights which a query drops may add up to, of a total of 1. */
    private static final double DROPPED = 1e-3;

    private static final int BLOCK = 36;

    /** Each task reads its weights into rows as long as the donors, so there are only as many as a large machine can use. */
    private static final int MOST_TASKS = 64;

    /** In the planner's units: listing one weight, its part in one column, and the overhead of one query's sum of a column. */
    private static final double WEIGHT_COST = 10;

    private static final double COLUMN_COST = 0.1;
    private static final double SUM_COST = 200;

    /** By donor, its place in {@link #listed} plus 1; 0 if it is not there. */
    private final int[] places;

    private final int[] listed;
    private int count;

    /** By query of the block, the weights on the listed donors. */
    private final double[][] weights = new double[BLOCK][0];

    private final boolean[] known = new boolean[BLOCK];

    /** The donors that the query at hand keeps. */
    private final int[] heavy;

    private NoiseProducts(int donors) {
        heavy = new int[donors];
        places = new int[donors];
        listed = new int[donors];
    }

    /** Kernel sums win where windows hold many donors, since their cost does not grow with that. */
    static boolean areCheaper(Job job, Pairs pairs, Bandwidths bandwidths, int degree, int columns) {
        double pairsInWindows = new WeightRows(job, pairs, bandwidths, kernelTolerance(degree)).cost() / 2;
        // A sum of the mass and one column costs at most twice what a further column does.
        double perColumn =
                SumPlan.ofFit(pairs, degree, pairs.donors().weights()).cost(job, bandwidths) / 2;
        return pairsInWindows * (WEIGHT_COST + COLUMN_COST * columns)
                < columns * (perColumn + SUM_COST * pairs.queries().size());
    }

    /** Above degree 0 a donor of tiny kernel weight can still set a slope, and so count in the fit. */
    private static double kernelTolerance(int degree) {
        return degree == 0 ? DROPPED : LinearWeights.FAINT;
    }

    /** The fits by column and query; NaN in an empty window. */
    static double[][] of(Job job, Pairs pairs, Bandwidths bandwidths, int degree, double[][] columns) {
        // At degree 0 the kernel's own weights will do, which saves a pass.
        LinearWeights linear = degree == 0 ? null : new LinearWeights(job, pairs, bandwidths, degree);
        WeightRows rows = new WeightRows(job, pairs, bandwidths, kernelTolerance(degree));
        Job inner = job.forCost(rows.cost() * (WEIGHT_COST + COLUMN_COST * columns.length));
        Products products = new Products(job, columns);
        int[] order = rows.order();
        double[][] fits = new double[columns.length][order.length];
        Tasks tasks = new Tasks(order.length, BLOCK * (1 + order.length / BLOCK / MOST_TASKS));
        job.forEachWith(tasks.count(), () -> {
            NoiseProducts block = new NoiseProducts(pairs.donors().size());
            return task -> {
                IntFunction<WeightRow> reader = linear == null ? rows.reader() : linear.reader(rows);
                for (int from = tasks.start(task); from < tasks.end(task); from += BLOCK) {
                    int[] queries = Arrays.copyOfRange(order, from, Math.min(tasks.end(task), from + BLOCK));
                    for (int i = 0; i < queries.length; i++) {
                        boolean solved = linear == null || !linear.isEmpty(queries[i]);
                        block.known[i] = solved && block.list(reader.apply(queries[i]), i);
                    }
                    block.store(block.multiply(inner, products, queries.length), queries, fits);
                }
            };
        });
        return fits;
    }

    /** Writes a row's weights as shares of their total; false if that is not positive. */
    private boolean list(WeightRow row, int member) {
        double[] byDonor = row.weights();
        int size = row.size();
        double total = 0;
        for (int i = 0; i < size; i++) {
            total += byDonor[row.donor(i)];
        }
        if (!(total > 0)) {
            return false;
        }
        double least = DROPPED * total / size;
        int kept = 0;
        for (int i = 0; i < size; i++) {
            heavy[kept] = row.donor(i);
            // The sign bit counts without a branch, which would be mispredicted about as often as not.
            kept += (int) (Double.doubleToRawLongBits(least - Math.abs(byDonor[heavy[kept]])) >>> 63);
        }
        if (count + kept > weights[member].length) {
            int length = 2 * (count + kept);
            Arrays.setAll(weights, each -> Arrays.copyOf(weights[each], length));
        }
        double[] target = weights[member];
        double scale = 1 / total;
        for (int i = 0; i < kept; i++) {
            int donor = heavy[i];
            if (places[donor] == 0) {
                listed[count++] = donor;
                places[donor] = count;
            }
            target[places[donor] - 1] = scale * byDonor[donor];
        }
        return true;
    }

    /** The block's fits by query and column. It leaves the block empty. */
    private double[][] multiply(Job job, Products products, int queries) {
        Job.checkInterrupt();
        double[][] fits = products.of(job, Arrays.copyOf(weights, queries), Arrays.copyOf(listed, count));
        for (double[] row : weights) {
            Arrays.fill(row, 0, count, 0);
        }
        while (count > 0) {
            places[listed[--count]] = 0;
        }
        return fits;
    }

    private void store(double[][] byQuery, int[] queries, double[][] fits) {
        for (int i = 0; i < queries.length; i++) {
            if (!known[i]) {
                Arrays.fill(byQuery[i], Double.NaN);
            }
        }
        for (int k = 0; k < fits.length; k++) {
            for (int i = 0; i < queries.length; i++) {
                fits[k][queries[i]] = byQuery[i][k];
            }
        }
    }
}
