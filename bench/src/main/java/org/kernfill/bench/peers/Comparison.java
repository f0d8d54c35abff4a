package org.kernfill.bench.peers;

import java.io.IOException;
import java.util.List;

/** One job that Kernfill and a peer both do. */
record Comparison(String name, Tool tool, Body body) {
    /** Runs both sides and reports to the arena. It throws {@link IllegalStateException} if they disagree. */
    interface Body {
        void run(Arena arena) throws IOException, InterruptedException;
    }

    static List<Comparison> all() {
        return List.of(
                new Comparison("c-loop", Tool.GCC, DenseLoop::againstC),
                new Comparison("cold-start", Tool.JAVA, Commands::coldStart),
                new Comparison("read-csv", Tool.R, Commands::readCsv),
                new Comparison("fksum-fit", Tool.FKSUM, OneCovariate::fksumFit),
                new Comparison("fksum-search", Tool.FKSUM, OneCovariate::fksumSearch),
                new Comparison("kernsmooth", Tool.KERNSMOOTH, OneCovariate::kernSmooth),
                new Comparison("rmargint", Tool.RMARGINT, Additive::rmargint),
                new Comparison("statsmodels", Tool.STATSMODELS, Searches::statsmodels),
                new Comparison("np-actg175", Tool.NP, Searches::actg175),
                new Comparison("np-mixed-0", Tool.NP, arena -> Searches.mixed(arena, 0)),
                new Comparison("np-mixed-1", Tool.NP, arena -> Searches.mixed(arena, 1)),
                new Comparison("np-census", Tool.NP, Searches::census));
    }
}
