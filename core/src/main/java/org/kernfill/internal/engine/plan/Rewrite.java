package org.kernfill.internal.engine.plan;

import java.util.List;
import org.kernfill.internal.engine.run.Job;

/** Takes no sum itself. It turns a request into easier ones, which are planned afresh, and joins their results. */
interface Rewrite extends Path {
    List<Request> parts(Request request);

    @Override
    default double cost(Job job, Request request) {
        double cost = Costs.ROW * request.queries();
        for (Request part : parts(request)) {
            cost += Planner.choose(job, part).cost();
        }
        return cost;
    }
}
