package org.kernfill.internal.engine.plan;

import java.util.function.IntUnaryOperator;
import org.kernfill.internal.engine.direct.DonorSelection;
import org.kernfill.internal.engine.direct.TreeSelection;
import org.kernfill.internal.engine.rows.RowOrder;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Sorting;

/** Only the donors near each query in all terms at once, discrete ones included, which a k-d tree finds. */
final class TreePath extends DirectPath {
    @Override
    public boolean serves(Request request) {
        return request.pairs().kernels().size() > 1 && request.queries() * request.donors() > 0 && request.isBounded();
    }

    @Override
    public boolean mayBeat(double cost, Request request) {
        boolean isBuilt = request.pairs().sharedTree != null && request.donors() > Costs.TREE_DONORS;
        return cost
                >= (isBuilt || request.result() == Request.Result.WEIGHT_ROWS ? Costs.PLANNING : Costs.TREE_PLANNING);
    }

    @Override
    public double cost(Job job, Request request) {
        double rows = request.donors() + (request.pairs().isAmongDonors() ? 0 : request.queries());
        return (request.pairs().sharedTree == null ? Costs.TREE_ROW * rows : 0)
                + visits(request, request.pairs().queries().size(), query -> query);
    }

    /** The cost of some queries once the tree stands. A block meets each leaf whose box comes near its own. */
    static double visits(Request request, int[] queries) {
        return visits(request, queries.length, i -> queries[i]);
    }

    private static double visits(Request request, int count, IntUnaryOperator queries) {
        boolean alone = request.result() == Request.Result.WEIGHT_ROWS;
        double block = alone ? 1 : Costs.LEAF_FILL * TreeOrder.queryLeaf(count, request.donors());
        PairSample sample = new PairSample(request, count, queries);
        double slack = sample.side(Costs.LEAF_FILL * TreeOrder.LEAF / request.donors()) / 2
                + sample.side(Math.max(0, block - 1) / count) / 2;
        double met = sample.share(Sorting.identity(request.pairs().kernels().size()), slack);
        double perPair = alone ? Costs.MOVED_ROW : Costs.SHORT_TILES * (1 + Costs.PACKING / block);
        return (perPair * pairCost(request, met) / request.queries() + Costs.DESCENT) * count;
    }

    @Override
    RowOrder order(Request request) {
        TreeOrder shared = request.pairs().sharedTree;
        return shared != null ? shared : TreeOrder.of(request.pairs().kernels(), request.bandwidths());
    }

    @Override
    DonorSelection.Maker selection() {
        return TreeSelection::new;
    }
}
