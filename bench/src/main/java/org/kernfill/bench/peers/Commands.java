package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.kernfill.bench.Workload;

/** What a whole command pays: for starting, for reading its file, and for a second covariate. */
final class Commands {
    private static final int STARTS = 11;

    private Commands() {}

    static void coldStart(Arena arena) throws IOException, InterruptedException {
        Path file = arena.root().resolve("examples/airquality.csv");
        double ours = arena.cold(STARTS, arena.launcher(), "regress", file, "Ozone ~ Wind + Temp + factor(Month)");
        double bare = arena.cold(STARTS, arena.program(), "-version");
        arena.reportAtMost("cold airquality search / java -version", ours, bare, 15);
    }

    static void planeAgainstLine(Arena arena) throws IOException, InterruptedException {
        double line = search(arena, Workload.LINE);
        arena.reportAtMost("cold search: plane 1000000 / line 1000000", search(arena, Workload.PLANE), line, 5);
    }

    private static double search(Arena arena, Workload workload) throws IOException, InterruptedException {
        Path file = arena.file(workload, 1_000_000);
        return arena.cold(Arena.COLD_RUNS, arena.launcher(), "regress", file, workload.formula());
    }

    static void readCsv(Arena arena) throws IOException, InterruptedException {
        for (Workload workload : new Workload[] {Workload.LINE, Workload.MIXED}) {
            Path file = arena.file(workload, 1_000_000);
            Answers peer = arena.peer("read.R", file);
            var ours = Arena.warm(() -> Arena.read(file));
            double[] sums = ours.value().columns().stream()
                    .mapToDouble(column -> Arrays.stream(column.numbers())
                            .filter(value -> !Double.isNaN(value))
                            .sum())
                    .toArray();
            String check = Agreement.within(1e-12, "column sums", sums, peer.numbers("sums"));
            arena.report("read.csv: " + workload + " 1000000", peer.seconds(), ours.seconds(), 3, check);
        }
    }
}
