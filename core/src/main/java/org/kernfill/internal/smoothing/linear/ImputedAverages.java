package org.kernfill.internal.smoothing.linear;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/**
 * What an {@link ImputingSmoother} of degree 0 makes of simulated errors, given their complete-case fits. Under a positive
 * kernel the average of all rows lies between that of the observed ones and that of the filled ones, so the observed
 * rows need no second pass.
 */
public final class ImputedAverages {
    private final Job job;
    private final Rows queries;
    private final Rows gaps;
    private final LocalSmoother ofObserved;
    private final LocalSmoother ofFilled;

    /** By query, the filled rows' share of the weight; NaN in an empty window. */
    private final double[] shares;

    /** The local average lends its windows. A donor's place is −1 if it is filled in. */
    public ImputedAverages(Job job, LocalSmoother average, Rows donors, int[] observedPlace, Rows queries) {
        this.job = job;
        this.queries = queries;
        gaps = donors.select(Columns.where(donors.size(), donor -> observedPlace[donor] < 0));
        ofObserved =
                average.forNoiseOn(donors.select(Columns.where(donors.size(), donor -> observedPlace[donor] >= 0)));
        ofFilled = average.forNoiseOn(gaps);
        double[] isFilled = Arrays.stream(observedPlace)
                .mapToDouble(place -> place < 0 ? 1 : 0)
                .toArray();
        shares = average.on(donors).apply(job, queries, isFilled)[0];
    }

    /** The fits by column and query, written over the complete-case ones. */
    public double[][] of(double[][] errors, double[][] complete) {
        double[][] imputations = ofObserved.apply(job, gaps, errors);
        job.forEach(errors.length, k -> Arrays.setAll(imputations[k], gap -> orZero(imputations[k][gap])));
        double[][] filled = ofFilled.apply(job, queries, imputations);
        job.forEach(errors.length, k -> mix(complete[k], filled[k]));
        return complete;
    }

    private void mix(double[] complete, double[] filled) {
        for (int query = 0; query < shares.length; query++) {
            complete[query] = (1 - shares[query]) * orZero(complete[query]) + shares[query] * orZero(filled[query]);
        }
    }

    /** An empty window adds nothing. */
    static double orZero(double fit) {
        return Double.isNaN(fit) ? 0 : fit;
    }
}
