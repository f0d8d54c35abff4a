package org.kernfill.internal.engine.plan;

import java.util.function.Supplier;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;

/** At most one continuous term, with few values: sums for each cell, mixed one factor at a time. */
final class LatticePath implements Path {
    @Override
    public boolean serves(Request request) {
        return isShaped(request) && lattice(request).fits();
    }

    @Override
    public boolean mayBeat(double cost, Request request) {
        return cost >= Costs.PLANNING
                && isShaped(request)
                && request.pairs().prepared.repeatOften(true);
    }

    private static boolean isShaped(Request request) {
        return request.isUniform() && request.pairs().continuous.length <= 1 && request.pairs().discrete.length > 0;
    }

    @Override
    public double cost(Job job, Request request) {
        return lattice(request).cost() + Costs.ROW * request.queries();
    }

    @Override
    public void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        lattice(request).run(job, request, visitors);
    }

    private static Lattice lattice(Request request) {
        return request.summation().built(Lattice.class, Lattice::new);
    }
}
