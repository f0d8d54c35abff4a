package org.kernfill.tests.engine;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.internal.engine.run.Job;

/** Runs in a child JVM: checks the back end that a large job gets there, cold and hot, and prints which it was. */
final class Probe {
    /** Enough for the optimising compiler to take over the inner loops. */
    private static final int WARM_UPS = 20;

    private Probe() {}

    private static int lanesOfALargeFit() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns =
                Stream.generate(() -> random.doubles(1000).toArray()).limit(4).toArray(double[][]::new);
        RegressionFit fit =
                KernelRegression.ofArrays().withBandwidth(0.3, 0.3, 0.3).fit(columns);
        fit.fitted();
        return fit.lanes();
    }

    /** Returns the lanes of the job that was checked. */
    private static int check(long first, long seeds) {
        Job job = new Job(Job.Mode.AUTO, Runnable::run, 1, null).forCost(Long.MAX_VALUE);
        Workloads workloads = new Workloads(400);
        double[][][] cold = workloads.run(job);
        for (int round = 0; round < WARM_UPS; round++) {
            Checks.require(Arrays.deepEquals(cold, workloads.run(job)), () -> "the bits changed as the JVM warmed up");
        }
        for (long seed = first; seed < first + seeds; seed++) {
            Problem problem = Problem.of(seed);
            Checks.sums(problem, List.of(job));
            Checks.weightRows(problem, List.of(job));
        }
        Checks.require(Arrays.deepEquals(cold, workloads.run(job)), () -> "the bits changed once the JVM was hot");
        return job.lanes();
    }

    /** The arguments are the first seed to check and the number of seeds. Without them it only prints the back end. */
    public static void main(String[] arguments) {
        int lanes = arguments.length > 0
                ? check(Long.parseLong(arguments[0]), Long.parseLong(arguments[1]))
                : lanesOfALargeFit();
        System.out.println("ran " + (lanes > 1 ? "simd" : "scalar") + " with " + lanes + " lanes");
        try {
            System.out.println("forced simd has "
                    + Engine.builder().backend(Backend.SIMD).build().lanes() + " lanes");
        } catch (InvalidInputException refusal) {
            System.out.println("forced simd was refused: " + refusal.getMessage());
        }
    }
}
