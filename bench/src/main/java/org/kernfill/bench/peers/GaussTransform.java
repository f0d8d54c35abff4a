package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.bench.Draws;
import org.kernfill.engine.Engine;
import org.kernfill.engine.KernelSums;
import org.kernfill.engine.Points;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** Gaussian sums at every one of many uniform rows, on one thread, against the fast Gauss transform FGT. */
final class GaussTransform {
    /** The precision that FGT is asked for, which is the engine's own. */
    private static final double PRECISION = 1e-10;

    private static final List<String> LIBRARIES = List.of("libfgt.so", "libfinufft.so");

    private GaussTransform() {}

    static Peer in(@Nullable Path folder) {
        return new GivenPeer(
                "--fgt",
                "a folder with " + String.join(" and ", LIBRARIES),
                folder,
                place -> LIBRARIES.stream().map(place::resolve).allMatch(Files::exists));
    }

    static void against(Arena arena, int terms, int rows, double bandwidth, double atLeast)
            throws IOException, InterruptedException {
        Draws draws = new Draws(1);
        double[][] columns = new double[terms][];
        Arrays.setAll(
                columns,
                term -> DoubleStream.generate(draws::uniform).limit(rows).toArray());
        double[] values = DoubleStream.generate(draws::uniform).limit(rows).toArray();
        Path input = arena.binary(columns, new double[][] {values});
        Answers peer = arena.run("env", "OMP_NUM_THREADS=1", driver(arena), input, terms, rows, bandwidth, PRECISION);

        double[] bandwidths = new double[terms];
        Arrays.fill(bandwidths, bandwidth);
        ProductKernel kernel = ProductKernel.of(Collections.nCopies(terms, Kernel.gaussian()), bandwidths);
        try (Engine engine = Engine.builder().threads(1).build()) {
            var ours = Arena.warm(() -> {
                Points points = Points.of(columns);
                KernelSums sums = engine.sums(kernel, points, points, values);
                return List.of(sums.mass(), sums.sums(0));
            });
            String check = Agreement.within(10 * PRECISION, "mass", ours.value().get(0), peer.numbers("mass")) + "; "
                    + Agreement.within(10 * PRECISION, "sums", ours.value().get(1), peer.numbers("sums"));
            String label = "FGT: " + terms + " terms, " + rows + " rows, h = " + bandwidth;
            arena.report(label, peer.seconds(), ours.seconds(), atLeast, check);
        }
    }

    private static Path driver(Arena arena) throws IOException, InterruptedException {
        Path driver = arena.scratch().resolve("fgt");
        String folder = arena.program();
        arena.run(
                "gcc",
                "-O2",
                "-o",
                driver,
                "fgt.c",
                "-L" + folder,
                "-Wl,-rpath," + folder,
                "-lfgt",
                "-lfinufft",
                "-lm");
        return driver;
    }
}
