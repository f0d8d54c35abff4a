package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kernfill.bench.Workload;

/** A whole cold command on a wide table against a random forest. Each side's error is on rows that it left out. */
final class Forest {
    private static final int THREADS = 2;
    private static final Pattern SCORE = Pattern.compile("\"score\":(-?\\d[-+.\\deE]*)");

    private Forest() {}

    static void ranger(Arena arena) throws IOException, InterruptedException {
        Path file = arena.file(Workload.WIDE, 100_000);
        String formula = Workload.WIDE.formula();
        Answers peer = arena.peer("ranger.R", file, formula, THREADS);
        // A launcher's first run may build it.
        arena.run(arena.launcher(), "--version");
        var ours = arena.timed(
                Arena.COLD_RUNS, arena.launcher(), "regress", file, formula, "--threads", THREADS, "--format", "json");
        String errors = String.format(
                Locale.ROOT,
                "another method; mean squared error %.4f against %.4f",
                score(ours.value()),
                peer.number("error"));
        arena.report("ranger: wide 100000, whole cold command", peer.seconds(), ours.seconds(), 5, errors);
    }

    static double score(Answers json) {
        Matcher score = SCORE.matcher(String.join("", json.lines()));
        if (!score.find()) {
            throw new IllegalStateException("the launcher printed no score");
        }
        return Double.parseDouble(score.group(1));
    }
}
