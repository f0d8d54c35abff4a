package org.kernfill.internal.smooth;

import java.util.function.Supplier;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Pairs;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.SumPlan;
import org.kernfill.internal.sums.WeightRows;
import org.kernfill.kernel.ProductKernel;

/** The weights l(x) for which a local fit is Σ l·Y. */
public final class LinearWeights {
    /** Takes rows in any order, on a worker thread. Each task has its own visitor. */
    public interface Visitor {
        /** The weights are by donor, and hold only within [from, to); that range is empty for an empty window. */
        void accept(int query, double[] weights, int from, int to);
    }

    private LinearWeights() {}

    public static void forEach(
            Job job,
            ProductKernel kernel,
            int degree,
            Rows queries,
            Rows donors,
            Supplier<? extends Visitor> visitors) {
        Pairs pairs = Pairs.between(kernel.kernels(), queries, donors);
        SumPlan plan = LocalSolver.plan(pairs, degree);
        int size = new LocalSolver(plan, degree).size;
        double[][] polynomials =
                size == 1 ? new double[0][] : polynomials(job, plan, degree, kernel.bandwidths(), queries.size());
        new WeightRows(job, pairs, kernel.bandwidths()).forEach(job, () -> {
            Visitor visitor = visitors.get();
            Basis basis = new Basis(pairs, plan, size);
            return (query, weights, from, to, logScale) -> {
                double mass = 0;
                for (int j = from; j < to; j++) {
                    mass += weights[j];
                }
                if (!(mass > 0) || (size > 1 && polynomials[query] == null)) {
                    visitor.accept(query, weights, 0, 0);
                    return;
                }
                double scale = 1 / mass;
                for (int j = from; j < to; j++) {
                    if (size > 1 && weights[j] != 0) {
                        basis.load(query, j);
                        weights[j] *= basis.times(polynomials[query]);
                    }
                    weights[j] *= scale;
                }
                visitor.accept(query, weights, from, to);
            };
        });
    }

    /** For each query with a window, the polynomial that turns weights summing to 1 into l. */
    private static double[][] polynomials(Job job, SumPlan plan, int degree, double[] bandwidths, int queries) {
        double[][] polynomials = new double[queries][];
        plan.runUnscaled(job, bandwidths, () -> {
            LocalSolver local = new LocalSolver(plan, degree);
            return (query, moments, logScale) -> {
                if (local.load(moments)) {
                    double[] row = local.interceptRow(moments).clone();
                    for (int m = 0; m < row.length; m++) {
                        row[m] *= moments[0];
                    }
                    polynomials[query] = row;
                }
            };
        });
        return polynomials;
    }
}
