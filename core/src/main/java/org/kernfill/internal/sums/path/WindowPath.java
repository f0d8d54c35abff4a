package org.kernfill.internal.sums.path;

import java.util.Arrays;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.space.RowOrder;
import org.kernfill.internal.space.Terms;
import org.kernfill.internal.sums.direct.DonorSelection;
import org.kernfill.internal.sums.direct.SortedWindow;
import org.kernfill.kernel.Kernel;

/** Only the donors near each query, along the one sorted term that excludes most. */
final class WindowPath extends DirectPath {
    private static final int QUERY_SAMPLE = 8;
    private static final int DONOR_SAMPLE = 48;

    /** How many standard deviations the window of an exponential kernel reaches. */
    private static final double REACH = 9;

    @Override
    public String name() {
        return "windows";
    }

    @Override
    public boolean serves(Job job, Request request) {
        return request.pairs().continuous.length > 0 && request.queries() * request.donors() > 0;
    }

    /** Those who read weight rows do work of their own for each donor in the window. */
    @Override
    public double leastCost(Request request) {
        return request.result() == Request.Result.WEIGHT_ROWS ? 0 : Costs.PLANNING;
    }

    @Override
    public double cost(Job job, Request request) {
        return cost(request, order(request).sortTerm());
    }

    @Override
    RowOrder order(Request request) {
        int[] terms = request.pairs().continuous;
        double[] costs = new double[terms.length];
        Arrays.setAll(costs, c -> terms.length == 1 ? 0 : cost(request, terms[c]));
        return new RowOrder.SortedBy(terms[Sorting.order(costs)[0]]);
    }

    @Override
    DonorSelection.Maker selection() {
        return SortedWindow::orAll;
    }

    private static double cost(Request request, int term) {
        double pairs = pairCost(request, share(request, term));
        if (request.result() != Request.Result.WEIGHT_ROWS) {
            return 1.1 * pairs + Costs.WINDOW * request.queries();
        }
        // Rows are wanted in the donors' own order, so unless that is the sorted one each weight must be moved.
        double[] column = request.pairs().donors().column(term);
        return Sorting.isSorted(column, column.length)
                ? pairs
                : 3 * pairs + Costs.ROW * request.donors() + Costs.WINDOW * request.queries();
    }

    /** The share of donors within a term's window, from a fixed sample of pairs. */
    private static double share(Request request, int term) {
        Kernel kernel = request.pairs().kernels().get(term);
        double[] queries = request.pairs().queries().column(term);
        double[] donors = request.pairs().donors().column(term);
        int inside = 0;
        for (int q = 0; q < QUERY_SAMPLE; q++) {
            int query = (int) ((q + 0.5) / QUERY_SAMPLE * queries.length);
            double x = queries[query];
            double h = request.bandwidths().at(term, query);
            double reach = kernel.isCompact()
                    ? h
                    : REACH * Terms.continuousFamily(kernel).standardDeviation(h, x);
            for (int j = 0; j < DONOR_SAMPLE; j++) {
                double t = donors[(int) ((j + (q + 0.3) / QUERY_SAMPLE) / DONOR_SAMPLE * donors.length)];
                inside += Math.abs(t - x) <= reach ? 1 : 0;
            }
        }
        return (inside + 0.1) / (QUERY_SAMPLE * DONOR_SAMPLE);
    }
}
