package org.kernfill.internal.smoothing.linear;

import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;

/** A linear map from the responses of some donors to estimates at any queries. */
public interface LinearSmoother {
    /** Best sorted by a continuous term, which keeps the rows of {@link #weights} short. */
    Donors donors();

    /** The estimates by response and query; NaN where there is none. It takes kernel sums, so it suits any size. */
    double[][] apply(Job job, Rows queries, double[]... responses);

    /** The explicit weights of a few queries. */
    WeightBlock weights(Job job, Rows queries);
}
