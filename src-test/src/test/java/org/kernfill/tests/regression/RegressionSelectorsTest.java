package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.regression.Checks.assertClose;
import static org.kernfill.tests.regression.Checks.assertRefused;
import static org.kernfill.tests.regression.Checks.assertWarns;
import static org.kernfill.tests.regression.Checks.at;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;
import org.kernfill.textbook.TextbookBootstrapBand;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookRegression;

/** The adaptive and plug-in bandwidths. */
class RegressionSelectorsTest {
    private static final KernelRegression PLUG_IN =
            KernelRegression.ofArrays().withDegree(1).withBandwidth(Bandwidth.plugIn());

    /** The natural spline through the log bandwidths, from its equations by relaxation; within 8 times the global. */
    private static DoubleUnaryOperator bandwidthCurve(RegressionFit fit) {
        double[] knots = fit.knots();
        double[] logs = Arrays.stream(fit.knotBandwidths()).map(Math::log).toArray();
        double spacing = knots[1] - knots[0];
        double[] second = new double[knots.length];
        for (int sweep = 0; sweep < 100; sweep++) {
            for (int k = 1; k < knots.length - 1; k++) {
                double bend = (logs[k - 1] - 2 * logs[k] + logs[k + 1]) / (spacing * spacing);
                second[k] = (6 * bend - second[k - 1] - second[k + 1]) / 4;
            }
        }
        double global = fit.bandwidths()[0];
        return x -> {
            double inside = Math.max(knots[0], Math.min(knots[knots.length - 1], x));
            int k = Math.min(knots.length - 2, (int) ((inside - knots[0]) / spacing));
            double t = inside - knots[k];
            double slope = (logs[k + 1] - logs[k]) / spacing - spacing * (2 * second[k] + second[k + 1]) / 6;
            double log = logs[k] + t * (slope + t * (second[k] / 2 + t * (second[k + 1] - second[k]) / (6 * spacing)));
            return Math.max(global / 8, Math.min(8 * global, Math.exp(log)));
        };
    }

    @ParameterizedTest
    @CsvSource({"gaussian+factor, 0, CV", "gaussian, 1, AIC", "biweight+factor, 0, AIC", "gamma, 0, CV"})
    void anAdaptiveFitIsTheTextbooksAtItsKnots(String terms, int degree, Criterion criterion) {
        Drawn data = Drawn.of(terms, 150, 1).weighted().sorted();
        Drawn queries = Drawn.of(terms, 20, 2);
        KernelRegression recipe = data.recipe().withDegree(degree).withCriterion(criterion);
        for (RegressionFit fit : Checks.fits(recipe.withBandwidth(Bandwidth.adaptive()), data)) {
            DoubleUnaryOperator curve = bandwidthCurve(fit);
            TextbookRegression textbook = new TextbookRegression(
                    query -> {
                        double[] bandwidths = fit.bandwidths();
                        bandwidths[0] = curve.applyAsDouble(query[0]);
                        return new TextbookKernel(data.kernels, bandwidths);
                    },
                    degree,
                    data.x,
                    data.y,
                    data.w,
                    true);
            double[][] points = queries.points();
            assertEquals(10, fit.knots().length);
            assertClose(textbook.fitted(), fit.fitted(), 1e-9);
            assertClose(
                    criterion == Criterion.CV ? textbook.crossValidation() : textbook.correctedAic(),
                    fit.score(),
                    1e-9);
            assertTrue(fit.score()
                    < recipe.withBandwidth(fit.bandwidths()).fit(data.table()).score());
            // The propensity has a search of its own, so the curve must not reach it.
            assertClose(
                    recipe.fit(data.table()).propensities(queries.table()).values(),
                    fit.propensities(queries.table()).values(),
                    1e-6);
            assertClose(
                    at(points, query -> textbook.gradient(query, 0, 1e-6)),
                    fit.gradient("x0", queries.table()).values(),
                    1e-7);
            if (!terms.equals("gamma")) {
                double[] variances = new TextbookBootstrapBand(
                                textbook,
                                query -> BandAgreementTest.toBiweight(data.kernels[0]) * curve.applyAsDouble(query[0]))
                        .variances();
                assertClose(
                        at(points, query -> TextbookRegression.standardError(textbook.weights(query), variances)),
                        fit.standardErrors(queries.table()).values(),
                        1e-9);
            }
        }
    }

    @Test
    void anAdaptiveBandwidthIsNarrowWhereTheCurveBends() {
        SplittableRandom random = new SplittableRandom(3);
        double[] x = random.doubles(800).toArray();
        DoubleUnaryOperator truth = at -> at < 0.3 ? Math.sin(20 * Math.PI * at) : 0;
        double[] y = Arrays.stream(x)
                .map(at -> truth.applyAsDouble(at) + 0.3 * random.nextGaussian())
                .toArray();
        RegressionFit adaptive =
                KernelRegression.ofArrays().withBandwidth(Bandwidth.adaptive()).fit(y, x);
        RegressionFit global = KernelRegression.ofArrays().fit(y, x);
        assertArrayEquals(global.bandwidths(), adaptive.bandwidths());
        assertEquals(0, global.knots().length);
        double[] logs = Arrays.stream(adaptive.knotBandwidths()).map(Math::log).toArray();
        double wavy = Arrays.stream(logs, 0, 3).average().orElseThrow();
        double flat = Arrays.stream(logs, 4, 10).average().orElseThrow();
        assertTrue(flat - wavy > Math.log(3));
        assertTrue(squaredError(adaptive, x, truth) < 0.8 * squaredError(global, x, truth));
    }

    @Test
    void anAdaptiveBandwidthStaysWhereTheKernelAllowsDonorsAtZero() {
        Drawn data =
                Drawn.of("gamma-cls", 80, 8).mapColumn(0, x -> x < 0.1 ? 0 : x).mapResponse(y -> Math.sin(1000 * y));
        RegressionFit fit = data.recipe().withBandwidth(Bandwidth.adaptive()).fit(data.table());
        assertTrue(8 * fit.bandwidths()[0] > 1, "the curve must be able to pass the limit");
        assertTrue(Arrays.stream(fit.knotBandwidths()).allMatch(v -> v <= 1));
        assertTrue(Arrays.stream(fit.fitted()).allMatch(Double::isFinite));
    }

    private static double squaredError(RegressionFit fit, double[] x, DoubleUnaryOperator truth) {
        double[] fitted = fit.fitted();
        return IntStream.range(0, x.length)
                .mapToDouble(row -> Math.pow(fitted[row] - truth.applyAsDouble(x[row]), 2))
                .sum();
    }

    @Test
    void thePlugInBandwidthNearsTheAsymptoticOptimum() {
        int rows = 20_000;
        SplittableRandom random = new SplittableRandom(4);
        double[] x = random.doubles(rows).toArray();
        double[] y = Arrays.stream(x)
                .map(at -> Math.sin(4 * Math.PI * at) + 0.5 * random.nextGaussian())
                .toArray();
        double curvature = Math.pow(4 * Math.PI, 4) / 2;
        assertClose(
                Math.pow(0.25 / (2 * Math.sqrt(Math.PI) * curvature * rows), 0.2),
                PLUG_IN.fit(y, x).bandwidths()[0],
                0.05);
    }

    @Test
    void thePlugInBandwidthFollowsTheUnitsAndTheKernelAndIgnoresWhatDoesNotCount() {
        Drawn data = Drawn.of("gaussian", 300, 5);
        double plain = PLUG_IN.fit(data.y, data.x[0]).bandwidths()[0];
        Drawn moved = data.mapColumn(0, x -> 1e-60 * (x + 7)).mapResponse(y -> 1e6 + 1e3 * y);
        assertClose(1e-60 * plain, PLUG_IN.fit(moved.y, moved.x[0]).bandwidths()[0], 1e-8);
        assertClose(
                BandAgreementTest.toBiweight("gaussian") * plain,
                PLUG_IN.withKernel(Kernel.biweight()).fit(data.y, data.x[0]).bandwidths()[0],
                1e-12);
        double[] weights =
                Arrays.stream(data.y).map(y -> Double.isNaN(y) ? 0 : 5).toArray();
        assertClose(plain, PLUG_IN.withWeights(weights).fit(data.y, data.x[0]).bandwidths()[0], 1e-10);
    }

    @Test
    void thePlugInBandwidthLeavesDiscreteTermsToTheSearch() {
        Drawn data = Drawn.of("gaussian+factor", 150, 6);
        RegressionFit fit =
                data.recipe().withDegree(1).withBandwidth(Bandwidth.plugIn()).fit(data.table());
        assertEquals(PLUG_IN.fit(data.y, data.x[0]).bandwidths()[0], fit.bandwidths()[0]);
        assertTrue(fit.search().isPresent());
        assertWarns(fit.warnings(), "all cells together");
    }

    @Test
    void selectorsRefuseWhatTheyCannotServe() {
        Drawn data = Drawn.of("gaussian+gaussian", 40, 7);
        double[] x = data.x[0];
        KernelRegression adaptive = KernelRegression.ofArrays().withBandwidth(Bandwidth.adaptive());
        assertRefused("one continuous", () -> PLUG_IN.fit(data.y, x, data.x[1]));
        assertRefused("one continuous", () -> adaptive.fit(data.y, x, data.x[1]));
        assertRefused("degree 1", () -> PLUG_IN.withDegree(0).fit(data.y, x));
        assertRefused(
                "cv-imputed", () -> adaptive.withCriterion(Criterion.CV_IMPUTED).fit(data.y, x));
        assertRefused("needs noise", () -> PLUG_IN.fit(x, x));
        assertRefused(
                "different values",
                () -> PLUG_IN.fit(data.y, Arrays.stream(x).map(Math::rint).toArray()));
    }
}
