package org.kernfill.tests.service;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.kernel.Kernel;

/**
 * Runs in a child JVM: makes some kinds of job hot in a given order, and then prints the fewest bytes that each allocates
 * on SIMD.
 */
final class JobsInTurn {
    private static final int WARM_UPS = 2;
    private static final int ATTEMPTS = 2;
    private static final SplittableRandom RANDOM = new SplittableRandom(1);
    private static final Table MIXED = table(300);
    private static final Table LONG = table(10_000);

    private JobsInTurn() {}

    private static Table table(int rows) {
        double[] a = RANDOM.doubles(rows).toArray();
        double[] b = RANDOM.doubles(rows).toArray();
        int[] g = RANDOM.ints(rows, 0, 3).toArray();
        return Table.builder()
                .numeric(
                        "y",
                        IntStream.range(0, rows)
                                .mapToDouble(i -> Math.sin(6 * a[i]) + b[i] * g[i] + RANDOM.nextDouble())
                                .toArray())
                .numeric("a", a)
                .numeric("b", b)
                .numeric("c", RANDOM.doubles(rows).toArray())
                .factor("g", g)
                .factor("k", RANDOM.ints(rows, 0, 4).toArray())
                .build();
    }

    private static void run(String job, Engine engine) {
        switch (job) {
            case "search" ->
                KernelRegression.of("y ~ a + b + c + g + k").withEngine(engine).fit(MIXED);
            case "line" -> {
                KernelRegression line = KernelRegression.of("y ~ a").withEngine(engine);
                line.fit(LONG).fitted();
                line.withKernel(Kernel.biweight()).withBandwidth(0.03).fit(LONG).fitted();
            }
            case "dense" ->
                KernelRegression.of("y ~ a + b + c")
                        .withBandwidth(0.3, 0.3, 0.3)
                        .withEngine(engine)
                        .fit(MIXED)
                        .predict(LONG);
            default -> throw new IllegalArgumentException(job);
        }
    }

    static long bytes(String job, Backend backend) {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long before = threads.getCurrentThreadAllocatedBytes();
        run(job, Engine.builder().threads(1).backend(backend).build());
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    public static void main(String[] jobs) {
        for (String job : jobs) {
            for (int round = 0; round < WARM_UPS; round++) {
                bytes(job, Backend.SIMD);
            }
        }
        for (String job : jobs) {
            long least = IntStream.range(0, ATTEMPTS)
                    .mapToLong(attempt -> bytes(job, Backend.SIMD))
                    .min()
                    .orElseThrow();
            System.out.println(job + " allocates " + least);
        }
    }
}
