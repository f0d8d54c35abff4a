package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.kernfill.bench.Workload;
import org.kernfill.bench.harness.Outcome;

/** What every command pays before it computes: starting, and reading its file. */
final class Commands {
    private static final int STARTS = 11;

    private Commands() {}

    static void coldStart(Arena arena) throws IOException, InterruptedException {
        Path file = arena.root().resolve("examples/airquality.csv");
        double ours = arena.cold(STARTS, arena.launcher(), "regress", file, "Ozone ~ Wind + Temp + factor(Month)");
        double bare = arena.cold(STARTS, arena.program(), "-version");
        arena.findings()
                .add(new Arena.Finding(new Outcome("cold airquality search / java -version", ours, bare, 0, 15), ""));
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
