package org.kernfill.internal.sums;

import java.util.stream.IntStream;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.kernel.ProductKernel;

/** Plain sums from leave-one-out ones. Adding a row's own term back costs no pass over the pairs, and cannot cancel. */
public final class OwnRows {
    private OwnRows() {}

    /**
     * The sums of one column at all queries. Donor i is query {@code donorQueries[i]}, and {@code leftOut} holds the
     * donors' sums among each other; only the other queries take a pass.
     */
    public static SumTable sums(
            Job job,
            ProductKernel kernel,
            Rows queries,
            int[] donorQueries,
            Rows donors,
            double[] values,
            SumTable leftOut) {
        SumTable all = new SumTable(queries.size(), 1);
        Peaks peaks = new Peaks(kernel.kernels(), kernel.bandwidths(), donors);
        boolean[] isDonor = new boolean[queries.size()];
        for (int donor = 0; donor < donorQueries.length; donor++) {
            int query = donorQueries[donor];
            isDonor[query] = true;
            copy(leftOut, donor, all, query);
            double logOwn = peaks.logOwn(donor);
            if (!Feature.isNone(logOwn) && donors.weights()[donor] > 0) {
                add(all, query, logOwn + peaks.logPeak(donor) + Math.log(donors.weights()[donor]), values[donor]);
            }
        }
        int[] others = IntStream.range(0, isDonor.length)
                .filter(query -> !isDonor[query])
                .toArray();
        SumTable rest = Pairs.between(kernel.kernels(), queries.select(others), donors)
                .plan(values)
                .collect(job, kernel.bandwidths());
        for (int i = 0; i < others.length; i++) {
            copy(rest, i, all, others[i]);
        }
        return all;
    }

    private static void copy(SumTable from, int fromQuery, SumTable to, int toQuery) {
        to.mass()[toQuery] = from.mass()[fromQuery];
        to.sums(0)[toQuery] = from.sums(0)[fromQuery];
        to.logScale()[toQuery] = from.logScale()[fromQuery];
    }

    private static void add(SumTable table, int query, double logWeight, double value) {
        double oldScale = table.mass()[query] == 0 ? Double.NEGATIVE_INFINITY : table.logScale()[query];
        double scale = Math.max(oldScale, logWeight);
        double kept = Math.exp(oldScale - scale);
        double weight = Math.exp(logWeight - scale);
        table.mass()[query] = kept * table.mass()[query] + weight;
        table.sums(0)[query] = kept * table.sums(0)[query] + weight * value;
        table.logScale()[query] = scale;
    }
}
