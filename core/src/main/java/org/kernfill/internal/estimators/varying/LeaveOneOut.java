package org.kernfill.internal.estimators.varying;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.varying.regressors.LocalEquations;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.internal.smoothing.search.SumOfSquares;
import org.kernfill.kernel.Kernel;

/**
 * The cross-validation score Σ w (e/(1 − H))² / Σ w.
 *
 * <p>e/(1 − H) is the residual of the fit without the row. Taking it from that fit keeps it defined where H is 1.
 */
public final class LeaveOneOut implements SumOfSquares {
    private final CompleteRows complete;
    private final Pairs pairs;
    private final LocalEquations unplanned;
    private final LocalEquations.Planned equations;

    LeaveOneOut(CompleteRows complete, Kernel kernel, LocalEquations equations) {
        this(complete, Pairs.leaveOneOut(List.of(kernel), complete.rows()), equations);
    }

    private LeaveOneOut(CompleteRows complete, Pairs pairs, LocalEquations equations) {
        this.complete = complete;
        this.pairs = pairs;
        unplanned = equations;
        this.equations = equations.over(pairs);
    }

    @Override
    public double[] residuals(Job job, double[] bandwidths) {
        double[] residuals = residuals(job, bandwidths[0]);
        double[] weights = pairs.queries().weights();
        double total = Columns.sum(weights);
        Arrays.setAll(residuals, query -> residuals[query] * Math.sqrt(weights[query] / total));
        return residuals;
    }

    @Override
    public int rows() {
        return pairs.queries().size();
    }

    @Override
    public Objective sample(RowSample rows, double[] near) {
        return new LeaveOneOut(complete, rows.of(pairs, near), unplanned);
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        double unknowns = 2.0 * complete.regressors().count();
        return equations.cost(job, bandwidths) + rows() * (100 + unknowns * unknowns * unknowns);
    }

    /** A row alone in its window is predicted by the weighted mean of the other responses. */
    public double[] residuals(Job job, double bandwidth) {
        double[] response = complete.response();
        IntToDoubleFunction others = Weighted.meansOfOthers(response, complete.weights());
        double[] residuals = new double[rows()];
        for (int query = 0; query < residuals.length && complete.size() > 1; query++) {
            residuals[query] = response[pairs.excluded(query)] - others.applyAsDouble(pairs.excluded(query));
        }
        Regressors regressors = complete.regressors();
        equations.forEach(job, bandwidth, (query, window, logScale) -> {
            int row = pairs.excluded(query);
            residuals[query] = response[row] - Columns.dot(regressors.row(row), window.coefficients(0));
        });
        return residuals;
    }
}
