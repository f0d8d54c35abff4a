package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.regression.Checks.assertClose;
import static org.kernfill.tests.regression.Checks.at;
import static org.kernfill.tests.regression.Checks.fits;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.InvalidInputException;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.KernelRegression.Method;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookLocalFit;

class NearestBandwidthsTest {
    /** A textbook fit at the bandwidths that reach the k-th observed row, found by sorting all distances. */
    private static double fit(Drawn data, double[] global, int k, int degree, double[] query, int excluded) {
        double[] weights = IntStream.range(0, data.y.length)
                .mapToDouble(row -> Double.isNaN(data.y[row]) ? 0 : 1)
                .toArray();
        double[] distances = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0 && row != excluded)
                .mapToDouble(row -> Math.sqrt(IntStream.range(0, query.length)
                        .filter(term -> !data.isDiscrete(term))
                        .mapToDouble(term -> Math.pow((data.x[term][row] - query[term]) / global[term], 2))
                        .sum()))
                .sorted()
                .toArray();
        double[] local = global.clone();
        Arrays.setAll(local, term -> global[term] * (data.isDiscrete(term) ? 1 : distances[k - 1]));
        return new TextbookLocalFit(new TextbookKernel(data.kernels, local), degree, query, data.x, weights, excluded)
                .fit(Arrays.stream(data.y).map(y -> Double.isNaN(y) ? 0 : y).toArray());
    }

    private static double score(Drawn data, double[] global, int k, int degree) {
        double[][] points = data.points();
        return IntStream.range(0, points.length)
                .filter(row -> !Double.isNaN(data.y[row]))
                .mapToDouble(row -> Math.pow(data.y[row] - fit(data, global, k, degree, points[row], row), 2))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"gaussian, 0, 7", "gaussian+gaussian, 1, 12", "biweight+tricube+factor, 0, 20"})
    void fitsAndScoresAreTheTextbooks(String terms, int degree, int k) {
        Drawn data = Drawn.of(terms, 200, 1).mapColumn(0, x -> x * x * x);
        Drawn queries = Drawn.of(terms, 20, 2);
        KernelRegression recipe = data.recipe()
                .withDegree(degree)
                .withMethod(Method.COMPLETE_CASE)
                .withBandwidth(Bandwidth.nearest(k));
        for (RegressionFit found : fits(recipe, data)) {
            double[] global = found.bandwidths();
            assertEquals(OptionalInt.of(k), found.neighbours());
            assertClose(at(data.points(), query -> fit(data, global, k, degree, query, -1)), found.fitted(), 1e-9);
            assertClose(
                    at(queries.points(), query -> fit(data, global, k, degree, query, -1)),
                    found.predict(queries.table()).values(),
                    1e-9);
            assertClose(score(data, global, k, degree), found.score(), 1e-9);
        }
    }

    @Test
    void theSearchedCountScoresAboutAsWellAsAny() {
        Drawn data = Drawn.of("gaussian", 150, 3).mapColumn(0, x -> x * x * x);
        RegressionFit found = data.recipe().withBandwidth(Bandwidth.nearest()).fit(data.table());
        double best = IntStream.range(1, 40)
                .mapToDouble(k -> score(data, found.bandwidths(), k, 0))
                .min()
                .orElseThrow();
        assertEquals(best, found.score(), 0.02 * best);
    }

    @Test
    void imputationsMeansAndDistributionsUseTheSameWeights() {
        Drawn data = Drawn.of("gaussian+gaussian", 200, 4);
        String formula = "y ~ x0 + x1";
        ImputationFit imputed =
                KernelImputation.of(formula).withBandwidth(Bandwidth.nearest(9)).fit(data.table());
        double[] fitted = at(data.points(), query -> fit(data, imputed.bandwidths(), 9, 0, query, -1));
        double[] filled = IntStream.range(0, fitted.length)
                .mapToDouble(row -> Double.isNaN(data.y[row]) ? fitted[row] : data.y[row])
                .toArray();
        assertClose(filled, imputed.values(), 1e-9);
        assertClose(
                fitted,
                KernelMean.of(formula)
                        .withUndersmoothing(false)
                        .withBandwidth(Bandwidth.nearest(9))
                        .fit(data.table())
                        .fitted(),
                1e-9);

        Drawn below = data.mapResponse(y -> Double.isNaN(y) ? y : y <= 0.3 ? 1 : 0);
        assertClose(
                at(data.points(), query -> fit(below, imputed.bandwidths(), 9, 0, query, -1)),
                KernelDistribution.of(formula)
                        .withUndersmoothing(false)
                        .withBandwidth(Bandwidth.nearest(9))
                        .fit(data.table())
                        .conditionalCdf(data.table(), 0.3)
                        .get(0)
                        .values(),
                1e-9);
    }

    @Test
    void refusalsNameTheirCause() {
        Drawn data = Drawn.of("gaussian+factor", 30, 5);
        assertRefused("only", data.recipe().withBandwidth(Bandwidth.nearest(31)), data);
        assertRefused(
                "cv-imputed",
                data.recipe().withBandwidth(Bandwidth.nearest()).withCriterion(Criterion.CV_IMPUTED),
                data);
        assertRefused("continuous", KernelRegression.of("y ~ factor(x1)").withBandwidth(Bandwidth.nearest()), data);
        assertThrows(InvalidInputException.class, () -> Bandwidth.nearest(0));
    }

    private static void assertRefused(String cause, KernelRegression recipe, Drawn data) {
        String message = assertThrows(InvalidInputException.class, () -> recipe.fit(data.table()))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
