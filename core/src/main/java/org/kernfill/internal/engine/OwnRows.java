package org.kernfill.internal.engine;

import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.numeric.Columns;

/** Plain sums from leave-one-out ones. Adding a row's own term back costs no pass over the pairs, and cannot cancel. */
public final class OwnRows {
    private OwnRows() {}

    /**
     * The sums of one column at all queries. Donor i is query {@code donorQueries[i]}, and {@code leftOut} holds the
     * donors' sums among each other; only the other queries take a pass.
     */
    public static SumTable sums(
            Job job,
            Bandwidths bandwidths,
            Rows queries,
            int[] donorQueries,
            Donors prepared,
            double[] values,
            SumTable leftOut) {
        SumTable all = new SumTable(queries.size(), 1);
        Rows donors = prepared.rows();
        SingleWeights peaks = new SingleWeights(prepared.kernels(), bandwidths, donors);
        boolean[] isDonor = new boolean[queries.size()];
        for (int donor = 0; donor < donorQueries.length; donor++) {
            int query = donorQueries[donor];
            isDonor[query] = true;
            all.add(query, leftOut.mass()[donor], leftOut.sums(0)[donor], leftOut.logScale()[donor]);
            double logOwn = peaks.logOwn(donor);
            if (!KernelShape.isNone(logOwn) && donors.weights()[donor] > 0) {
                all.add(query, 1, values[donor], logOwn + peaks.logPeak(donor) + Math.log(donors.weights()[donor]));
            }
        }
        int[] others = Columns.where(isDonor.length, query -> !isDonor[query]);
        SumTable rest = SumPlan.ofFit(Pairs.between(queries.select(others), prepared), 0, values)
                .collect(job, bandwidths);
        for (int i = 0; i < others.length; i++) {
            all.add(others[i], rest.mass()[i], rest.sums(0)[i], rest.logScale()[i]);
        }
        return all;
    }
}
