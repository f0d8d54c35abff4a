package org.kernfill.internal.smoothing.linear;

import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/** One smoother, and another on the same donors wherever the first has an empty window. */
public record FallbackSmoother(LinearSmoother first, LinearSmoother second) implements LinearSmoother {
    @Override
    public Donors donors() {
        return first.donors();
    }

    @Override
    public double[][] apply(Job job, Rows queries, double[]... responses) {
        double[][] fits = first.apply(job, queries, responses);
        int[] empty = Columns.where(queries.size(), query -> Double.isNaN(fits[0][query]));
        double[][] rest = empty.length == 0 ? new double[0][] : second.apply(job, queries.select(empty), responses);
        for (int k = 0; k < rest.length; k++) {
            for (int i = 0; i < empty.length; i++) {
                fits[k][empty[i]] = rest[k][i];
            }
        }
        return fits;
    }

    @Override
    public WeightBlock weights(Job job, Rows queries) {
        WeightBlock block = first.weights(job, queries);
        int[] empty = Columns.where(queries.size(), query -> !block.known[query]);
        WeightBlock rest = empty.length == 0 ? block : second.weights(job, queries.select(empty));
        for (int i = 0; i < empty.length; i++) {
            if (rest.known[i]) {
                block.set(empty[i], rest.rows[i], rest.from, rest.to);
            }
        }
        return block;
    }
}
