package org.kernfill.internal.estimators.varying;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.varying.regressors.LocalCoefficients;
import org.kernfill.internal.estimators.varying.regressors.LocalEquations;
import org.kernfill.internal.estimators.varying.regressors.PointCoefficients;
import org.kernfill.internal.estimators.varying.regressors.RegressorSmoother;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.local.SureWindows;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** The second step for one coefficient: a local cubic fit, on its column alone, of what the other terms leave. */
public final class TwoStep {
    private static final int DEGREE = 3;

    private final CompleteRows complete;
    private final Kernel kernel;
    private final int term;
    private final double bandwidth;
    private final Regressors alone;
    private final LocalEquations equations;

    /** The first step is given at the complete rows; a row whose window is empty there takes no part in the second. */
    TwoStep(CompleteRows complete, Kernel kernel, int term, double bandwidth, LocalCoefficients firstStep) {
        this.complete = complete;
        this.kernel = kernel;
        this.term = term;
        this.bandwidth = bandwidth;
        Regressors regressors = complete.regressors();
        double[] left = Columns.shifted(complete.response(), complete.responseCentre());
        double[] weights = complete.weights().clone();
        for (int row = 0; row < left.length; row++) {
            for (int other = 0; other < regressors.count(); other++) {
                left[row] -= other == term
                        ? 0
                        : firstStep.values()[other][row] * regressors.given(other)[row];
            }
            if (firstStep.isEmpty(row)) {
                left[row] = 0;
                weights[row] = 0;
            }
        }
        this.alone = new Regressors(new double[][] {regressors.given(term)}, false, weights);
        this.equations = LocalEquations.of(complete.rows().withWeights(weights), alone, left, DEGREE);
    }

    Supplier<PointCoefficients> atPoints(Job job) {
        return PointCoefficients.prepare(job, kernel, bandwidth, equations, alone, 0);
    }

    /** The rows at which this step's window might be empty or singular. */
    int[] doubtful(Rows rows) {
        BandwidthRule rule = BandwidthRule.fixed(ProductKernel.of(kernel, bandwidth));
        return SureWindows.doubtful(rule, DEGREE, equations.donors(), new double[][] {alone.centred(0)}, rows);
    }

    public int term() {
        return term;
    }

    LocalCoefficients at(Job job, double[] points) {
        return LocalCoefficients.at(job, kernel, bandwidth, equations, alone, 0, points);
    }

    int fullRank() {
        return equations.unknowns();
    }

    /** Both steps, each so many degrees higher, as a map from responses to this coefficient by response and point. */
    public UnaryOperator<double[][]> asMap(Job job, double firstBandwidth, int higher, double[] points) {
        Regressors regressors = complete.regressors();
        double[] own = regressors.contrast(term);
        RegressorSmoother others = new RegressorSmoother(
                job,
                kernel,
                firstBandwidth,
                complete.rows(),
                regressors,
                1 + higher,
                complete.index(),
                1,
                (output, row) -> Columns.plus(regressors.row(row), -regressors.given(term)[row], own));
        RegressorSmoother second = new RegressorSmoother(
                job, kernel, bandwidth, equations.donors(), alone, DEGREE + higher, points, 1, (output, point) ->
                        new double[] {1});
        return responses -> second.apply(job, others.residuals(job, responses))[0];
    }
}
