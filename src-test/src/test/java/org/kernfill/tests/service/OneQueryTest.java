package org.kernfill.tests.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.engine.Points;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** One query on many donors, through the calls that take a batch. */
class OneQueryTest {
    /** Sorting the donors again would allocate many bytes for each of them. */
    @Test
    void theOrdinaryPredictKeepsWhatItHasBuilt() {
        double[] x = new SplittableRandom(10).doubles(100_000).toArray();
        RegressionFit fit = KernelRegression.ofArrays()
                .withBandwidth(0.01)
                .withEngine(Engine.builder().threads(1).backend(Backend.SCALAR).build())
                .fit(x, x);
        fit.predict(new double[] {0.4});
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long before = threads.getCurrentThreadAllocatedBytes();
        double value = fit.predict(new double[] {0.5}).values()[0];
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertEquals(0.5, value, 1e-3);
        assertTrue(bytes < x.length, bytes + " bytes");
    }

    /** One query is one task, so it is not enough to look between tasks. */
    @Test
    void aPassOverTheDonorsLooksOftenForAnInterrupt() throws InterruptedException {
        SplittableRandom random = new SplittableRandom(11);
        int rows = 400_000;
        Points donors =
                Points.of(random.doubles(rows).toArray(), random.doubles(rows).toArray());
        Points query = Points.of(new double[] {0.5}, new double[] {0.5});
        ProductKernel kernel = ProductKernel.of(Kernel.gaussian(), 1).times(Kernel.gaussian(), 1);
        Engine engine = Engine.builder().threads(1).backend(Backend.SCALAR).build();
        int looks = new Watched(Integer.MAX_VALUE, () -> engine.sums(kernel, query, donors)).finished().looks;
        assertTrue(looks >= rows / 5000, looks + " looks");
    }
}
