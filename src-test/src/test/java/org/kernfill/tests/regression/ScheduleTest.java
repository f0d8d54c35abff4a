package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.score.Scores;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.internal.smoothing.search.Selector;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;

/** What a search does must not depend on how its sums are taken, or grow with the table. */
class ScheduleTest {
    private static final Job JOB = new Job(Job.Mode.SCALAR, Runnable::run, 1, null);
    private static final List<String> TERMS = List.of("a", "b", "factor(g)");
    private static final List<Kernel> KERNELS = List.of(Kernel.gaussian(), Kernel.gaussian(), Kernel.factor(3));
    private static final int COUNT = 1100;

    private final Random random = new Random(8);
    private final Rows rows = Rows.of(
            random.doubles(COUNT).toArray(),
            random.doubles(COUNT).toArray(),
            random.ints(COUNT, 0, 3).asDoubleStream().toArray());

    /** A bowl that counts the rows that it is scored on, and claims a cost. */
    private record Bowl(int rows, double cost, AtomicLong scored) implements Objective {
        @Override
        public double score(Job job, double[] h) {
            scored.addAndGet(rows);
            return 1 + Math.pow(Math.log(h[0] / 0.05), 2) + Math.pow(Math.log(h[1] / 0.2), 2) + Math.pow(h[2] - 0.3, 2);
        }

        @Override
        public Objective sample(RowSample some, double[] near) {
            return new Bowl(some.size(), cost, scored);
        }

        @Override
        public double cost(Job job, double[] bandwidths) {
            return cost;
        }
    }

    private double[] search(Job job, Objective objective) {
        return Selector.search(job, Bandwidth.search(), TERMS, KERNELS, rows, objective)
                .kernel()
                .bandwidths();
    }

    @Test
    void theScoredRowsDoNotGrowWithTheTable() {
        Bowl large = new Bowl(100_000, 1, new AtomicLong());
        Bowl huge = new Bowl(100_000_000, 1, new AtomicLong());
        assertArrayEquals(new double[] {0.05, 0.2, 0.3}, search(JOB, large), 0.01);
        search(JOB, huge);
        Bowl between = new Bowl(1_000_000, 1, new AtomicLong());
        search(JOB, between);
        // A very large table skips the middling samples, so it may score fewer rows, but never more.
        assertTrue(huge.scored.get() <= large.scored.get(), huge.scored + " and " + large.scored);
        assertEquals(between.scored.get(), huge.scored.get());
        assertTrue(huge.scored.get() < 1_000_000, huge.scored.toString());
    }

    @Test
    void aScoresCostChangesNothing() {
        Bowl cheap = new Bowl(50_000, 1, new AtomicLong());
        Bowl costly = new Bowl(50_000, 1e15, new AtomicLong());
        assertArrayEquals(search(JOB, cheap), search(JOB, costly));
        assertEquals(cheap.scored.get(), costly.scored.get());
    }

    @Test
    void everyPathLeadsToTheSameBandwidths() {
        double[] response = new double[COUNT];
        Arrays.setAll(
                response,
                row -> Math.sin(6 * rows.column(0)[row])
                        + rows.column(1)[row] * (1 + 0.3 * rows.column(2)[row])
                        + 0.4 * random.nextGaussian());
        Objective score = Scores.of(Criterion.CV, KERNELS, 0, rows, response);
        double[] dense = search(Forced.on(JOB, "dense"), score);
        for (String path : List.of("tree", "grid")) {
            double[] found = search(Forced.on(JOB, path), score);
            for (int term = 0; term < dense.length; term++) {
                assertEquals(dense[term], found[term], 0.01 * dense[term], path);
            }
        }
    }
}
