package org.kernfill.tests.service;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.internal.engine.run.Job;

/** Memory stays flat when a pool's threads never get to the helpers that a call has queued. */
@Timeout(300)
class BusyPoolTest {
    private final ForkJoinPool pool = new ForkJoinPool(1);
    private final CountDownLatch release = new CountDownLatch(1);
    private final Engine engine = Engine.builder().pool(pool).threads(4).build();

    @BeforeEach
    void occupyThePool() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        pool.execute(() -> {
            started.countDown();
            try {
                release.await();
            } catch (InterruptedException ended) {
                Thread.currentThread().interrupt();
            }
        });
        started.await();
    }

    @AfterEach
    void endThePool() {
        release.countDown();
        pool.shutdownNow();
    }

    @Test
    void aQueuedHelperHoldsNothingOfAFinishedCall() {
        WeakReference<double[]> work = finishedWork();
        assertTrue(pool.getQueuedSubmissionCount() > 0);
        for (int attempt = 0; attempt < 10 && work.get() != null; attempt++) {
            System.gc();
        }
        assertNull(work.get());
    }

    private WeakReference<double[]> finishedWork() {
        double[] results = new double[8];
        new Job(Job.Mode.AUTO, engine.executor(), engine.threads(), null)
                .forEach(results.length, task -> results[task] = 1);
        assertEquals(results.length, Arrays.stream(results).sum());
        return new WeakReference<>(results);
    }

    @Test
    void helpersDoNotPileUp() {
        double[] x = new SplittableRandom(1).doubles(20_000).toArray();
        KernelRegression recipe = KernelRegression.ofArrays().withBandwidth(0.1).withEngine(engine);
        double[] first = recipe.fit(x, x).fitted();
        for (int fit = 0; fit < 60; fit++) {
            assertArrayEquals(first, recipe.fit(x, x).fitted());
        }
        int queued = pool.getQueuedSubmissionCount();
        assertTrue(queued > 0 && queued < 50, queued + " helpers are queued");
    }
}
