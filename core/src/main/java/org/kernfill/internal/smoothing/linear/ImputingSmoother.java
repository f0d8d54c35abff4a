package org.kernfill.internal.smoothing.linear;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Sorting;

/**
 * Fills in some rows by an inner smoother of the observed ones, and then smooths all.
 *
 * @param observedPlace for each of the outer donors, its place among the inner ones; −1 if it is filled in
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ImputingSmoother(LinearSmoother outer, LocalSmoother inner, int[] observedPlace)
        implements LinearSmoother {
    @Override
    public Donors donors() {
        return inner.donors();
    }

    @Override
    public double[][] apply(Job job, Rows queries, double[]... responses) {
        int[] gaps = gaps(Sorting.identity(observedPlace.length));
        double[][] filled = inner.apply(job, outer.donors().rows().select(gaps), responses);
        for (int k = 0; k < filled.length; k++) {
            double[] imputations = filled[k];
            filled[k] = new double[observedPlace.length];
            for (int donor = 0, gap = 0; donor < observedPlace.length; donor++) {
                double value = observedPlace[donor] < 0 ? imputations[gap++] : responses[k][observedPlace[donor]];
                // Merging donors can empty a window that was nearly empty, and one NaN would spoil every fit.
                filled[k][donor] = ImputedAverages.orZero(value);
            }
        }
        return outer.apply(job, queries, filled);
    }

    @Override
    public WeightBlock weights(Job job, Rows queries) {
        WeightBlock onAll = outer.weights(job, queries);
        WeightBlock block = new WeightBlock(queries.size(), donors().rows().size());
        System.arraycopy(onAll.known, 0, block.known, 0, queries.size());
        int[] support = onAll.support();
        for (int donor : support) {
            int place = observedPlace[donor];
            for (int query = 0; place >= 0 && query < queries.size(); query++) {
                block.cover(place, place + 1);
                block.rows[query][place] = onAll.rows[query][donor];
            }
        }
        block.addProduct(job, 1, onAll, gaps(support), outer.donors().rows(), inner);
        return block;
    }

    private int[] gaps(int[] outerDonors) {
        return Arrays.stream(outerDonors)
                .filter(donor -> observedPlace[donor] < 0)
                .toArray();
    }
}
