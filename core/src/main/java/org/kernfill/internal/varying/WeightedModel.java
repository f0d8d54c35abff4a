package org.kernfill.internal.varying;

import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.search.Objective;
import org.kernfill.kernel.Kernel;

/** The inverse-propensity-weighted problem on the complete rows, before a bandwidth is chosen. */
public final class WeightedModel {
    final Sample sample;
    final Kernel kernel;
    final CompleteRows complete;
    final Equations equations;

    /** The propensities are by row of the sample, and positive where it is complete. */
    public WeightedModel(Sample sample, double[] propensities) {
        this.sample = sample;
        this.kernel = sample.kernels().get(0);
        this.complete = CompleteRows.of(sample, propensities);
        this.equations = Equations.of(complete.rows(), complete.regressors(), complete.response(), 1);
    }

    /** The cross-validation score, as a function of the bandwidth. */
    public Objective objective() {
        return leaveOneOut();
    }

    LeaveOneOut leaveOneOut() {
        return new LeaveOneOut(complete, kernel, equations);
    }
}
