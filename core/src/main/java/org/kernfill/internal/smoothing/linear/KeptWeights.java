package org.kernfill.internal.smoothing.linear;

import java.util.Arrays;
import org.kernfill.internal.engine.Products;
import org.kernfill.internal.engine.loop.Matrix;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.local.LinearWeights;

/** A smoother's weights at a few queries, held in full so that any number of responses can go through them. */
public final class KeptWeights {
    private final double[][] rows;
    private final Products products;

    public KeptWeights(Job job, LinearSmoother smoother, Rows queries) {
        rows = ExplicitWeights.rows(job, smoother, queries);
        products = new Products(job, rows);
    }

    /** The estimates by response and query, in rows that may be longer; NaN where there are no weights. */
    public double[][] apply(Job job, double[]... responses) {
        int donors = responses[0].length;
        // The loop fills its lanes with queries, and each of its steps costs about as much as one pair.
        double cost = (double) donors * responses.length * (1 + rows.length / (double) Matrix.STRIP);
        return products.of(job.forCost(cost), responses, 0, donors);
    }

    /** Σ l²·variance at each query; NaN where there are no weights, or where they meet a NaN. */
    public double[] sumsOfSquares(double[] variances) {
        return Arrays.stream(rows)
                .mapToDouble(row -> LinearWeights.sumOfSquares(row, row.length, donor -> donor, variances))
                .toArray();
    }
}
