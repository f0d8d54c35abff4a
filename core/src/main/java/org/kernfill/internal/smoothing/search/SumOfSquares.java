package org.kernfill.internal.smoothing.search;

import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/** A score that is the sum of the squares of some residuals. Their derivatives also tell a search its curvature. */
public interface SumOfSquares extends Objective {
    double[] residuals(Job job, double[] bandwidths);

    /** Whether {@link #differentiate} exists here, and is the quicker way to the derivatives in this many bandwidths. */
    default boolean hasDerivatives(Job job, double[] bandwidths, int free) {
        return false;
    }

    /** For each term the residuals' derivatives in its log h or its λ, and last the residuals. Those at λ = 0 may be NaN. */
    default double[][] differentiate(Job job, double[] bandwidths) {
        throw new UnsupportedOperationException("these residuals have no derivatives");
    }

    @Override
    default double score(Job job, double[] bandwidths) {
        double[] residuals = residuals(job, bandwidths);
        return Columns.dot(residuals, residuals);
    }
}
