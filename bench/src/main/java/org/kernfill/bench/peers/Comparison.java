package org.kernfill.bench.peers;

import java.io.IOException;
import java.util.List;

/** One job that Kernfill and a peer both do. */
record Comparison(String name, Peer peer, Body body) {
    /** Runs both sides and reports to the arena. It throws {@link IllegalStateException} if they disagree. */
    interface Body {
        void run(Arena arena) throws IOException, InterruptedException;
    }

    static List<Comparison> all(Peer fgt) {
        return List.of(
                new Comparison("c-loop-3", Tool.GCC, DenseLoop::threeNumbers),
                new Comparison("c-loop-8", Tool.GCC, DenseLoop::eightNumbers),
                new Comparison("c-loop-factors", Tool.GCC, DenseLoop::eightNumbersAndFactors),
                new Comparison("cold-start", Tool.JAVA, Commands::coldStart),
                new Comparison("cold-plane", Tool.JAVA, Commands::planeAgainstLine),
                new Comparison("fgt-2-1000000", fgt, arena -> GaussTransform.against(arena, 2, 1_000_000, 0.01, 4)),
                new Comparison("fgt-3-200000", fgt, arena -> GaussTransform.against(arena, 3, 200_000, 0.04, 5)),
                new Comparison("fgt-3-1000000", fgt, arena -> GaussTransform.against(arena, 3, 1_000_000, 0.04, 2)),
                new Comparison("read-csv", Tool.R, Commands::readCsv),
                new Comparison("fksum-fit", Tool.FKSUM, OneCovariate::fksumFit),
                new Comparison("fksum-search", Tool.FKSUM, OneCovariate::fksumSearch),
                new Comparison("kernsmooth", Tool.KERNSMOOTH, OneCovariate::kernSmooth),
                new Comparison("rmargint", Tool.RMARGINT, Additive::rmargint),
                new Comparison("mice-masked-boys", Tool.MICE, arena -> Mice.masked(arena, "boys.csv", 6)),
                new Comparison("mice-masked-nhanes", Tool.MICE, arena -> Mice.masked(arena, "nhanes.csv.gz", 1)),
                new Comparison("mice-nhanes", Tool.MICE, Mice::nhanes),
                new Comparison("ranger", Tool.RANGER, Forest::ranger),
                new Comparison("statsmodels", Tool.STATSMODELS, Searches::statsmodels),
                new Comparison("np-actg175", Tool.NP, Searches::actg175),
                new Comparison("np-mixed-0", Tool.NP, arena -> Searches.mixed(arena, 0, 1000)),
                new Comparison("np-mixed-1", Tool.NP, arena -> Searches.mixed(arena, 1, 700)),
                new Comparison("np-census", Tool.NP, Searches::census));
    }
}
