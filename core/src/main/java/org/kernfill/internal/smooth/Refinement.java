package org.kernfill.internal.smooth;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Pairs;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.Sorting;
import org.kernfill.internal.sums.WeightRows;

/**
 * Normal equations square a window's condition number. Where that costs digits, fitting the residuals of the rows
 * themselves wins them back.
 */
final class Refinement {
    /** Deep enough for the least weight that can move a nearly singular fit. */
    private static final double DEPTH = 90;

    private static final int ROUNDS = 2;

    private Refinement() {}

    static void run(Job job, LocalFit fit, double[] bandwidths, Map<Integer, double[]> momentsByQuery, LocalFits fits) {
        Pairs all = fit.pairs;
        int[] queries =
                momentsByQuery.keySet().stream().mapToInt(Integer::intValue).toArray();
        int[] order = Sorting.order(all.donors().column(KernelFacts.continuousTerms(all.kernels())[0]));
        int[] place = new int[order.length];
        for (int j = 0; j < order.length; j++) {
            place[order[j]] = j;
        }
        int[] excluded = Arrays.stream(queries)
                .map(all::excluded)
                .map(row -> row < 0 ? -1 : place[row])
                .toArray();
        Pairs pairs = Pairs.excluding(
                all.kernels(), all.queries().select(queries), all.donors().select(order), excluded);
        double[][] responses = new double[fit.responses.length][];
        Arrays.setAll(responses, k -> Rows.gather(fit.responses[k], order));
        new WeightRows(job, pairs, bandwidths, DEPTH).forEach(job.quiet(), () -> {
            LocalSolver local = new LocalSolver(fit.plan, fit.degree);
            Basis basis = new Basis(pairs, fit.plan, local.size);
            return (q, weights, from, to, logScale) -> {
                double[] moments = Objects.requireNonNull(momentsByQuery.get(queries[q]));
                local.load(moments);
                for (int k = 0; k < responses.length; k++) {
                    double[] coefficients = local.coefficients(moments, k);
                    for (int round = 0; round < ROUNDS; round++) {
                        double[] correction = residualMoments(basis, q, weights, from, to, responses[k], coefficients);
                        local.solver.solve(correction);
                        Arrays.setAll(coefficients, m -> coefficients[m] + moments[0] * correction[m]);
                    }
                    fit.record(fits, queries[q], k, coefficients);
                }
            };
        });
    }

    /** The moments of the residuals, per unit of mass. */
    private static double[] residualMoments(
            Basis basis, int query, double[] weights, int from, int to, double[] response, double[] coefficients) {
        double[] sums = new double[coefficients.length];
        double mass = 0;
        for (int j = from; j < to; j++) {
            if (weights[j] != 0) {
                basis.load(query, j);
                double residual = weights[j] * (response[j] - basis.times(coefficients));
                for (int m = 0; m < sums.length; m++) {
                    sums[m] += residual * basis.values[m];
                }
                mass += weights[j];
            }
        }
        for (int m = 0; m < sums.length; m++) {
            sums[m] /= mass;
        }
        return sums;
    }
}
