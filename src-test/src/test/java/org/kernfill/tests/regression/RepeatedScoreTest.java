package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.score.Scores;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Criterion;

class RepeatedScoreTest {
    private static final List<Kernel> KERNELS = List.of(Kernel.gaussian(), Kernel.factor(3), Kernel.ordered());

    /** The lattice keeps its smoothing along the continuous term from one score to the next. */
    @Test
    void aScoreOnTheLatticeDoesNotDependOnEarlierOnes() {
        Random random = new Random(5);
        int count = 900;
        Rows rows = Rows.of(
                random.ints(count, 0, 40).asDoubleStream().toArray(),
                random.ints(count, 0, 3).asDoubleStream().toArray(),
                random.ints(count, 0, 4).asDoubleStream().toArray());
        double[] response = random.doubles(count).toArray();
        Job lattice = Forced.on(new Job(Job.Mode.SCALAR, Runnable::run, 1, null), "lattice");
        Objective reused = Scores.of(Criterion.CV, KERNELS, 1, rows, response);
        for (double[] bandwidths :
                new double[][] {{2, 0.1, 0.3}, {2, 0.4, 0.3}, {3, 0.4, 0.3}, {2, 0.1, 0.05}, {2, 0.1, 0.3}}) {
            Objective fresh = Scores.of(Criterion.CV, KERNELS, 1, rows, response);
            double score = reused.score(lattice, bandwidths);
            assertEquals(fresh.score(lattice, bandwidths), score);
            assertEquals(fresh.score(Forced.on(lattice, "dense"), bandwidths), score, 1e-10 * score);
        }
    }
}
