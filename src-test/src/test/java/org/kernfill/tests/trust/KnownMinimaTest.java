package org.kernfill.tests.trust;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.kernel.Kernel;

/** The search against the lowest scores that any search has found on the {@link SearchTables}. */
class KnownMinimaTest {
    private static final double SMOOTH_LOSS = 0.001;

    /** Under a compact kernel or a local line, single rows cut narrow dips into the score, which any search finds by luck. */
    private static final double JAGGED_LOSS = 0.015;

    @ParameterizedTest
    @CsvFileSource(resources = "/trust/known-minima.csv", numLinesToSkip = 1)
    void endsNearTheLowestKnownScore(SearchTables kind, int rows, int seed, int degree, String name, double lowest) {
        Kernel kernel = Kernel.named(name);
        RegressionFit fit = KernelRegression.of("y ~ .")
                .withDegree(degree)
                .withKernel(kernel)
                .fit(kind.table(rows, seed));
        double loss = fit.score() / lowest - 1;
        assertTrue(loss <= (degree > 0 || kernel.isCompact() ? JAGGED_LOSS : SMOOTH_LOSS), loss + " for " + fit);
        assertTrue(fit.search().orElseThrow().converged());
    }
}
