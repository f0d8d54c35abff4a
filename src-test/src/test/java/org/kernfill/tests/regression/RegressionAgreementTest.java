package org.kernfill.tests.regression;

import static org.kernfill.tests.regression.Checks.assertClose;
import static org.kernfill.tests.regression.Checks.at;
import static org.kernfill.tests.regression.Checks.fits;
import static org.kernfill.tests.regression.Checks.numbers;

import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.KernelRegression.Method;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.model.Criterion;
import org.kernfill.textbook.TextbookRegression;

/** Fits, scores, gradients and surfaces against the textbook, on both back ends, with row weights. */
class RegressionAgreementTest {
    private static final double EXACT = 1e-9;

    @ParameterizedTest
    @CsvSource({
        "gaussian, 0.05, 3",
        "uniform+factor, 0.25 0.2, 3",
        "triangular+ordered, 0.3 0.4, 3",
        "epanechnikov+gaussian+factor, 0.5 0.3 0.3, 3",
        "biweight+triweight+tricube, 0.8 0.9 0.9, 2",
        "biweight+factor, 0.03 0, 0",
        "epanechnikov4+factor, 0.5 0.1, 1",
        "gaussian4+gaussian, 0.2 0.3, 1",
        "gamma+factor+ordered, 0.05 0.2 0.5, 2",
        "gamma-modified+beta, 0.1 0.2, 1",
        "gamma-cls+gamma-cls0, 0.5 0.7, 0",
        "inverse-gaussian, 0.8, 0",
        "reciprocal-inverse-gaussian, 0.1, 0",
        "factor+ordered, 0.2 0.3, 1"
    })
    void fitsAndScores(String terms, String bandwidths, int highestDegree) {
        Drawn data = Drawn.of(terms, 101, 1).weighted();
        for (int degree = 0; degree <= highestDegree; degree++) {
            for (Method method : Method.values()) {
                TextbookRegression textbook = data.textbook(degree, method, numbers(bandwidths));
                KernelRegression recipe = recipe(data, degree, method, bandwidths);
                double[] expected = textbook.fitted();
                for (RegressionFit fit : fits(recipe, data)) {
                    assertClose(expected, fit.fitted(), EXACT);
                }
            }
            TextbookRegression textbook = data.textbook(degree, Method.COMPLETE_CASE, numbers(bandwidths));
            KernelRegression recipe = recipe(data, degree, Method.IMPUTED, bandwidths);
            Map.of(Criterion.CV, textbook.crossValidation(), Criterion.AIC, textbook.correctedAic())
                    .forEach((criterion, score) -> fits(recipe.withCriterion(criterion), data)
                            .forEach(fit -> assertClose(score, fit.score(), EXACT)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "gaussian+factor, 0.1 0.2",
        "gaussian+gaussian, 0.004 0.01",
        "biweight+factor, 0.06 0",
        "epanechnikov+ordered, 0.02 0.3",
        "epanechnikov4, 0.1",
        "gamma, 0.002"
    })
    void imputedCrossValidationEqualsRefittingWithoutEachRow(String terms, String bandwidths) {
        Drawn data = Drawn.of(terms, 61, 2).weighted();
        double expected = data.textbook(0, Method.IMPUTED, numbers(bandwidths)).imputedCrossValidation();
        KernelRegression recipe = recipe(data, 0, Method.IMPUTED, bandwidths).withCriterion(Criterion.CV_IMPUTED);
        fits(recipe, data).forEach(fit -> assertClose(expected, fit.score(), EXACT));
    }

    @ParameterizedTest
    @CsvSource({
        "gaussian+factor+gaussian, 0.1 0.2 0.3",
        "biweight+tricube, 0.5 0.7",
        "epanechnikov+triangular, 0.6 0.7",
        "gaussian4+ordered, 0.3 0.5",
        "gamma+beta, 0.1 0.2"
    })
    void gradients(String terms, String bandwidths) {
        Drawn data = Drawn.of(terms, 101, 3).weighted();
        Drawn queries = Drawn.of(terms, 15, 4);
        for (int degree = 0; degree <= 2; degree++) {
            TextbookRegression textbook = data.textbook(degree, Method.IMPUTED, numbers(bandwidths));
            for (RegressionFit fit : fits(recipe(data, degree, Method.IMPUTED, bandwidths), data)) {
                for (String name : fit.continuousTerms()) {
                    int term = fit.terms().indexOf(name);
                    assertClose(
                            at(queries.points(), query -> textbook.gradient(query, term, 1e-6)),
                            fit.gradient(name, queries.table()).values(),
                            1e-8);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "gaussian+gaussian+factor, 0.1 0.2 0.2, 0",
        "biweight+epanechnikov, 0.15 0.12, 0",
        "gaussian+gamma+ordered, 0.3 0.2 0.4, 1",
        "gaussian4+gaussian, 0.4 0.4, 2",
        "gaussian+gaussian+gaussian+gaussian+gaussian, 0.8 0.9 1 0.7 1, 2",
        "factor+ordered, 0.1 0.2, 0"
    })
    void standardErrorsAndSurfaces(String terms, String bandwidths, int degree) {
        Drawn data = Drawn.of(terms, 101, 5).weighted();
        double[][] points = data.points();
        for (Method method : Method.values()) {
            TextbookRegression textbook = data.textbook(degree, method, numbers(bandwidths));
            ToDoubleFunction<double[]> variance = textbook.variance(
                    textbook.squaredResiduals(),
                    (term, width) -> width
                            * BandAgreementTest.toBiweight("gaussian")
                            / BandAgreementTest.toBiweight(data.kernels[term]));
            double[] variances = textbook.atObserved(variance);
            double[] errors = at(
                    points,
                    query -> Double.isNaN(textbook.fit(query))
                            ? Double.NaN
                            : TextbookRegression.standardError(textbook.weights(query), variances));
            for (RegressionFit fit : fits(recipe(data, degree, method, bandwidths), data)) {
                assertClose(errors, fit.standardErrors().values(), EXACT);
                assertClose(at(points, textbook::propensity), fit.propensities().values(), EXACT);
                assertClose(at(points, variance), fit.conditionalVariance().values(), EXACT);
            }
        }
    }

    /** Large enough for the planner to leave the dense path. */
    @ParameterizedTest
    @CsvSource({"gaussian, 0.01, 0", "biweight+factor, 0.05 0.1, 1", "gamma, 0.002, 0", "gaussian, 0.05, 3"})
    void manyRows(String terms, String bandwidths, int degree) {
        Drawn data = Drawn.of(terms, 20_000, 6);
        int[] rows = {0, 1, 2, 777, 19_999};
        double[] expected = at(
                Arrays.stream(rows)
                        .mapToObj(row -> data.select(row).points()[0])
                        .toArray(double[][]::new),
                data.textbook(degree, Method.COMPLETE_CASE, numbers(bandwidths))::fit);
        for (RegressionFit fit : fits(recipe(data, degree, Method.COMPLETE_CASE, bandwidths), data)) {
            assertClose(expected, Drawn.pick(fit.fitted(), rows), EXACT);
        }
    }

    private static KernelRegression recipe(Drawn data, int degree, Method method, String bandwidths) {
        return data.recipe().withDegree(degree).withMethod(method).withBandwidth(numbers(bandwidths));
    }
}
