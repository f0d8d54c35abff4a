package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.model.Bandwidth;

/** The adaptive bandwidth with fixed, bounded and tied terms. */
class AdaptiveRecipeTest {
    private static final int ROWS = 90;

    /** The curve is wavy on the left and flat on the right; g matters and k does not. */
    private static RegressionFit fit(Bandwidth bandwidth) {
        Random random = new Random(1);
        double[] x = random.doubles(ROWS).toArray();
        int[] g = random.ints(ROWS, 0, 2).toArray();
        double[] y = IntStream.range(0, ROWS)
                .mapToDouble(i -> (x[i] < 0.5 ? Math.sin(25 * x[i]) : 0) + g[i] + 0.2 * random.nextGaussian())
                .toArray();
        Table table = Table.builder()
                .numeric("x", x)
                .numeric("y", y)
                .factor("g", g)
                .factor("k", random.ints(ROWS, 0, 2).toArray())
                .build();
        return KernelRegression.of("y ~ x + factor(g) + factor(k)")
                .withBandwidth(bandwidth)
                .fit(table);
    }

    @Test
    void discreteTermsCanBeFixedAndTied() {
        double[] free = fit(Bandwidth.adaptive()).bandwidths();
        assertNotEquals(free[1], free[2]);
        assertEquals(0.3, fit(Bandwidth.adaptive().withFixed("g", 0.3)).bandwidths()[1]);
        double[] tied = fit(Bandwidth.adaptive().withTied("g", "k")).bandwidths();
        assertEquals(tied[1], tied[2]);
    }

    @Test
    void aRangeBoundsTheWholeCurve() {
        RegressionFit fit = fit(Bandwidth.adaptive().withRange("x", 0.02, 0.04));
        var curve = Arrays.stream(fit.knotBandwidths()).summaryStatistics();
        assertEquals(0.02, curve.getMin());
        assertEquals(0.04, curve.getMax());
    }

    @Test
    void aFixedContinuousTermIsRefused() {
        InvalidInputException refusal = assertThrows(
                InvalidInputException.class, () -> fit(Bandwidth.adaptive().withFixed("x", 0.1)));
        assertTrue(refusal.getMessage().contains("x is fixed at 0.1"), refusal::getMessage);
    }
}
