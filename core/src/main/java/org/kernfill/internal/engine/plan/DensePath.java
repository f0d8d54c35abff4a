package org.kernfill.internal.engine.plan;

import org.kernfill.internal.engine.direct.AllDonors;
import org.kernfill.internal.engine.direct.DonorSelection;
import org.kernfill.internal.engine.rows.RowOrder;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.run.Job;

/** Every pair. */
public final class DensePath extends DirectPath {
    @Override
    public boolean serves(Request request) {
        return true;
    }

    @Override
    public double cost(Job job, Request request) {
        return pairCost(request, 1);
    }

    @Override
    RowOrder order(Request request) {
        // In a tree's order most tiles give a query next to nothing, and a gradient passes over those.
        TreeOrder shared = request.pairs().sharedTree;
        return shared != null && request.result() == Request.Result.GRADIENT ? shared : RowOrder.GIVEN;
    }

    @Override
    DonorSelection.Maker selection() {
        return AllDonors::new;
    }
}
