package org.kernfill.internal.smoothing.linear;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/** A smoother l less the bias that a pilot p predicts for it: L = p + l − lP, with P the pilot at the donors. */
public record CorrectedSmoother(LinearSmoother plain, LocalSmoother pilot) implements LinearSmoother {
    @Override
    public Donors donors() {
        return plain.donors();
    }

    @Override
    public double[][] apply(Job job, Rows queries, double[]... responses) {
        double[][] residuals = pilot.apply(job, donors().rows(), responses);
        Arrays.setAll(residuals, k -> Columns.plus(responses[k], -1, residuals[k]));
        double[][] corrections = plain.apply(job, queries, residuals);
        double[][] fits = pilot.apply(job, queries, responses);
        Arrays.setAll(fits, k -> Columns.plus(fits[k], 1, corrections[k]));
        return fits;
    }

    @Override
    public WeightBlock weights(Job job, Rows queries) {
        WeightBlock own = plain.weights(job, queries);
        WeightBlock block = pilot.weights(job, queries);
        block.cover(own.from, own.to);
        for (int query = 0; query < queries.size(); query++) {
            block.known[query] &= own.known[query];
            WeightBlock.add(block.rows[query], 1, own.rows[query], own.from, own.to);
        }
        block.addProduct(job, -1, own, own.support(), donors().rows(), pilot);
        return block;
    }
}
