package org.kernfill.internal.engine.plan;

import java.util.function.Supplier;
import org.kernfill.internal.engine.panel.Panels;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.SumVisitor;

/** One continuous term: nearby queries of a cell share one pass over the donors, in linear time. */
final class PanelsPath implements Path {
    @Override
    public boolean serves(Request request) {
        return request.isUniform() && request.pairs().continuous.length == 1;
    }

    @Override
    public double cost(Job job, Request request) {
        Pairs pairs = request.pairs();
        int cells = pairs.discrete.length == 0
                ? 1
                : pairs.layout(job, pairs.prepared.usualOrder()).cells();
        return Costs.PANEL * (1 + request.moments().size) * (request.queries() / 2 + cells * request.donors());
    }

    @Override
    public void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        BoundKernels bound = request.bind(job, request.pairs().prepared.usualOrder());
        Panels.run(job, bound, request.moments(), request.summation().columns(bound.layout), scaled, visitors);
    }
}
