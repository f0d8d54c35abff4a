package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import org.kernfill.bench.Dataset;
import org.kernfill.bench.Workload;
import org.kernfill.engine.Engine;
import org.kernfill.engine.Points;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** The dense loop against the same loop in vectorised C. */
final class DenseLoop {
    private static final int ROWS = 4096;

    /** Wide enough that the engine can skip no pair. */
    private static final double BANDWIDTH = 0.5;

    private DenseLoop() {}

    static void againstC(Arena arena) throws IOException, InterruptedException {
        // Queries that are not the donors keep the engine from using each pair twice.
        double[][] queries = Workload.MIXED.generate(ROWS, 2).columns("x1", "x2", "x3");
        Dataset data = Workload.MIXED.generate(ROWS);
        double[][] donors = data.columns("x1", "x2", "x3");
        double[] values = data.column("k");
        Path input = arena.binary(queries, donors, new double[][] {values});
        Path program = arena.scratch().resolve("dense");
        arena.peer("-O3", "-march=native", "-ffast-math", "-o", program, "dense.c", "-lm");
        Answers peer = arena.run(program, input, ROWS, BANDWIDTH);

        ProductKernel kernel =
                ProductKernel.of(Collections.nCopies(3, Kernel.gaussian()), BANDWIDTH, BANDWIDTH, BANDWIDTH);
        try (Engine engine = Engine.builder().threads(1).build()) {
            var ours = Arena.warm(() -> engine.sums(kernel, Points.of(queries), Points.of(donors), values)
                    .means(0));
            String check = Agreement.within(1e-10, "means", ours.value(), peer.numbers("means"));
            arena.report("C loop: dense Gaussian sums, one thread", peer.seconds(), ours.seconds(), 2, check);
        }
    }
}
