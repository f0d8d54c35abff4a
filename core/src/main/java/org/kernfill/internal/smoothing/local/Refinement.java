package org.kernfill.internal.smoothing.local;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.run.Job;

/**
 * Normal equations square a window's condition number. Where that costs digits, fitting the residuals of the rows
 * themselves wins them back.
 */
final class Refinement {
    /** A smaller share of a window's weight cannot move even a nearly singular fit. */
    private static final double NEGLIGIBLE = 1e-36;

    private static final int ROUNDS = 2;

    private Refinement() {}

    static void run(
            Job job, LocalFit fit, Bandwidths bandwidths, Map<Integer, double[]> momentsByQuery, LocalFits fits) {
        int[] queries =
                momentsByQuery.keySet().stream().mapToInt(Integer::intValue).toArray();
        Pairs pairs = fit.pairs.select(queries);
        new WeightRows(job.quiet(), pairs, bandwidths.select(queries), NEGLIGIBLE).forEach(() -> {
            LocalSolver local = new LocalSolver(fit.plan, fit.degree);
            Basis basis = new Basis(pairs, fit.plan, local.size);
            return row -> {
                double[] moments = Objects.requireNonNull(momentsByQuery.get(queries[row.query()]));
                local.load(moments);
                for (int k = 0; k < fit.responses.length; k++) {
                    double[] coefficients = local.coefficients(moments, k);
                    for (int round = 0; round < ROUNDS; round++) {
                        double[] correction = residualMoments(basis, row, fit.responses[k], coefficients);
                        local.solver.solve(correction);
                        Arrays.setAll(coefficients, m -> coefficients[m] + moments[0] * correction[m]);
                    }
                    fit.record(fits, queries[row.query()], k, coefficients);
                }
            };
        });
    }

    /** The moments of the residuals, per unit of mass. */
    private static double[] residualMoments(Basis basis, WeightRow row, double[] response, double[] coefficients) {
        double[] sums = new double[coefficients.length];
        double mass = 0;
        for (int i = 0; i < row.size(); i++) {
            int donor = row.donor(i);
            double weight = row.weights()[donor];
            if (weight != 0) {
                basis.load(row.query(), donor);
                double residual = weight * (response[donor] - basis.times(coefficients));
                for (int m = 0; m < sums.length; m++) {
                    sums[m] += residual * basis.values[m];
                }
                mass += weight;
            }
        }
        for (int m = 0; m < sums.length; m++) {
            sums[m] /= mass;
        }
        return sums;
    }
}
