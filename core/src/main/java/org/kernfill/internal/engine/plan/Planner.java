package org.kernfill.internal.engine.plan;

import java.util.List;
import java.util.function.Supplier;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;

/** Picks the cheapest path that serves a request. */
public final class Planner {
    /** The dense path is first, since it serves everything. */
    public static final List<Path> PATHS = List.of(
            new DensePath(),
            new SymmetricPath(),
            new WindowPath(),
            new TreePath(),
            new PanelPath(),
            new ProxyPath(),
            new GridPath(),
            new FactorPath(),
            new LatticePath(),
            new TiesPath(),
            new SharedBandwidthPath());

    /** A path with its cost. */
    public record Route(Path path, double cost) {}

    private Planner() {}

    public static Route choose(Job job, Request request) {
        Route best = new Route(PATHS.get(0), Double.POSITIVE_INFINITY);
        for (Path path : PATHS) {
            boolean forced = path.name().equals(job.forcedPath());
            if ((forced || best.cost() >= path.leastCost(request)) && path.serves(job, request)) {
                double cost = path.cost(job, request);
                if (forced) {
                    return new Route(path, cost);
                }
                best = cost < best.cost() ? new Route(path, cost) : best;
            }
        }
        return best;
    }

    /** The cost of a request that one path makes of the others. */
    static double costOfPart(Job job, Request part) {
        return choose(job.forcing(null), part).cost();
    }

    static void runPart(Job job, Request part, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        choose(job.forcing(null), part).path().run(job.forcing(null), part, scaled, visitors);
    }
}
