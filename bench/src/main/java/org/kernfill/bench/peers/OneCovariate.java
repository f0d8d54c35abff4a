package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.kernfill.bench.Workload;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.kernel.Kernel;

/** A million rows of one covariate. Both sides get the observed rows, unsorted, and fit a local constant. */
final class OneCovariate {
    private static final int ROWS = 1_000_000;
    private static final double DEVIATION = 0.005;
    private static final KernelRegression RECIPE =
            KernelRegression.of("y ~ x").withMethod(KernelRegression.Method.COMPLETE_CASE);

    private OneCovariate() {}

    /** FKSUM has a kernel of its own, so the curves agree only to their noise; the kernels' variances are the same. */
    static void fksumFit(Arena arena) throws IOException, InterruptedException {
        Path file = arena.file(Workload.LINE, ROWS);
        Answers peer = arena.peer("fksum.R", file, "fit", DEVIATION);
        double[] theirs = peer.numbers("fitted");
        Table data = observed(file);
        for (Kernel kernel : new Kernel[] {Kernel.gaussian(), Kernel.biweight()}) {
            KernelRegression recipe =
                    RECIPE.withKernel(kernel).withBandwidth(kernel.isCompact() ? DEVIATION * Math.sqrt(7) : DEVIATION);
            var ours = Arena.warm(() -> recipe.fit(data).fitted());
            String check =
                    Agreement.within(0.02, "another kernel; fits", Arrays.copyOf(ours.value(), theirs.length), theirs);
            arena.report("FKSUM: line 1000000, " + kernel + " fit", peer.seconds(), ours.seconds(), 5, check);
        }
    }

    static void fksumSearch(Arena arena) throws IOException, InterruptedException {
        Path file = arena.file(Workload.LINE, ROWS);
        Answers peer = arena.peer("fksum.R", file, "search");
        Table data = observed(file);
        var ours = Arena.warm(() -> RECIPE.fit(data).bandwidths()[0]);
        String check = String.format(
                Locale.ROOT, "another kernel; deviation %.5f against %.5f", ours.value(), peer.number("deviation"));
        arena.report("FKSUM: line 1000000, search", peer.seconds(), ours.seconds(), 10, check);
    }

    static void kernSmooth(Arena arena) throws IOException, InterruptedException {
        Path file = arena.file(Workload.LINE, ROWS);
        Answers peer = arena.peer("kernsmooth.R", file, DEVIATION);
        Table data = observed(file);
        double[] grid = peer.numbers("grid");
        var ours = Arena.warm(
                () -> RECIPE.withBandwidth(DEVIATION).fit(data).predict(grid).values());
        String check = Agreement.within(0.01, "binned against exact; fits", ours.value(), peer.numbers("fitted"));
        arena.report("KernSmooth: line 1000000, fit at 401 points", peer.seconds(), ours.seconds(), 0, check);
    }

    private static Table observed(Path file) {
        Table all = Arena.read(file);
        double[] y = all.column("y").numbers();
        double[] x = all.column("x").numbers();
        int[] rows =
                IntStream.range(0, y.length).filter(i -> !Double.isNaN(y[i])).toArray();
        return Table.builder()
                .numeric("y", Arrays.stream(rows).mapToDouble(i -> y[i]).toArray())
                .numeric("x", Arrays.stream(rows).mapToDouble(i -> x[i]).toArray())
                .build();
    }
}
