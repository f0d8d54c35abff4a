package org.kernfill.internal.varying;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.search.Objective;
import org.kernfill.internal.smooth.regressors.LocalEquations;
import org.kernfill.internal.smooth.regressors.Regressors;
import org.kernfill.internal.space.Pairs;
import org.kernfill.kernel.Kernel;

/**
 * The cross-validation score Σ w (e/(1 − H))² / Σ w.
 *
 * <p>e/(1 − H) is the residual of the fit without the row. Taking it from that fit keeps it defined where H is 1.
 */
public final class LeaveOneOut implements Objective {
    private final CompleteRows complete;
    private final LocalEquations.Planned equations;

    LeaveOneOut(CompleteRows complete, Kernel kernel, LocalEquations equations) {
        this.complete = complete;
        this.equations = equations.over(Pairs.leaveOneOut(List.of(kernel), complete.rows()));
    }

    @Override
    public double score(Job job, double[] bandwidths) {
        return Columns.sumOfSquares(residuals(job, bandwidths[0]), complete.weights())
                / Columns.sum(complete.weights());
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        double unknowns = 2.0 * complete.regressors().count();
        return equations.cost(job, bandwidths) + complete.size() * (100 + unknowns * unknowns * unknowns);
    }

    /** A row alone in its window is predicted by the weighted mean of the other responses. */
    public double[] residuals(Job job, double bandwidth) {
        double[] response = complete.response();
        double[] weights = complete.weights();
        IntToDoubleFunction others = Weighted.meansOfOthers(response, weights);
        double[] residuals = new double[complete.size()];
        Arrays.setAll(residuals, row -> residuals.length > 1 ? response[row] - others.applyAsDouble(row) : 0);
        Regressors regressors = complete.regressors();
        equations.forEach(job, bandwidth, (row, window) -> {
            residuals[row] = response[row] - Columns.dot(regressors.row(row), window.solution());
        });
        return residuals;
    }
}
