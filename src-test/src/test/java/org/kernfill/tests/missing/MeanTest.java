package org.kernfill.tests.missing;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.missing.Design.assertClose;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.MeanFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Propensity;

class MeanTest {
    private static final KernelMean BY_CELL =
            KernelMean.ofArrays().withKernel(Kernel.uniform()).withBandwidth(0.5);
    private static final KernelMean LOGISTIC =
            BY_CELL.withPropensity(Propensity.logistic().withFloor(0));
    private static final double[] Y = {1, 3, NaN, NaN, 10, 14, 18, NaN};
    private static final double[] X = {0, 0, 0, 0, 1, 1, 1, 1};

    @Test
    void withSeparateCellsAllFiveAreThePostStratifiedMean() {
        for (KernelMean recipe : List.of(BY_CELL, LOGISTIC)) {
            MeanFit fit = recipe.fit(Y, X);
            assertClose(new double[] {9.2, 8, 8, 8, 8, 8}, Design.meanValues(fit), "means");
            // The influence values are -1, 5, 2, 2, 8, 14, 20 and 14.
            assertEquals(Math.sqrt(378.0 / 7 / 8), fit.imputed().standardError(), 1e-12);
            assertEquals(0.5, fit.smallestPropensity(), 1e-12);
            assertEquals(64 / (8 + 16.0 / 3), fit.effectiveSampleSize(), 1e-9);
            assertEquals(List.of(), fit.warnings());
        }
    }

    @Test
    void givenPropensitiesAreFlooredAndReported() {
        double[] given = {0.5, 0.001, NaN, 0.5, 1, 1, 1, 0};
        MeanFit fit = BY_CELL.withPropensity(Propensity.given(given)).fit(Y, X);
        assertEquals((2 + 3 * 16 + 42) / 8.0, fit.horvitzThompson().value(), 1e-13);
        assertEquals(2, fit.flooredRows());
        assertEquals(0, fit.smallestPropensity());
        assertTrue(fit.warnings().get(0).contains("floor of 0.0625 acts on 2 row(s)"), fit.warnings()::toString);
        assertEquals(0.001, given[1]);
    }

    @Test
    void aDotSkipsThePropensityColumn() {
        Table table = Table.builder()
                .numeric("y", Y)
                .numeric("x", X)
                .numeric("p", new double[] {1, 1, 1, 1, 0.5, 0.5, 0.5, 0.5})
                .build();
        MeanFit fit = KernelMean.of("y ~ .")
                .withBandwidth(1)
                .withPropensity(Propensity.given("p"))
                .fit(table);
        assertEquals(11, fit.horvitzThompson().value(), 1e-13);
    }

    @Test
    void refusesPropensitiesThatCannotServe() {
        assertRefused(() -> withGiven(1, 1.5, 1, 1, 1, 1, 1, 1), "1.5 in row 2");
        assertRefused(() -> withGiven(NaN, 1, 1, 1, 1, 1, 1, 1), "missing in row 1");
        assertRefused(() -> withGiven(1, 1, 1, 1, 0, 1, 1, 1), "0 in row 5");
        assertRefused(() -> withGiven(1, 1), "2 given propensities for 8 rows");
        assertRefused(() -> BY_CELL.withPropensity(Propensity.kernel(1, 2)).fit(Y, X), "propensity bandwidths");
        assertRefused(() -> BY_CELL.withPropensity(Propensity.none()), "complete-case");
        assertRefused(() -> Propensity.kernel().withFloor(NaN), "floor");
    }

    private static void withGiven(double... probabilities) {
        BY_CELL.withPropensity(Propensity.given(probabilities).withFloor(0)).fit(Y, X);
    }

    private static void assertRefused(Executable call, String words) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void thePropensityCanHaveItsOwnBandwidth() {
        assertEquals(
                0.625, BY_CELL.withPropensity(Propensity.kernel(5)).fit(Y, X).propensities()[0], 1e-14);
    }

    @Test
    void theLogisticFitSolvesItsScoreEquationsDespiteAnAliasedTerm() {
        Design drawn = Design.of("gaussian=0.1 factor:3=0.1 gaussian=0.1", 300, false, 9);
        double[][] columns = {drawn.columns()[0], drawn.columns()[1], drawn.columns()[0]};
        Design design = new Design(drawn.kernels(), drawn.bandwidths(), columns, drawn.response(), drawn.weights());
        MeanFit fit = design.configure(KernelMean.of(design.formula()))
                .withPropensity(Propensity.logistic())
                .fit(design.table());
        double[] propensities = fit.propensities();
        double[] scores = new double[4];
        for (int row = 0; row < propensities.length; row++) {
            double seen = Double.isNaN(design.response()[row]) ? 0 : 1;
            double residual = design.weights()[row] * (seen - propensities[row]);
            scores[(int) columns[1][row]] += residual;
            scores[3] += residual * columns[0][row];
        }
        assertArrayEquals(new double[4], scores, 1e-8);
        assertEquals(List.of(), fit.warnings());
    }

    @Test
    void separationIsReportedForItsRowsAndSparesTheOthers() {
        MeanFit partly = LOGISTIC.fit(new double[] {1, NaN, NaN, 4, 5}, new double[] {0, 0, 0, 1, 2});
        assertClose(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3, 1, 1}, partly.propensities(), "propensities");
        assertTrue(partly.warnings().get(0).contains("separation: it predicts 2 row(s)"), partly.warnings()::toString);
        MeanFit wholly = LOGISTIC.fit(new double[] {NaN, NaN, 3, 4}, new double[] {0, 0.1, 0.11, 9});
        assertArrayEquals(new double[] {0, 0, 1, 1}, wholly.propensities());
    }

    @Test
    void onlySearchedContinuousBandwidthsAreUndersmoothed() {
        Design design = Design.of("gamma=1 gamma-cls=1 gaussian=0.3 factor:2=0", 60, false, 10);
        KernelMean recipe = design.configure(KernelMean.of(design.formula()))
                .withBandwidth(Bandwidth.search().withFixed("x2", 0.3));
        double[] found = recipe.withUndersmoothing(false).fit(design.table()).bandwidths();
        double factor = Math.pow(60, -2.0 / 15);
        assertClose(
                new double[] {found[0] * factor * factor, found[1] * factor, 0.3, found[3]},
                recipe.fit(design.table()).bandwidths(),
                "bandwidths");
        KernelImputation imputation = design.configure(KernelImputation.of(design.formula()))
                .withBandwidth(Bandwidth.search().withFixed("x2", 0.3));
        assertArrayEquals(found, imputation.fit(design.table()).bandwidths());
        assertEquals(
                found[1] * factor,
                imputation.withUndersmoothing(true).fit(design.table()).bandwidths()[1],
                1e-12);
    }

    @Test
    void oneObservedResponseHasNoStandardErrorAndSaysSo() {
        MeanFit fit = BY_CELL.fit(new double[] {5, NaN, NaN}, new double[] {0, 0, 9});
        assertEquals(5, fit.doublyRobust().value(), 1e-14);
        assertArrayEquals(new double[] {NaN, NaN, NaN, NaN, NaN, NaN}, Design.meanErrors(fit));
        assertArrayEquals(new boolean[] {false, false, true}, fit.isFallback());
        assertTrue(fit.warnings().toString().contains("no standard error"), fit.warnings()::toString);
    }
}
