package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.regression.Checks.assertRefused;
import static org.kernfill.tests.regression.Checks.assertWarns;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.KernelRegression.Method;
import org.kernfill.estimator.Prediction;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Criterion;

/** Closed forms at the edges, refusals, and the promises that every recipe and fit makes. */
class RegressionEdgesTest {
    private static final double NA = Double.NaN;
    private static final KernelRegression ARRAYS = KernelRegression.ofArrays();
    private static final KernelRegression UNIFORM =
            ARRAYS.withKernel(Kernel.uniform()).withBandwidth(1);

    private static double[] of(double... values) {
        return values;
    }

    @Test
    void imputedRowsCountAndThoseWithoutAWindowAreLeftOut() {
        RegressionFit fit = UNIFORM.fit(of(2, 8, NA, NA, 100), of(0, 1, 2, 3, NA));
        assertArrayEquals(of(NA, NA, 8, NA, NA), fit.imputations(), 1e-12);
        assertArrayEquals(of(5, 6, 8, 8, NA), fit.fitted(), 1e-12);
        assertArrayEquals(of(1, 2.0 / 3, 1.0 / 3, 0, NA), fit.propensities().values(), 1e-12);
        assertArrayEquals(of(2, 8, NA, NA, NA), fit.response());
        assertEquals(List.of(4, 2), List.of(fit.rows(), fit.observed()));
        assertWarns(fit.warnings(), "empty for 1 of the 2 missing responses");
    }

    @Test
    void aPredictionKeepsItsRowsAndCarriesItsOwnWarnings() {
        RegressionFit fit = UNIFORM.fit(of(5, 6, 7), of(0, 1, 2));
        Prediction prediction = fit.predict(of(100, NA, 1));
        assertArrayEquals(of(NA, NA, 6), prediction.values(), 1e-12);
        assertWarns(prediction.warnings(), "empty at 1 of");
        assertWarns(prediction.warnings(), "without a covariate");
        assertEquals(List.of(), fit.warnings());
    }

    @Test
    void everyResultCopesWithNoUsableQuery() {
        Drawn data = Drawn.of("biweight", 40, 1);
        RegressionFit fit = data.recipe().withBandwidth(0.2).fit(data.table());
        Table at = Table.builder().numeric("x0", of(NA)).build();
        for (double[] result : List.of(
                fit.predict(at).values(),
                fit.gradient("x0", at).values(),
                fit.standardErrors(at).values(),
                fit.propensities(at).values(),
                fit.conditionalVariance(at).values(),
                fit.bootstrapBand(at).lower(),
                fit.asymptoticBand(at).lower())) {
            assertArrayEquals(of(NA), result);
        }
    }

    @Test
    void farFromTheDataAGaussianFitIsTheNearestResponse() {
        RegressionFit fit = ARRAYS.withBandwidth(1).fit(of(5, 6, 7), of(0, 1, 2));
        assertArrayEquals(of(5, 7), fit.predict(of(-1e4, 1e4)).values(), 1e-12);
    }

    @Test
    void anEmptyLeaveOneOutWindowTakesTheWeightedMeanOfTheOthers() {
        RegressionFit fit = UNIFORM.withWeights(of(1, 3, 4)).fit(of(1, 5, 10), of(0, 1, 9));
        assertEquals(26, fit.score(), 1e-12);
        assertArrayEquals(of(16, 16, 36), fit.conditionalVariance().values(), 1e-12);
    }

    @Test
    void aRowWithNearlyAllTheWeightIsStillPredictedByTheOthers() {
        RegressionFit fit = UNIFORM.withWeights(of(1, 3, 1e20)).fit(of(1, 5, 10), of(0, 1, 9));
        assertArrayEquals(of(16, 16, 36), fit.conditionalVariance().values(), 1e-12);
    }

    @Test
    void oneObservedResponseIsTheFitAndIsWarnedOf() {
        RegressionFit fit = ARRAYS.withBandwidth(1).fit(of(NA, 5, NA), of(0, 1, 2));
        assertArrayEquals(of(5, 5, 5), fit.fitted(), 1e-12);
        assertEquals(NA, fit.score());
        assertWarns(fit.warnings(), "Only one response");
    }

    @Test
    void oneWindowOverAllRowsGivesTheStandardErrorOfAMean() {
        double[] y = {1, 4, 2, 8, 5};
        RegressionFit fit = UNIFORM.fit(y, new double[5]);
        assertEquals(Math.sqrt(7.5 / 5), fit.standardErrors().values()[0], 1e-12);
    }

    @Test
    void tooFewRowsGiveNoStandardErrorOrBandAndSaySo() {
        RegressionFit fit = ARRAYS.withBandwidth(0.3).fit(of(1, 5, 2), of(0, 1, 2));
        assertArrayEquals(of(NA, NA, NA), fit.standardErrors().values());
        assertWarns(fit.standardErrors().warnings(), "too few observed rows");
        assertArrayEquals(of(NA, NA, NA), fit.bootstrapBand().lower());
        assertWarns(fit.bootstrapBand().warnings(), "no band at 3");
    }

    @Test
    void aCellWithNoObservedRowHasNoBandAndSpoilsNoOther() {
        Drawn drawn = Drawn.of("biweight+factor", 120, 2);
        double[] y = drawn.y.clone();
        Arrays.setAll(y, row -> drawn.x[1][row] == 2 ? NA : y[row]);
        RegressionFit fit =
                drawn.recipe().withBandwidth(0.25, 0.1).fit(new Drawn(drawn.kernels, drawn.x, y, drawn.w).table());
        for (Band band : List.of(fit.bootstrapBand(), fit.asymptoticBand())) {
            for (int row = 0; row < y.length; row++) {
                assertEquals(drawn.x[1][row] != 2, band.lower()[row] < band.upper()[row]);
            }
            assertWarns(band.warnings(), "no band");
        }
    }

    @Test
    void aBandInAThinCellSaysThatItMayUndercover() {
        Drawn few = Drawn.of("biweight+factor", 40, 2);
        Drawn many = Drawn.of("biweight+factor", 200, 2);
        KernelRegression recipe = few.recipe().withBandwidth(0.25, 0.1);
        assertWarns(recipe.fit(few.table()).bootstrapBand().warnings(), "at 40 of the 40 rows, whose cell has fewer");
        assertEquals(List.of(), recipe.fit(many.table()).bootstrapBand().warnings());
    }

    @Test
    void aConstantResponseHasABandOfNoWidth() {
        Drawn data = Drawn.of("gaussian", 50, 3).mapResponse(y -> 3);
        Band band = data.recipe().withBandwidth(0.1).fit(data.table()).bootstrapBand();
        assertArrayEquals(data.y, band.lower(), 1e-11);
        assertArrayEquals(data.y, band.upper(), 1e-11);
    }

    @Test
    void theSeedDecidesTheBand() {
        Drawn data = Drawn.of("gaussian", 50, 4);
        KernelRegression recipe = data.recipe().withBandwidth(0.1);
        double[] first = recipe.fit(data.table()).bootstrapBand().upper();
        assertArrayEquals(first, recipe.fit(data.table()).bootstrapBand().upper());
        assertFalse(Arrays.equals(
                first, recipe.withSeed(2).fit(data.table()).bootstrapBand().upper()));
    }

    @Test
    void recipesAndFitsShareNoArrayWithTheCaller() {
        double[] y = {5, 6, 7};
        double[] x = {0, 1, 2};
        double[] weights = {1, 1, 1};
        double[] bandwidths = {1};
        KernelRegression recipe = UNIFORM.withBandwidth(bandwidths).withWeights(weights);
        bandwidths[0] = 9;
        weights[0] = 9;
        assertArrayEquals(y, recipe.withDegree(1).fit(y, x).fitted(), 1e-12);
        RegressionFit fit = recipe.fit(y, x);
        y[0] = 9;
        x[0] = 9;
        for (double[] result : List.of(fit.fitted(), fit.response(), fit.bandwidths())) {
            result[0] = 9;
        }
        assertArrayEquals(of(5.5, 6, 6.5), fit.fitted(), 1e-12);
        assertArrayEquals(of(5.5), fit.predict(of(0)).values(), 1e-12);
    }

    @Test
    void memoryDoesNotGrowWithTheSquareOfTheRows() {
        int rows = 6000;
        Drawn data = Drawn.of("biweight+gaussian", rows, 5);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // Vector code allocates until it is compiled, which would hide what is measured here.
        try (Engine serial = Engine.builder().threads(1).backend(Backend.SCALAR).build()) {
            long before = threads.getCurrentThreadAllocatedBytes();
            RegressionFit fit =
                    data.recipe().withEngine(serial).withBandwidth(0.1, 0.2).fit(data.table());
            assertTrue(fit.score() > 0 && fit.fitted().length == rows);
            assertTrue(fit.standardErrors(data.select(0, 1).table()).values()[0] > 0);
            long allocated = threads.getCurrentThreadAllocatedBytes() - before;
            assertTrue(allocated > 0 && allocated < (long) rows * rows, allocated + " bytes: one for each pair");
        }
    }

    @Test
    void aLargeSampleHasErrorsAndBandsAtEveryRow() {
        Drawn data = Drawn.of("biweight", 2001, 6);
        KernelRegression recipe = data.recipe().withBandwidth(0.02);
        RegressionFit fit = recipe.fit(data.table());
        assertTrue(Arrays.stream(fit.standardErrors().values()).allMatch(error -> error > 0));
        for (Band band : new Band[] {fit.bootstrapBand(), fit.asymptoticBand()}) {
            double[] lower = band.lower();
            double[] upper = band.upper();
            assertTrue(IntStream.range(0, 2001).allMatch(row -> lower[row] < upper[row]));
        }
        Prediction errors =
                recipe.withMethod(Method.COMPLETE_CASE).fit(data.table()).standardErrors();
        assertTrue(Arrays.stream(errors.values()).allMatch(error -> error > 0));
    }

    @Test
    void bandsRefuseWhatTheyCannotServe() {
        Drawn data = Drawn.of("gaussian+gaussian", 40, 7);
        double[] x = data.x[0];
        KernelRegression recipe = ARRAYS.withBandwidth(0.1);
        assertRefused("one continuous", ARRAYS.withBandwidth(1, 1).fit(data.y, x, data.x[1])::bootstrapBand);
        assertRefused("at least 19 resamples", recipe.withResamples(18).fit(data.y, x)::bootstrapBand);
        assertRefused("degree 0", recipe.withDegree(1).fit(data.y, x)::asymptoticBand);
        assertRefused("differentiable", UNIFORM.fit(data.y, x)::asymptoticBand);
        assertRefused("range", ARRAYS.withBandwidth(2).fit(data.y, x)::asymptoticBand);
    }

    @Test
    void badArgumentsAreNamed() {
        Drawn data = Drawn.of("gaussian+factor", 20, 8);
        double[] x = data.x[0];
        assertRefused("degree is 4", () -> ARRAYS.withDegree(4));
        assertRefused("level is 95", () -> ARRAYS.withLevel(95));
        assertRefused("resamples is 0", () -> ARRAYS.withResamples(0));
        assertRefused("method is null", () -> ARRAYS.withMethod(null));
        assertRefused("no covariate", () -> ARRAYS.fit(x));
        assertRefused("ofArrays", () -> ARRAYS.fit(data.table()));
        assertRefused("needs a Table", () -> data.recipe().fit(data.y, x));
        assertRefused("expected 1", () -> UNIFORM.fit(data.y, x).predict(x, x));
        assertRefused(
                "degree 0",
                () -> UNIFORM.withDegree(1).withCriterion(Criterion.CV_IMPUTED).fit(data.y, x));
        assertRefused(
                "discrete",
                () -> data.recipe().withBandwidth(1, 0).fit(data.table()).gradient("x1"));
    }
}
