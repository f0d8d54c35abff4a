package org.kernfill.internal.engine.plan;

import java.util.function.Supplier;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;

/** Picks the cheapest path that serves a request. */
public final class Planner {
    /** The dense path is first, since it serves everything. */
    private static final Path[] PATHS = {
        new DensePath(),
        new SymmetricPath(),
        new WindowsPath(),
        new TreePath(),
        new PanelsPath(),
        new ProxiesPath(),
        new GridPath(TreePath::visits),
        new FactorRewrite(),
        new LatticePath(),
        new TiesRewrite(),
        new SharedBandwidthRewrite()
    };

    /** A path with its cost. */
    public record Route(Path path, double cost) {}

    private Planner() {}

    public static Route choose(Job job, Request request) {
        Route best = new Route(PATHS[0], Double.POSITIVE_INFINITY);
        for (Path path : PATHS) {
            if (path.mayBeat(best.cost(), request) && path.serves(request)) {
                double cost = path.cost(job, request);
                best = cost < best.cost() ? new Route(path, cost) : best;
            }
        }
        return best;
    }

    /** Runs a request that one path makes of the others. It keeps the back end of the whole. */
    static void runPart(Job job, Request part, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        choose(job, part).path().run(job, part, scaled, visitors);
    }
}
