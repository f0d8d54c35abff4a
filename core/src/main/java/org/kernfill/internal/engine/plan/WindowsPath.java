package org.kernfill.internal.engine.plan;

import org.kernfill.internal.engine.direct.DonorSelection;
import org.kernfill.internal.engine.direct.SortedWindow;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.RowOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Sorting;

/** With one continuous term: only the donors near each query, which are a range of the sorted ones. */
final class WindowsPath extends DirectPath {
    @Override
    public boolean serves(Request request) {
        return request.pairs().continuous.length == 1 && request.queries() * request.donors() > 0;
    }

    /** Those who read weight rows do work of their own for each donor in the window. */
    @Override
    public boolean mayBeat(double cost, Request request) {
        return cost >= (request.result() == Request.Result.WEIGHT_ROWS ? 0 : Costs.PLANNING);
    }

    @Override
    public double cost(Job job, Request request) {
        Pairs pairs = request.pairs();
        double visits = pairCost(
                request, new PairSample(request, pairs.queries().size(), query -> query).share(pairs.continuous, 0));
        if (request.result() != Request.Result.WEIGHT_ROWS) {
            return 1.1 * visits + Costs.WINDOW * request.queries();
        }
        double[] column = pairs.donors().column(pairs.continuous[0]);
        return Sorting.isSorted(column, column.length)
                ? visits
                : Costs.MOVED_ROW * visits + Costs.ROW * request.donors() + Costs.WINDOW * request.queries();
    }

    @Override
    RowOrder order(Request request) {
        return request.pairs().prepared.usualOrder();
    }

    @Override
    DonorSelection.Maker selection() {
        return SortedWindow::orAll;
    }
}
