package org.kernfill.tests.missing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.data.Table;
import org.kernfill.estimator.DensityFit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.Prediction;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.textbook.TextbookDensity;

class DensityTest {
    @Test
    void aMixedDensityAddsUpToOne() {
        Design design = Design.of("gaussian=0.1 factor:3=0.3 ordered=0.6", 50, false, 13);
        int steps = 60;
        double[][] grid = new double[3][12 * steps];
        Arrays.setAll(grid[0], i -> -1 + 0.05 * (i % steps));
        Arrays.setAll(grid[1], i -> i / steps % 3);
        Arrays.setAll(grid[2], i -> new double[] {1, 2, 4, 7}[i / steps / 3]);
        DensityFit fit = design.configure(KernelDensity.of(design.terms())).fit(design.table());
        assertEquals(1, 0.05 * Arrays.stream(fit.predict(grid).values()).sum(), 1e-10);
    }

    @Test
    void theLogDensityDoesNotUnderflow() {
        DensityFit fit = KernelDensity.ofArrays().withBandwidth(1).fit(new double[] {0, -500});
        double[] far = {100};
        assertArrayEquals(new double[] {0}, fit.predict(far).values());
        assertEquals(
                -5000 - Math.log(2 * Math.sqrt(2 * Math.PI)),
                fit.logPredict(far).values()[0],
                1e-9);
    }

    @Test
    void emptyAndNegativeWindowsAreCounted() {
        Prediction outcome = KernelDensity.ofArrays()
                .withKernel(Kernel.epanechnikov4())
                .withBandwidth(1)
                .fit(new double[] {0})
                .predict(new double[] {0.8, 3, 4});
        assertArrayEquals(new double[] {15.0 / 32 * -1.48 * 0.36, 0, 0}, outcome.values(), 1e-15);
        assertTrue(outcome.warnings().get(0).contains("At 2 point(s) the window is empty"));
        assertTrue(outcome.warnings().get(1).contains("At 1 point(s) the kernel of order 4"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian=1", "gamma=1", "biweight=1", "beta=1 ordered=1", "gaussian=1 factor:3=0"})
    void theSearchMaximisesTheTextbookLikelihood(String terms) {
        Design design = Design.of(terms, 120, false, 14);
        DensityFit fit = design.configure(KernelDensity.of(design.terms()))
                .withBandwidth(Bandwidth.search())
                .fit(design.table());
        double best = likelihood(design, fit.bandwidths());
        assertEquals(-best, fit.search().orElseThrow().score(), 1e-9);
        for (int term = 0; term < design.kernels().size(); term++) {
            for (double factor : new double[] {0.3, 0.7, 0.95, 1.05, 1.5, 4}) {
                double[] other = fit.bandwidths();
                other[term] = term == 0 ? other[term] * factor : Math.min(2.0 / 3, other[term] * factor + 1e-3);
                assertTrue(likelihood(design, other) <= best + 1e-7, Arrays.toString(other));
            }
        }
    }

    private static double likelihood(Design design, double[] bandwidths) {
        return new TextbookDensity(
                        design.textbookKernel().withBandwidths(bandwidths), design.columns(), design.weights())
                .leaveOneOutLikelihood();
    }

    @Test
    void tiesStopTheSearchAtTheResolution() {
        double[] x = IntStream.range(0, 60).mapToDouble(i -> 10 + i % 5 * 2).toArray();
        DensityFit fit = KernelDensity.ofArrays().fit(x);
        assertEquals(2, fit.bandwidths()[0], 1e-12);
        assertEquals(List.of("x1"), fit.search().orElseThrow().atBound());
        // The gamma kernel's variance at the mean is 14h, to first order.
        assertEquals(
                4.0 / 14,
                KernelDensity.ofArrays().withKernel(Kernel.gamma()).fit(x).bandwidths()[0],
                1e-12);
    }

    @Test
    void searchedBandwidthsFollowTheUnits() {
        double[] x = Design.of("gaussian=1", 90, false, 15).columns()[0];
        double[] stretched = Arrays.stream(x).map(value -> 1e9 + 1e6 * value).toArray();
        double bandwidth = KernelDensity.ofArrays().fit(x).bandwidths()[0];
        assertEquals(1, KernelDensity.ofArrays().fit(stretched).bandwidths()[0] / (1e6 * bandwidth), 1e-6);
    }

    @Test
    void oneRowAndAConstantColumnStillGiveADensity() {
        for (double[] x : List.of(new double[] {3}, new double[] {3, 3, 3})) {
            DensityFit fit =
                    KernelDensity.of("~ x").fit(Table.builder().numeric("x", x).build());
            assertEquals(1 / Math.sqrt(2 * Math.PI), fit.fitted()[0] * fit.bandwidths()[0], 1e-12);
        }
    }
}
