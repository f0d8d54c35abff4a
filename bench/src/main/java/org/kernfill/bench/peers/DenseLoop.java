package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.kernfill.bench.Dataset;
import org.kernfill.bench.Workload;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.plan.DensePath;
import org.kernfill.internal.engine.plan.Request;
import org.kernfill.internal.engine.plan.Summation;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The dense loop against the same loop in vectorised C, on one thread. The bandwidths are wide enough that the engine can
 * skip no pair, and queries that are not the donors keep it from using each pair twice.
 */
final class DenseLoop {
    private static final int WIDE_ROWS = 8192;

    /** Those of x1 to x8 in {@code wide}, roughly. Dividing by them lets one bandwidth serve for all. */
    private static final double[] DEVIATIONS = {1, 1.1, 0.7, 1.1, 13, 1.1, 1.1, 1.1};

    /** A pair's weight falls to this share for each factor in which the two rows differ. */
    private static final double MISMATCH = 0.25;

    /** The columns hold the numbers first, and then a factor for each count of levels. */
    private static final class Problem {
        final double[][] queries;
        final double[][] donors;
        final double[] values;
        final double bandwidth;
        final int[] levels;

        Problem(double[][] queries, double[][] donors, double[] values, double bandwidth, int... levels) {
            this.queries = queries;
            this.donors = donors;
            this.values = values;
            this.bandwidth = bandwidth;
            this.levels = levels;
        }

        int numbers() {
            return donors.length - levels.length;
        }

        ProductKernel kernel() {
            double[] bandwidths = new double[numbers()];
            Arrays.fill(bandwidths, bandwidth);
            ProductKernel kernel = ProductKernel.of(Collections.nCopies(numbers(), Kernel.gaussian()), bandwidths);
            for (int count : levels) {
                double others = MISMATCH * (count - 1);
                kernel = kernel.times(Kernel.factor(count), others / (1 + others));
            }
            return kernel;
        }
    }

    private DenseLoop() {}

    static void threeNumbers(Arena arena) throws IOException, InterruptedException {
        double[][] queries = Workload.MIXED.generate(4096, 2).columns("x1", "x2", "x3");
        Dataset data = Workload.MIXED.generate(4096);
        againstC(arena, "3 numbers", new Problem(queries, data.columns("x1", "x2", "x3"), data.column("k"), 0.5), 2.2);
    }

    static void eightNumbers(Arena arena) throws IOException, InterruptedException {
        onWide(arena, "8 numbers", 2.5, 0.45);
    }

    static void eightNumbersAndFactors(Arena arena) throws IOException, InterruptedException {
        onWide(arena, "8 numbers and 2 factors", 0, 0.5, 2, 5);
    }

    private static void onWide(Arena arena, String terms, double atLeast, double mostNanos, int... levels)
            throws IOException, InterruptedException {
        Dataset data = Workload.WIDE.generate(WIDE_ROWS);
        double[][] queries = wideColumns(Workload.WIDE.generate(WIDE_ROWS, 2), levels.length);
        Problem problem = new Problem(queries, wideColumns(data, levels.length), data.column("x3"), 1.5, levels);
        double perPair = againstC(arena, terms, problem, atLeast) / WIDE_ROWS / WIDE_ROWS;
        arena.reportAtMost("one pair on " + terms + " / 1 ns", perPair, 1e-9, mostNanos);
    }

    private static double[][] wideColumns(Dataset data, int factors) {
        List<double[]> columns = new ArrayList<>();
        for (double deviation : DEVIATIONS) {
            double[] column = data.column("x" + (columns.size() + 1));
            columns.add(Arrays.stream(column).map(value -> value / deviation).toArray());
        }
        Stream.of("g", "k").limit(factors).map(data::column).forEach(columns::add);
        return columns.toArray(double[][]::new);
    }

    /** Returns the engine's time. */
    private static double againstC(Arena arena, String terms, Problem problem, double atLeast)
            throws IOException, InterruptedException {
        Path input = arena.binary(problem.queries, problem.donors, new double[][] {problem.values});
        Path program = arena.scratch().resolve("dense");
        String numbers = "-DNUMBERS=" + problem.numbers();
        String factors = "-DFACTORS=" + problem.levels.length;
        arena.peer("-O3", "-march=native", "-ffast-math", numbers, factors, "-o", program, "dense.c", "-lm");
        Answers peer = arena.run(program, input, problem.values.length, problem.bandwidth, MISMATCH);

        ProductKernel kernel = problem.kernel();
        var ours = Arena.warm(() -> denseMeans(kernel, problem));
        String check = Agreement.within(1e-10, "means", ours.value(), peer.numbers("means"));
        arena.report("C loop: dense sums on " + terms + ", one thread", peer.seconds(), ours.seconds(), atLeast, check);
        return ours.seconds();
    }

    /** On three terms the planner would take a grid, which is quicker but is not the loop that is being compared. */
    private static double[] denseMeans(ProductKernel kernel, Problem problem) {
        Job job = new Job(Job.Mode.SIMD, Runnable::run, 1, null);
        Pairs pairs = Pairs.between(kernel.kernels(), Rows.of(problem.queries), Rows.of(problem.donors));
        Summation sums = SumPlan.of(pairs, problem.values).summation();
        Request request = Request.of(job, sums, Bandwidths.of(kernel.bandwidths()), Request.Result.SUMS);
        double[] means = new double[pairs.queries().size()];
        new DensePath().run(job, request, false, () -> (query, found, scale) -> means[query] = found[1] / found[0]);
        return means;
    }
}
