package org.kernfill.tests.missing;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.Estimates;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelDistribution.Method;
import org.kernfill.kernel.Kernel;
import org.kernfill.textbook.TextbookDistribution;

class DistributionTest {
    private static final KernelDistribution NARROW =
            KernelDistribution.ofArrays().withKernel(Kernel.uniform()).withBandwidth(0.5);
    private static final double[] Y = {1, 3, NaN, 5, NaN};
    private static final double[] X = {0, 1, 0, 2, 9};

    private static double[] heights(DistributionFit fit) {
        return Arrays.stream(fit.jumps()).map(fit::cdf).toArray();
    }

    @Test
    void anEmptyWindowFallsBackOrIsTrimmed() {
        assertArrayEquals(new double[] {0.4, 0.7, 1}, heights(NARROW.fit(Y, X)), 1e-15);
        DistributionFit trimmed = NARROW.withTrimming(true).fit(Y, X);
        assertArrayEquals(new double[] {0.4, 0.6, 0.8}, heights(trimmed), 1e-15);
        assertEquals(1, trimmed.sparseRows());
        Estimates quantiles = trimmed.quantileIntervals(0.6, 0.9);
        assertArrayEquals(new double[] {3, NaN}, quantiles.values());
        assertTrue(quantiles.warnings().get(0).contains("never reaches 1 of"), quantiles.warnings()::toString);
    }

    @Test
    void theSparseRuleDividesByOneLessThanTheRows() {
        // The third row has one donor, of weight 1, among four other rows.
        assertEquals(1, NARROW.withSparseThreshold(0.249).fit(Y, X).sparseRows());
        assertArrayEquals(
                new double[] {0.3, 0.7, 1},
                heights(NARROW.withSparseThreshold(0.251).fit(Y, X)),
                1e-15);
    }

    @Test
    void theComparators() {
        DistributionFit observed = NARROW.withMethod(Method.COMPLETE_CASE).fit(Y, X);
        assertArrayEquals(new double[] {1.0 / 3, 2.0 / 3, 1}, heights(observed), 1e-15);
        assertEquals(1.0 / 3, observed.cdfIntervals(1).standardErrors()[0], 1e-15);
        DistributionFit linear = NARROW.withMethod(Method.LINEAR).fit(Y, new double[] {0, 1, -1, 2, 9});
        assertArrayEquals(new double[] {-1, 1, 3, 5, 19}, linear.jumps(), 1e-13);
        Estimates heights = linear.cdfIntervals(2);
        assertArrayEquals(new double[] {NaN}, heights.lower());
        assertTrue(heights.warnings().get(0).contains("linear imputation"), heights.warnings()::toString);
        Table at = Table.builder().numeric("x1", X).build();
        assertThrows(InvalidInputException.class, () -> linear.conditionalCdf(at, 1));
    }

    @Test
    void intervalsOnCompleteDataByHand() {
        double[] y = IntStream.rangeClosed(1, 100).asDoubleStream().toArray();
        DistributionFit fit = NARROW.fit(y, y);
        double reach = 1.959963984540054 * Math.sqrt(0.2 * 0.8 / 99) / (0.2 * 0.8);
        Estimates heights = fit.cdfIntervals(20, 0, 100);
        assertArrayEquals(new double[] {0.2, 0, 1}, heights.values());
        assertArrayEquals(new double[] {1 / (1 + 4 * Math.exp(reach)), NaN, NaN}, heights.lower(), 1e-14);
        assertArrayEquals(new double[] {1 / (1 + 4 * Math.exp(-reach)), NaN, NaN}, heights.upper(), 1e-14);
        assertTrue(heights.warnings().get(0).contains("0 or 1 at 2 value(s)"), heights.warnings()::toString);

        // Half of the median's interval is 0.0985 in probability, and that of the 2% and 98% points is 0.0276.
        Estimates quantiles = fit.quantileIntervals(0.5, 0.02, 0.98, 1);
        assertArrayEquals(new double[] {50, 2, 98, 100}, quantiles.values());
        assertArrayEquals(new double[] {41, 1, 96, NaN}, quantiles.lower());
        assertArrayEquals(new double[] {60, 5, NaN, NaN}, quantiles.upper());
        assertTrue(quantiles.warnings().get(0).contains("For 2 quantile(s)"), quantiles.warnings()::toString);
    }

    @Test
    void quantilesAreExactWhenManyWeightsMustBeAdded() {
        double[] y = IntStream.rangeClosed(1, 200_000).asDoubleStream().toArray();
        DistributionFit fit =
                NARROW.withWeights(Arrays.stream(y).map(any -> 0.1).toArray()).fit(y, y);
        for (int percent = 1; percent <= 100; percent++) {
            assertEquals(2000 * percent, fit.quantile(percent / 100.0));
        }
    }

    @Test
    void manyValuesGoThroughInBatches() {
        Design design = Design.of("epanechnikov=0.02", 150, false, 12);
        double[] values = IntStream.range(0, 75).mapToDouble(i -> 3 - i / 50.0).toArray();
        DistributionFit fit =
                design.configure(KernelDistribution.of(design.formula())).fit(design.table());
        Design.assertClose(
                new TextbookDistribution(design.textbook(2), 0, false).standardErrors(values),
                fit.cdfIntervals(values).standardErrors(),
                "standard errors");
    }

    @Test
    void refusesBadArguments() {
        DistributionFit fit = NARROW.fit(Y, X);
        assertThrows(InvalidInputException.class, () -> fit.quantile(50));
        assertThrows(InvalidInputException.class, () -> fit.quantileIntervals(0.5, NaN));
        assertThrows(InvalidInputException.class, () -> fit.cdf(NaN));
        assertThrows(InvalidInputException.class, () -> NARROW.withSparseThreshold(-1));
    }
}
