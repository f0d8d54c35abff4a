package org.kernfill.tests.service;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.Kernel;

/** Work looks for an interrupt often, even within one task. A thread that counts the looks shows this without a clock. */
class PromptCancellationTest {
    /** These are the steps of a search on many rows, and at a high degree one of them can take seconds. */
    @Test
    void oneTaskOverManyDonorsLooksOftenOnTheWayOutAndBack() throws InterruptedException {
        int rows = 200_000;
        SplittableRandom random = new SplittableRandom(1);
        Rows donors =
                Rows.of(random.doubles(rows).toArray(), random.doubles(rows).toArray());
        SumPlan plan = SumPlan.of(
                Pairs.between(List.of(Kernel.gaussian(), Kernel.gaussian()), donors.select(new int[] {0, 1}), donors));
        Job job = Forced.on(new Job(Job.Mode.SCALAR, Runnable::run, 1, null), "dense");
        Bandwidths bandwidths = Bandwidths.of(1, 1);
        Runnable gradient =
                () -> plan.differentiate(job, bandwidths, () -> (query, sums, derivatives) -> derivatives[0] = 1);
        gradient.run();
        int forSums = new Watched(Integer.MAX_VALUE, () -> plan.collect(job, bandwidths)).finished().looks;
        int forGradient = new Watched(Integer.MAX_VALUE, gradient).finished().looks;
        assertTrue(forSums >= rows / 5000 && forGradient >= 2 * rows / 5000, forSums + " and " + forGradient);
        assertTrue(new Watched(forGradient - 3, gradient).finished().cancelled);
    }

    @Test
    void aLongSortIsStoppedOnTheWay() throws InterruptedException {
        double[] values = new SplittableRandom(2).doubles(100_000).toArray();
        assertTrue(new Watched(100, () -> Sorting.order(values)).finished().cancelled);
    }

    @Test
    void readingTheColumnsIsStoppedToo() throws InterruptedException {
        Table data = PredictorTest.table(100, 1, 0);
        assertTrue(new Watched(
                        2,
                        () -> KernelDensity.of("~ x + factor(k)")
                                .withBandwidth(1, 0.1)
                                .fit(data))
                .finished()
                .cancelled);
    }
}
