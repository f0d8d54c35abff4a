package org.kernfill.tests.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.Kernel;

/** Ordinary jobs that between them take every path and every family of loops, for comparisons bit by bit. */
final class Workloads {

    private record Workload(PathName path, SumPlan plan, int queries, Bandwidths bandwidths) {}

    private final List<Workload> all = new ArrayList<>();

    Workloads(int size) {
        SplittableRandom random = new SplittableRandom(7);
        double[] even = Shape.EVEN.draw(size, random);
        double[] skewed = Shape.SKEWED.draw(size, random);
        double[] tied =
                Arrays.stream(even).map(x -> Math.rint(x * size / 8) / size).toArray();
        double[] codes = random.ints(size, 0, 3).asDoubleStream().toArray();
        double[] values = random.doubles(size, -1, 1).toArray();
        Kernel gaussian = Kernel.gaussian();
        Kernel factor = Kernel.factor(3);
        add(
                PathName.DENSE,
                List.of(gaussian, Kernel.gamma(), factor),
                Rows.of(even, skewed, codes),
                values,
                1,
                0.1,
                0.05,
                0.2);
        add(PathName.SYMMETRIC, List.of(gaussian, Kernel.biweight()), Rows.of(even, skewed), values, 0, 0.1, 0.4);
        add(PathName.WINDOWS, List.of(Kernel.tricube()), Rows.of(even), values, 2, 0.1);
        add(PathName.GRID, List.of(gaussian, gaussian, factor), Rows.of(even, skewed, codes), values, 1, 0.1, 0.1, 0.2);
        add(PathName.GRID, List.of(gaussian, Kernel.gamma()), Rows.of(even, skewed), values, 0, 0.1, 0.1);
        add(PathName.TREE, List.of(Kernel.tricube(), gaussian), Rows.of(even, skewed), values, 2, 0.1, 0.2);
        add(PathName.PANELS, List.of(gaussian), Rows.of(even), values, 2, 0.1);
        add(PathName.PANELS, List.of(Kernel.gamma()), Rows.of(skewed), values, 0, 0.05);
        add(PathName.PANELS, List.of(Kernel.epanechnikov()), Rows.of(even), values, 1, 0.2);
        add(PathName.PROXIES, List.of(gaussian), Rows.of(even), values, 1, 0.1);
        add(PathName.FACTOR, List.of(gaussian, factor), Rows.of(even, codes), values, 1, 0.1, 0.2);
        add(PathName.TIES, List.of(gaussian, factor), Rows.of(tied, codes), values, 0, 0.02, 0.2);
        add(PathName.LATTICE, List.of(gaussian, factor), Rows.of(tied, codes), values, 1, 0.02, 0.2);
    }

    /** Every moment and log scale, by workload and query. */
    double[][][] run(Job unforced) {
        double[][][] results = new double[all.size()][][];
        Arrays.setAll(results, k -> {
            Workload workload = all.get(k);
            Job job = Forced.on(unforced, workload.path().label());
            Checks.require(
                    Forced.taken(workload.plan(), job, workload.bandwidths())
                            .equals(workload.path().label()),
                    () -> workload.path() + " did not run");
            return Checks.run(workload.plan(), job, workload.queries(), workload.bandwidths(), true);
        });
        return results;
    }

    private void add(
            PathName path, List<Kernel> kernels, Rows rows, double[] values, int degree, double... bandwidths) {
        SumPlan plan =
                SumPlan.of(Pairs.leaveOneOut(kernels, rows), degree, new double[][] {values}, new int[] {degree});
        all.add(new Workload(path, plan, rows.size(), Bandwidths.of(bandwidths)));
    }
}
