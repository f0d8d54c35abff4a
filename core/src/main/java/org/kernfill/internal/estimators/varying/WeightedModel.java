package org.kernfill.internal.estimators.varying;

import org.kernfill.internal.estimators.varying.regressors.LocalEquations;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.kernel.Kernel;

/** The inverse-propensity-weighted problem on the complete rows, before a bandwidth is chosen. */
public final class WeightedModel {
    public final Sample sample;
    public final Kernel kernel;
    public final LostLevels lostLevels;
    public final CompleteRows complete;
    public final LocalEquations equations;

    /** The propensities are by row of the sample, and positive where it is complete. */
    public WeightedModel(Sample sample, double[] propensities) {
        this.sample = sample;
        this.kernel = sample.kernels().get(0);
        this.lostLevels = new LostLevels(sample);
        this.complete = CompleteRows.of(sample, propensities);
        this.equations = LocalEquations.of(complete.rows(), complete.regressors(), complete.response(), 1);
    }

    /** The rank of a window's equations when it has dropped no more than the lost levels. */
    public int fullRank() {
        return 2 * (complete.regressors().count() - lostLevels.count());
    }

    /** The cross-validation score, as a function of the bandwidth. */
    public Objective objective() {
        return leaveOneOut();
    }

    public LeaveOneOut leaveOneOut() {
        return new LeaveOneOut(complete, kernel, equations);
    }
}
