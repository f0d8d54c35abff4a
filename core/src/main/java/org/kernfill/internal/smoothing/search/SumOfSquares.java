package org.kernfill.internal.smoothing.search;

import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/** A score that is the sum of the squares of some residuals. They are its parts, whose derivatives also tell a search its curvature. */
public interface SumOfSquares extends Objective {
    double[] residuals(Job job, double[] bandwidths);

    @Override
    default double score(Job job, double[] bandwidths) {
        double[] residuals = residuals(job, bandwidths);
        return Columns.dot(residuals, residuals);
    }
}
