package org.kernfill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.kernfill.cli.shell.Shell;

/** Runs typical commands on two tables, so that the launcher can see which classes to archive for a quick start. */
final class Rehearsal {
    private static final int ROWS = 60;
    /** Enough for the planner to take the panels, the tree, the grid and the lattice. */
    private static final int MANY_ROWS = 6000;

    private static final List<String> COMMANDS = List.of(
            "regress rehearsal.csv y~x+u+factor(g)",
            "regress rehearsal.csv y~x+u+factor(g) --degree 1 --backend simd",
            "regress rehearsal.csv y~x --degree 1 --kernel biweight --backend simd --format json",
            "regress rehearsal.csv log(y)~x+g --bandwidth 0.1,0.2 --kernel gamma --format csv",
            "mean rehearsal.csv y~x --bandwidth 0.1",
            "impute rehearsal.csv y~x --bandwidth rule",
            "distribution rehearsal.csv y~x --bandwidth 0.1",
            "varying rehearsal.csv u~y|x --bandwidth 0.3",
            "regress large.csv.gz y~x --format json",
            "regress large.csv.gz y~x+v --backend simd",
            "regress large.csv.gz y~u+g --bandwidth 1,0.1",
            "regress large.csv.gz y~x+u+v+g --bandwidth 1,5,1,0.1",
            "info");

    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        run(Path.of(args[0]));
    }

    /** Returns the number of commands that failed, as one does where there is no SIMD back end. */
    static int run(Path scratchFolder) throws IOException {
        Files.writeString(scratchFolder.resolve("rehearsal.csv"), table(ROWS));
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(scratchFolder.resolve("large.csv.gz")))) {
            zipped.write(table(MANY_ROWS).getBytes(UTF_8));
        }
        Shell shell = new Shell(System.in, OutputStream.nullOutputStream(), System.err, scratchFolder, false);
        int failed = 0;
        for (String command : COMMANDS) {
            failed += Main.run(shell, command.split(" ", -1)) == 0 ? 0 : 1;
        }
        return failed;
    }

    private static String table(int rows) {
        StringBuilder table = new StringBuilder("x,u,v,g,y,time\n");
        for (int row = 0; row < rows; row++) {
            double x = (row + 1.0) / rows;
            double v = Math.sin(7.0 * row);
            String y = row % 5 == 0 ? "NA" : Double.toString(3 + Math.sin(5 * x) + v * v + 0.3 * Math.sin(row * row));
            table.append(x + "," + row * 7 % 11 + "," + v + "," + "abc".charAt(row % 3) + "," + y
                    + ",2024-02-29T18:30:00-05:00\n");
        }
        return table.toString();
    }
}
