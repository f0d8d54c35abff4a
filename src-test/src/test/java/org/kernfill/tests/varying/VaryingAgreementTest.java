package org.kernfill.tests.varying;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.varying.Data.GRID;
import static org.kernfill.tests.varying.Data.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.Coefficients;
import org.kernfill.estimator.GoodnessOfFit;
import org.kernfill.estimator.Hypothesis;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Propensity;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookVarying;

/** Every part of the estimator against the textbook's, with row weights. */
class VaryingAgreementTest {
    private static final double TOLERANCE = 1e-9;

    @ParameterizedTest
    @CsvSource({
        "gaussian, 0.08, true, 150",
        "gaussian, 0.08, false, 700",
        "epanechnikov, 0.25, true, 700",
        "uniform, 0.3, false, 150",
        "tricube, 0.35, true, 150",
        "gaussian4, 0.3, false, 150",
        "gamma, 0.05, true, 150",
        "gamma-cls, 0.4, false, 150"
    })
    void everyResultAgrees(String name, double h, boolean intercept, int rows) {
        Data data = new Data(rows, 1);
        TextbookKernel pair = TextbookKernel.of(name + "," + name, 2 * h, h);
        double[][] x = data.regressors(intercept);
        double[] chances = TextbookVarying.propensities(pair, data.y, x, data.u, data.weights);
        TextbookVarying book =
                new TextbookVarying(TextbookKernel.of(name, h), data.y, x, data.u, data.weights, chances);
        double[] y = book.ofComplete(data.y);
        double[][][] sandwich =
                Arrays.stream(GRID).mapToObj(book::withStandardErrors).toArray(double[][][]::new);
        double[] residuals = book.residuals(y);
        double score = book.score();
        double[] secondStep = book.twoStep(y, x.length - 1, 2 * h, GRID);
        double[] nulls = {
            book.wrss(book.polynomialResiduals(y, 0)),
            book.wrss(book.polynomialResiduals(y, 3)),
            book.wrss(book.profileResiduals(y, x.length - 1)),
            book.wrss(book.profileResiduals(y, 0))
        };
        for (Backend backend : List.of(Backend.SCALAR, Backend.SIMD)) {
            VaryingCoefficients recipe =
                    recipe(name, h, intercept, backend).withPropensity(Propensity.kernel(2 * h, h));
            VaryingFit fit = recipe.fit(data.table());
            assertEquals(backend, fit.backend());
            assertClose(book.ofComplete(chances), book.ofComplete(fit.propensities()), TOLERANCE);
            Coefficients curves = fit.coefficientsAt(GRID);
            for (int term = 0; term < x.length; term++) {
                int j = term;
                String coefficient = fit.coefficientNames().get(term);
                assertClose(onGrid(q -> sandwich[q][0][j]), curves.values(coefficient), TOLERANCE);
                assertClose(
                        onGrid(q -> sandwich[q][1][j]),
                        curves.standardErrors(coefficient).values(),
                        TOLERANCE);
            }
            assertEquals(score, fit.score(), TOLERANCE * score);
            double[] fitted = IntStream.range(0, y.length)
                    .mapToDouble(i -> y[i] - residuals[i])
                    .toArray();
            assertClose(fitted, book.ofComplete(fit.fitted()), TOLERANCE);
            assertClose(fitted, book.ofComplete(fit.predict(data.table()).values()), TOLERANCE);
            VaryingFit twice = recipe.withTwoStep("x2", 2 * h).fit(data.table());
            assertClose(secondStep, twice.coefficientsAt(GRID).values("x2"), 100 * TOLERANCE);
            List<Hypothesis> hypotheses = List.of(
                    Hypothesis.allConstant(),
                    Hypothesis.polynomial(3),
                    Hypothesis.constant("x2"),
                    Hypothesis.constant(fit.coefficientNames().get(0)));
            for (int k = 0; k < nulls.length; k++) {
                GoodnessOfFit test = fit.test(hypotheses.get(k));
                assertEquals(nulls[k], test.wrssNull(), TOLERANCE * nulls[k]);
                assertEquals(book.wrss(residuals), test.wrss(), TOLERANCE * test.wrss());
                assertEquals(nulls[k] / book.wrss(residuals) - 1, test.statistic(), TOLERANCE * nulls[k] / test.wrss());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "gaussian, 0.1, 0.6, 0.2, true, false",
        "epanechnikov, 0.25, 2.5, 0.8, false, false",
        "epanechnikov, 0.25, 0.5, 0.15, true, true",
        "uniform, 0.25, 0.5, 0.15, false, true"
    })
    void augmentedFitAgrees(String name, double h, double hy, double hu, boolean intercept, boolean sparse) {
        Data data = new Data(250, 2);
        double[][] x = data.regressors(intercept);
        double[][] expected = new TextbookVarying(
                        TextbookKernel.of(name, h), data.y, x, data.u, data.weights, data.chance)
                .augmented(TextbookKernel.of(name + "," + name, hy, hu), GRID);
        for (Backend backend : List.of(Backend.SCALAR, Backend.SIMD)) {
            VaryingFit fit =
                    recipe(name, h, intercept, backend).withAugmentation(hy, hu).fit(data.table());
            assertEquals(sparse, fit.warnings().toString().contains("fewer than 6 complete rows"));
            for (int term = 0; term < x.length; term++) {
                int j = term;
                assertClose(
                        onGrid(q -> expected[q][j]),
                        fit.coefficientsAt(GRID).values(fit.coefficientNames().get(j)),
                        TOLERANCE);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"gaussian, 0.1, true", "epanechnikov, 0.3, false", "gamma, 0.05, true"})
    void bandsAreThoseOfTheLocalQuadratic(String name, double h, boolean intercept) {
        Data data = new Data(200, 8);
        TextbookVarying book = new TextbookVarying(
                TextbookKernel.of(name, h), data.y, data.regressors(intercept), data.u, data.weights, data.chance);
        double[][][] quadratic =
                Arrays.stream(GRID).mapToObj(u -> book.withStandardErrors(u, 2)).toArray(double[][][]::new);
        VaryingFit fit = recipe(name, h, intercept, Backend.SIMD).fit(data.table());
        for (int term = 0; term < fit.coefficientNames().size(); term++) {
            int j = term;
            Band band = fit.coefficientsAt(GRID)
                    .pointwiseBand(fit.coefficientNames().get(j));
            assertClose(onGrid(q -> quadratic[q][0][j] + 1.959963984540054 * quadratic[q][1][j]), band.upper(), 1e-8);
            assertClose(onGrid(q -> quadratic[q][0][j]), band.center(), 1e-8);
        }
    }

    /** x is missing by z alone, so the true propensities leave no bias, and those on the response and the index do. */
    @Test
    void regressorsWithoutGapsJoinThePropensityAndTheAugmentation() {
        SplittableRandom random = new SplittableRandom(9);
        double[][] columns = new double[4][4000];
        for (int row = 0; row < columns[0].length; row++) {
            double x = random.nextGaussian();
            double z = random.nextGaussian();
            columns[0][row] = 1 + x + z + random.nextGaussian();
            columns[1][row] = random.nextDouble() < 1 / (1 + Math.exp(-2 * z)) ? x : Double.NaN;
            columns[2][row] = z;
            columns[3][row] = random.nextDouble();
        }
        VaryingCoefficients recipe = VaryingCoefficients.ofArrays().withBandwidth(10);
        ToDoubleFunction<VaryingCoefficients> intercept =
                used -> used.fit(columns).coefficientsAt(0.5).values("(Intercept)")[0];
        assertEquals(3, recipe.fit(columns).propensityBandwidths().length);
        // The standard error is about 0.035.
        assertEquals(1, intercept.applyAsDouble(recipe), 0.08);
        assertEquals(1, intercept.applyAsDouble(recipe.withAugmentation()), 0.08);
        assertEquals(1, intercept.applyAsDouble(recipe.withPropensity(Propensity.logistic())), 0.08);
        assertEquals(0.83, intercept.applyAsDouble(recipe.withPropensity(Propensity.kernel(0.3, 0.05))), 0.08);
    }

    @Test
    void sparseWindowsDoNotCountRowsOnTheirEdge() {
        Data data = new Data(150, 3);
        Arrays.setAll(data.u, i -> Math.rint(data.u[i] * 32) / 32);
        double[][] x = data.regressors(false);
        double[][] expected = new TextbookVarying(
                        TextbookKernel.of("biweight", 0.3), data.y, x, data.u, data.weights, data.chance)
                .augmented(TextbookKernel.of("biweight,biweight", 0.9, 0.125), GRID);
        VaryingFit fit = recipe("biweight", 0.3, false, Backend.SCALAR)
                .withAugmentation(0.9, 0.125)
                .fit(data.table());
        assertClose(onGrid(q -> expected[q][0]), fit.coefficientsAt(GRID).values("x1"), TOLERANCE);
    }

    /** Both estimators are linear in y, so a wild bootstrap's variance tends to Σ (weight on row i × its error)². */
    @Test
    void bootstrapErrorsTendToTheirExactValues() {
        Data data = new Data(90, 4);
        double[][] x = data.regressors(true);
        TextbookKernel kernel = TextbookKernel.of("gaussian", 0.15);
        TextbookVarying book = new TextbookVarying(kernel, data.y, x, data.u, data.weights, data.chance);
        double[] errors = book.inflatedResiduals();
        double[] residuals = book.residuals(book.ofComplete(data.y));
        double[] rowWeights = book.ofComplete(data.weights);
        double mean = weighted(residuals, rowWeights);
        double variance = weighted(Data.map(residuals, e -> (e - mean) * (e - mean)), rowWeights);
        double[] places = book.ofComplete(
                IntStream.range(0, data.y.length).asDoubleStream().toArray());
        double[][] variances = new double[3][GRID.length];
        for (int i = 0; i < errors.length; i++) {
            double[] impulse = new double[data.y.length];
            impulse[(int) places[i]] = 1;
            TextbookVarying unit = new TextbookVarying(kernel, impulse, x, data.u, data.weights, data.chance);
            double[] second = unit.twoStep(unit.ofComplete(impulse), 2, 0.3, GRID);
            for (int q = 0; q < GRID.length; q++) {
                double weight = unit.coefficients(GRID[q])[0];
                variances[0][q] += Math.pow(weight * errors[i], 2);
                variances[1][q] += weight * weight * variance;
                variances[2][q] += Math.pow(second[q] * errors[i], 2);
            }
        }
        VaryingCoefficients recipe =
                recipe("gaussian", 0.15, true, Backend.SCALAR).withResamples(10_000);
        double[][] found = {
            recipe.fit(data.table())
                    .coefficientsAt(GRID)
                    .bootstrapStandardErrors("(Intercept)")
                    .values(),
            recipe.withBootstrap(VaryingCoefficients.Bootstrap.RESIDUAL)
                    .fit(data.table())
                    .coefficientsAt(GRID)
                    .bootstrapStandardErrors("(Intercept)")
                    .values(),
            recipe.withTwoStep("x2", 0.3)
                    .fit(data.table())
                    .coefficientsAt(GRID)
                    .standardErrors("x2")
                    .values()
        };
        for (int k = 0; k < found.length; k++) {
            for (int q = 0; q < GRID.length; q++) {
                // Four Monte Carlo standard errors of a standard deviation over 10,000 draws.
                assertEquals(1, found[k][q] / Math.sqrt(variances[k][q]), 0.028, "kind " + k + " at " + GRID[q]);
            }
        }
    }

    @Test
    void errorsFarOutsideTheDataCountEveryRowThatMatters() {
        Data data = new Data(600, 7);
        TextbookKernel kernel = TextbookKernel.of("gaussian", 0.5);
        TextbookVarying book =
                new TextbookVarying(kernel, data.y, data.regressors(false), data.u, data.weights, data.chance);
        VaryingFit fit = recipe("gaussian", 0.5, false, Backend.SCALAR).fit(data.table());
        for (double point = 5; point < 8; point += 0.25) {
            double expected = book.withStandardErrors(point)[1][0];
            assertEquals(
                    expected, fit.coefficientsAt(point).standardErrors("x1").values()[0], 1e-8 * expected);
        }
    }

    @Test
    void searchBeatsAFineGridOfTextbookScores() {
        Data data = new Data(120, 5);
        VaryingFit fit = VaryingCoefficients.of("y ~ x1 + x2 | u")
                .withPropensity(Propensity.given("chance"))
                .fit(data.table());
        assertTrue(fit.search().orElseThrow().converged());
        for (double h = 0.05; h < 5; h *= 1.15) {
            TextbookKernel kernel = TextbookKernel.of("gaussian", h);
            double score = new TextbookVarying(kernel, data.y, data.regressors(true), data.u, data.ones(), data.chance)
                    .score();
            assertTrue(fit.score() <= score * (1 + 1e-6), "h = " + h);
        }
    }

    @Test
    void defaultBandwidthsFollowTheirRules() {
        Data data = new Data(256, 6);
        double mean = weighted(data.u, data.ones());
        double sd = Math.sqrt(
                Arrays.stream(data.u).map(u -> (u - mean) * (u - mean)).sum() / 255);
        VaryingCoefficients recipe =
                VaryingCoefficients.of("y ~ x1 | u").withBandwidth(0.2).withAugmentation();
        VaryingFit fit = recipe.withKernel(Kernel.epanechnikov()).fit(data.table());
        assertEquals(3 * sd / 4, fit.propensityBandwidths()[1], 1e-14);
        assertEquals(6 * sd / Math.pow(256, 1.0 / 6), fit.augmentationBandwidths()[1], 1e-14);
        double toGaussian = Math.pow(1 / (2 * Math.sqrt(Math.PI)) / 15, 0.2);
        assertEquals(3 * sd / 4 * toGaussian, recipe.fit(data.table()).propensityBandwidths()[1], 1e-7);
    }

    private static VaryingCoefficients recipe(String kernel, double h, boolean intercept, Backend backend) {
        return VaryingCoefficients.of(intercept ? "y ~ x1 + x2 | u" : "y ~ 0 + x1 + x2 | u")
                .withKernel(Kernel.named(kernel))
                .withBandwidth(h)
                .withWeights("w")
                .withPropensity(Propensity.given("chance"))
                .withResamples(1)
                .withEngine(Engine.builder().backend(backend).build());
    }

    private static double[] onGrid(IntToDoubleFunction value) {
        return IntStream.range(0, GRID.length).mapToDouble(value).toArray();
    }

    private static double weighted(double[] values, double[] weights) {
        return IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i] * weights[i])
                        .sum()
                / Arrays.stream(weights).sum();
    }
}
