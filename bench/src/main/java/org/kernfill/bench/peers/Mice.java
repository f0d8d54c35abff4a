package org.kernfill.bench.peers;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.kernfill.data.Table;
import org.kernfill.io.TableWriter;

/** Five filled copies of a whole table, against the default of R's mice. Kernfill's time is its whole cold command. */
final class Mice {
    private static final int COPIES = 5;
    private static final double MASKED_SHARE = 0.2;

    /** The survey weight of nhanes, which mice could only take for one more variable. */
    private static final String WEIGHT = "WTMEC2YR";

    private Mice() {}

    /** Both fill the same hidden cells, and Kernfill's errors there may not exceed those of mice. */
    static void masked(Arena arena, String name) throws IOException, InterruptedException {
        MaskedTable masked = new MaskedTable(read(arena, name), MASKED_SHARE, 1);
        Path file = write(arena, masked.table());
        Path theirFile = arena.scratch().resolve("mice.csv");
        double peer = arena.peer("mice.R", file, COPIES, theirFile).seconds();
        Path ourFile = arena.scratch().resolve("kernfill.csv");
        double own = arena.cold(1, arena.launcher(), "impute", file, "--draws", COPIES, "--output", ourFile);
        Table theirs = Arena.read(theirFile);
        Table ours = Arena.read(ourFile);
        String check = "numbers: " + Agreement.noWorse(0, masked.numericError(ours), masked.numericError(theirs))
                + "; factors: " + Agreement.noWorse(0, masked.factorError(ours), masked.factorError(theirs));
        arena.report("mice: " + name + " with a fifth masked", peer, own, 0, check);
    }

    static void nhanes(Arena arena) throws IOException, InterruptedException {
        Path file = write(arena, read(arena, "nhanes.csv.gz"));
        Path output = arena.scratch().resolve("copies.csv");
        double peer = arena.peer("mice.R", file, COPIES, output).seconds();
        double own =
                arena.cold(Arena.COLD_RUNS, arena.launcher(), "impute", file, "--draws", COPIES, "--output", output);
        arena.report("mice: nhanes, whole cold command", peer, own, 2, "random draws");
    }

    private static Table read(Arena arena, String name) throws IOException {
        Table.Builder table = Table.builder();
        Arena.read(arena.supplied(name)).columns().stream()
                .filter(column -> !column.name().equals(WEIGHT))
                .forEach(table::add);
        return table.build();
    }

    private static Path write(Arena arena, Table table) throws IOException {
        Path file = arena.scratch().resolve("gaps.csv");
        try (OutputStream out = Files.newOutputStream(file)) {
            TableWriter.writeCsv(table, out);
        }
        return file;
    }
}
