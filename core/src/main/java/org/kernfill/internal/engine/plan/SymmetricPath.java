package org.kernfill.internal.engine.plan;

import java.util.function.Supplier;
import org.kernfill.internal.engine.direct.SymmetricSums;
import org.kernfill.internal.engine.rows.RowOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.SumVisitor;

/** Each pair once, for both of its rows. */
public final class SymmetricPath implements Path {
    @Override
    public boolean serves(Request request) {
        return request.isUniform() && SymmetricSums.serves(request.pairs(), request.moments());
    }

    @Override
    public boolean mayBeat(double cost, Request request) {
        return true;
    }

    @Override
    public double cost(Job job, Request request) {
        double perPair = Costs.SHARED_WEIGHT + Costs.SHARED_MOMENT * request.moments().size;
        return request.queries() * (request.donors() * perPair + Costs.ROW);
    }

    @Override
    public void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        BoundKernels bound =
                request.bind(job, new RowOrder.ByCell(request.pairs().kernels()));
        new SymmetricSums(bound, request.moments(), request.summation().columns(bound.layout)).run(job, visitors);
    }
}
