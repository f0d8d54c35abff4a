package org.kernfill.sweep.studies;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.sweep.Replication;

/** One covariate and a response, both as it is and as an estimator sees it, with NaN where it is hidden. */
@SuppressWarnings("ArrayRecordComponent")
record IncompleteData(double[] x, double[] complete, double[] seen) {
    /** Keeps each response with the probability that the propensity gives at its covariate. */
    static IncompleteData hiding(double[] x, double[] y, DoubleUnaryOperator propensity, RandomGenerator random) {
        double[] seen = new double[y.length];
        for (int row = 0; row < y.length; row++) {
            seen[row] = random.nextDouble() < propensity.applyAsDouble(x[row]) ? y[row] : Double.NaN;
        }
        return new IncompleteData(x, y, seen);
    }

    <E extends Estimator<E, F>, F extends Fit> F fit(E recipe, Replication replication) {
        return recipe.withEngine(replication.engine()).fit(seen, x);
    }
}
