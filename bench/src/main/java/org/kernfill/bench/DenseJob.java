package org.kernfill.bench;

import java.util.List;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.plan.DensePath;
import org.kernfill.internal.engine.plan.Path;
import org.kernfill.internal.engine.plan.Request;
import org.kernfill.internal.engine.plan.SymmetricPath;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.kernel.Kernel;

/** The data of the dense benchmarks, and whole runs on them that are held to a path which visits every pair. */
final class DenseJob {
    static final double[] GAUSSIAN_BANDWIDTHS = {0.1, 0.3, 0.2};
    static final double GAMMA_BANDWIDTH = 0.1;

    private static final List<Kernel> GAUSSIANS = List.of(Kernel.gaussian(), Kernel.gaussian(), Kernel.gaussian());

    final double[][] columns;
    final double[] positive;
    final double[] values;

    DenseJob(int rows) {
        Dataset mixed = Workload.MIXED.generate(rows);
        columns = mixed.columns("x1", "x2", "x3");
        positive = Workload.SKEWED.generate(rows).column("x");
        values = mixed.column("k");
    }

    static Job on(Backend backend, int threads) {
        Engine engine = Engine.builder().backend(backend).threads(threads).build();
        return new Job(Job.Mode.valueOf(backend.name()), engine.executor(), threads, null);
    }

    SumTable gaussian(Job job) {
        Rows rows = Rows.of(columns);
        return sums(new DensePath(), job, Pairs.between(GAUSSIANS, rows, rows), GAUSSIAN_BANDWIDTHS);
    }

    SumTable leaveOneOut(Job job) {
        return sums(new SymmetricPath(), job, Pairs.leaveOneOut(GAUSSIANS, Rows.of(columns)), GAUSSIAN_BANDWIDTHS);
    }

    SumTable gamma(Job job) {
        Rows rows = Rows.of(positive);
        return sums(new DensePath(), job, Pairs.between(List.of(Kernel.gamma()), rows, rows), GAMMA_BANDWIDTH);
    }

    private SumTable sums(Path path, Job job, Pairs pairs, double... widths) {
        Bandwidths bandwidths = Bandwidths.of(widths);
        Request request = Request.of(job, SumPlan.of(pairs, values).summation(), bandwidths, Request.Result.SUMS);
        SumTable table = new SumTable(pairs.queries().size(), 1);
        path.run(job, request, true, () -> {
            SingleWeights peaks = new SingleWeights(pairs.kernels(), bandwidths, pairs.queries());
            return (query, sums, logScale) -> {
                table.mass()[query] = sums[0];
                table.sums(0)[query] = sums[1];
                table.logScale()[query] = logScale + peaks.logPeak(query);
            };
        });
        return table;
    }

    /** Stops a benchmark whose two sides do not compute the same thing. */
    static void checkAgreement(double[][] textbook, SumTable found) {
        for (int query = 0; query < textbook[0].length; query++) {
            double scale = Math.exp(found.logScale()[query]);
            checkAgreement(textbook[0][query], scale * found.mass()[query]);
            checkAgreement(textbook[1][query], scale * found.sums(0)[query]);
        }
    }

    static void checkAgreement(double textbook, double found) {
        if (!(Math.abs(found - textbook) <= 1e-10 * textbook + 1e-290)) {
            throw new IllegalStateException("the engine gives " + found + " where the textbook loop gives " + textbook);
        }
    }
}
