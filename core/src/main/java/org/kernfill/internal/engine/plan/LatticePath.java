package org.kernfill.internal.engine.plan;

import java.util.function.Supplier;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;

/** At most one continuous term, with few values: sums for each cell, mixed one factor at a time. */
final class LatticePath implements Path {
    @Override
    public String name() {
        return "lattice";
    }

    @Override
    public boolean serves(Job job, Request request) {
        Pairs pairs = request.pairs();
        return request.isUniform()
                && pairs.continuous.length <= 1
                && pairs.discrete.length > 0
                && (name().equals(job.forcedPath()) || pairs.prepared.repeatOften(true))
                && lattice(request).fits();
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
