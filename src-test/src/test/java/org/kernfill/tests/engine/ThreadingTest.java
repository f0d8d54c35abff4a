package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.engine.Engine;
import org.kernfill.engine.Points;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** Threads, pools, progress and interrupts. The time limit only turns a deadlock into a failure. */
@Timeout(300)
class ThreadingTest {
    private static final ProductKernel KERNEL = ProductKernel.of(List.of(Kernel.gaussian(), Kernel.gamma()), 0.2, 0.1);
    private static final double[] COLUMN = new SplittableRandom(1).doubles(1500).toArray();
    private static final Points POINTS =
            Points.of(COLUMN, new SplittableRandom(2).doubles(1500).toArray());

    private final ForkJoinPool pool = new ForkJoinPool(3);

    @AfterEach
    void endPool() {
        pool.shutdownNow();
    }

    private static double[] sums(Engine engine) {
        return engine.sums(KERNEL, POINTS, POINTS, COLUMN).sums(0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyPathGivesTheSameBitsOnAnyNumberOfThreads(boolean simd) {
        double[][][] serial = new Workloads(2500).run(new Job(simd ? Job.Mode.SIMD : Job.Mode.SCALAR, pool, 1, null));
        for (int threads : new int[] {2, 3, 16}) {
            assertArrayEquals(
                    serial,
                    new Workloads(2500).run(new Job(simd ? Job.Mode.SIMD : Job.Mode.SCALAR, pool, threads, null)));
        }
    }

    @Test
    void parallelSortGivesTheSameBits() {
        SplittableRandom random = new SplittableRandom(3);
        Points rows = Points.of(Shape.SKEWED.draw(150_000, random));
        double[] values = random.doubles(150_000).toArray();
        ProductKernel kernel = ProductKernel.of(List.of(Kernel.biweight()), 0.05);
        assertArrayEquals(
                Engine.builder()
                        .threads(1)
                        .build()
                        .leaveOneOutSums(kernel, rows, values)
                        .sums(0),
                Engine.builder()
                        .pool(pool)
                        .build()
                        .leaveOneOutSums(kernel, rows, values)
                        .sums(0));
    }

    @Test
    void workRunsOnTheCallersPoolWhichOutlivesTheEngine() {
        Set<Object> owners = ConcurrentHashMap.newKeySet();
        CountDownLatch together = new CountDownLatch(3);
        try (Engine engine = Engine.builder().pool(pool).build()) {
            new Job(Job.Mode.AUTO, engine.executor(), engine.threads(), null).forEach(3, task -> {
                owners.add(
                        Thread.currentThread() instanceof ForkJoinWorkerThread worker
                                ? worker.getPool()
                                : Thread.currentThread());
                together.countDown();
                await(together);
            });
        }
        assertEquals(Set.of(pool, Thread.currentThread()), owners);
        assertFalse(pool.isShutdown());
    }

    @Test
    void executorCannotBeShutDown() {
        assertFalse(Engine.builder().pool(pool).build().executor() instanceof ExecutorService);
    }

    @Test
    void busyClosedAndSharedPoolsAllGiveTheAnswer() throws Exception {
        double[] expected = sums(Engine.builder().threads(1).build());
        Engine engine = Engine.builder().pool(pool).build();
        List<Callable<double[]>> callers = Stream.<Callable<double[]>>generate(() -> () -> sums(engine))
                .limit(6)
                .toList();
        for (Future<double[]> result : pool.invokeAll(callers)) {
            assertArrayEquals(expected, result.get());
        }
        CountDownLatch release = new CountDownLatch(1);
        List<ForkJoinTask<?>> blockers = Stream.<ForkJoinTask<?>>generate(() -> pool.submit(() -> await(release)))
                .limit(3)
                .toList();
        assertArrayEquals(expected, sums(engine));
        release.countDown();
        blockers.forEach(ForkJoinTask::join);
        Engine closed = Engine.builder().threads(3).build();
        closed.close();
        assertThrows(RejectedExecutionException.class, () -> closed.executor().execute(() -> {}));
        assertArrayEquals(expected, sums(closed));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void progressRisesToItsTotalOnTheCallingThread(int threads) {
        Thread caller = Thread.currentThread();
        List<long[]> reports = new ArrayList<>();
        sums(Engine.builder()
                .pool(pool)
                .threads(threads)
                .progress((stage, done, total) -> {
                    assertSame(caller, Thread.currentThread());
                    reports.add(new long[] {done, total});
                })
                .build());
        long[] last = reports.get(reports.size() - 1);
        assertTrue(last[1] > 1 && last[0] == last[1]);
        for (int k = 1; k < reports.size(); k++) {
            assertTrue(reports.get(k - 1)[0] <= reports.get(k)[0] && reports.get(k - 1)[1] == last[1]);
        }
    }

    @Test
    void listenersExceptionReachesTheCaller() {
        RuntimeException stop = new IllegalStateException("enough");
        Engine engine = Engine.builder()
                .pool(pool)
                .progress((stage, done, total) -> {
                    throw stop;
                })
                .build();
        assertSame(stop, assertThrows(IllegalStateException.class, () -> sums(engine)));
    }

    /** The symmetric path hands over its queries only when all are done, so it is interrupted from the listener. */
    @ParameterizedTest
    @EnumSource(PathName.class)
    void interruptStopsEveryPathEarlyAndSpoilsNoLaterRun(PathName path) {
        int size = path == PathName.DENSE || path == PathName.SYMMETRIC ? 4000 : 20_000;
        SplittableRandom random = new SplittableRandom(4);
        Rows rows = Rows.of(
                random.doubles(size).toArray(),
                random.ints(size, 0, 2).asDoubleStream().toArray());
        SumPlan plan = SumPlan.of(Pairs.between(
                List.of(path == PathName.GRID ? Kernel.gaussian() : Kernel.epanechnikov(), Kernel.factor(2)),
                rows,
                rows));
        Bandwidths common = Bandwidths.of(0.02, 0.1);
        Bandwidths bandwidths =
                path == PathName.SHARED_BANDWIDTH ? common.withByQuery(0, Columns.filled(size, 0.02)) : common;
        Thread caller = Thread.currentThread();
        Job job = Forced.on(new Job(Job.Mode.SIMD, pool, 1, null), path.label());
        Job stopping =
                Forced.on(new Job(Job.Mode.SIMD, pool, 1, (stage, done, total) -> caller.interrupt()), path.label());
        assertEquals(path.label(), Forced.taken(plan, job, bandwidths));
        double[] before = plan.collect(job, bandwidths).mass();
        AtomicInteger visited = new AtomicInteger();
        try {
            assertThrows(
                    CancellationException.class,
                    () -> plan.run(stopping, bandwidths, () -> (query, sums, scale) -> {
                        visited.incrementAndGet();
                        caller.interrupt();
                    }));
        } finally {
            assertTrue(Thread.interrupted(), "the flag must stay set");
        }
        assertTrue(visited.get() < size, "stopped after " + visited);
        assertArrayEquals(before, plan.collect(job, bandwidths).mass());
    }

    @Test
    void interruptOfTheCallerStopsItsHelpers() {
        Thread caller = Thread.currentThread();
        AtomicInteger started = new AtomicInteger();
        try {
            assertThrows(
                    CancellationException.class,
                    () -> new Job(Job.Mode.SCALAR, pool, 4, null).forEach(1000, task -> {
                        caller.interrupt();
                        started.incrementAndGet();
                    }));
        } finally {
            assertTrue(Thread.interrupted(), "the flag must stay set");
        }
        assertTrue(started.get() <= 4, started + " tasks began");
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }
}
