package org.kernfill.internal.sums.path;

import org.kernfill.internal.run.Job;
import org.kernfill.internal.space.RowOrder;
import org.kernfill.internal.sums.direct.AllDonors;
import org.kernfill.internal.sums.direct.DonorSelection;

/** Every pair. */
final class DensePath extends DirectPath {
    @Override
    public String name() {
        return "dense";
    }

    @Override
    public boolean serves(Job job, Request request) {
        return true;
    }

    @Override
    public double cost(Job job, Request request) {
        return pairCost(request, 1);
    }

    @Override
    RowOrder order(Request request) {
        return RowOrder.GIVEN;
    }

    @Override
    DonorSelection.Maker selection() {
        return AllDonors::new;
    }
}
