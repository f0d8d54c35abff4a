package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.regression.Checks.assertClose;
import static org.kernfill.tests.regression.Checks.at;
import static org.kernfill.tests.regression.Checks.fits;
import static org.kernfill.tests.regression.Checks.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.Warning;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.KernelRegression.Method;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.textbook.TextbookAsymptoticBand;
import org.kernfill.textbook.TextbookBootstrapBand;
import org.kernfill.textbook.TextbookRegression;

/** Both bands, and the standard errors for one continuous covariate, against their matrices written out. */
class BandAgreementTest {
    private static final long SEED = 11;

    /** The biweight bandwidth that smooths as much as a bandwidth of 1: a ratio of (∫K²/(∫u²K)²)^(1/5). */
    static double toBiweight(String kernel) {
        double canonical =
                switch (kernel.replace("4", "")) {
                    case "gaussian" -> 1 / (2 * Math.sqrt(Math.PI));
                    case "epanechnikov" -> 15;
                    case "triweight" -> 9450.0 / 143;
                    case "tricube" -> 59049.0 / 1729;
                    default -> 35;
                };
        return Math.pow(35 / canonical, 0.2);
    }

    /** Normal draws, or draws of the standardised residuals if Jarque and Bera's statistic of those is over 10. */
    static double[][] draws(int resamples, TextbookBootstrapBand textbook) {
        double[] z = textbook.standardisedResiduals(false);
        double[] shape = textbook.standardisedResiduals(true);
        double skewness = Arrays.stream(z).map(value -> Math.pow(value, 3)).sum() / z.length;
        double excess = Arrays.stream(z).map(value -> Math.pow(value, 4)).sum() / z.length - 3;
        boolean normal = z.length / 6.0 * (skewness * skewness + excess * excess / 4) <= 10;
        return IntStream.range(0, resamples)
                .mapToObj(resample -> new RandomStream(SEED, resample))
                .map(random -> normal
                        ? random.normals(z.length)
                        : Arrays.stream(z)
                                .map(unused -> shape[random.nextInt(z.length)])
                                .toArray())
                .toArray(double[][]::new);
    }

    static void assertBand(double[][] expected, Band band, double tolerance) {
        assertClose(expected[0], band.lower(), tolerance);
        assertClose(expected[1], band.upper(), tolerance);
    }

    /** The narrow bandwidths leave windows empty, and make every pilot reach for its neighbours. */
    @ParameterizedTest
    @CsvSource({
        "biweight, 0.1, 0, 39",
        "biweight+factor, 0.015 0, 0, 39",
        "epanechnikov+factor, 0.01 0.1, 0, 39",
        "biweight+factor+ordered, 0.3 0.1 0.3, 1, 39",
        "gaussian+factor, 0.05 0.2, 2, 39",
        "gamma, 0.01, 0, 39",
        "gaussian, 0.05, 0, 1100"
    })
    void bootstrapBandAndStandardErrors(String terms, String bandwidthText, int degree, int resamples) {
        Drawn data = Drawn.of(terms, terms.contains("ordered") ? 220 : 120, 1)
                .weighted()
                .sorted();
        Drawn queries = Drawn.of(terms, 70, 2);
        double[] bandwidths = numbers(bandwidthText);
        double h = bandwidths[0];
        for (Method method : Method.values()) {
            TextbookRegression regression = data.textbook(degree, method, bandwidths);
            TextbookBootstrapBand textbook = new TextbookBootstrapBand(
                    regression,
                    query -> terms.equals("gamma")
                            ? toBiweight("gaussian") * Math.sqrt(h * (query[0] + h))
                            : toBiweight(data.kernels[0]) * h);
            double[] variances = textbook.variances();
            double[][] limits = textbook.limits(queries.points(), 0.9, draws(resamples, textbook), true);
            double[] errors = at(
                    queries.points(),
                    query -> Double.isNaN(regression.fit(query))
                            ? Double.NaN
                            : TextbookRegression.standardError(regression.weights(query), variances));
            KernelRegression recipe = data.recipe()
                    .withDegree(degree)
                    .withMethod(method)
                    .withBandwidth(bandwidths)
                    .withLevel(0.9)
                    .withSeed(SEED)
                    .withResamples(resamples);
            for (RegressionFit fit : fits(recipe, data)) {
                assertClose(errors, fit.standardErrors(queries.table()).values(), 1e-9);
                assertBand(limits, fit.bootstrapBand(queries.table()), 1e-8);
            }
        }
    }

    /** One level is ten times as noisy as the others, and the errors are lognormal. */
    @Test
    void skewedNoiseThatDiffersBetweenCells() {
        Drawn data = Drawn.of("biweight+factor", 200, 12).sorted();
        SplittableRandom random = new SplittableRandom(12);
        Arrays.setAll(data.y, row -> data.y[row] + (data.x[1][row] == 2 ? 5 : 0.5) * Math.exp(random.nextGaussian()));
        Drawn queries = Drawn.of("biweight+factor", 20, 13);
        TextbookBootstrapBand textbook =
                new TextbookBootstrapBand(data.textbook(0, Method.IMPUTED, 0.15, 0.05), query -> 0.15);
        RegressionFit fit = data.recipe()
                .withBandwidth(0.15, 0.05)
                .withSeed(SEED)
                .withResamples(39)
                .fit(data.table());
        assertBand(
                textbook.limits(queries.points(), 0.95, draws(39, textbook), true),
                fit.bootstrapBand(queries.table()),
                1e-8);

        Band band = fit.pointwiseBand(queries.table());
        for (int q = 0; q < 20; q++) {
            double[] expected = textbook.pointwise(queries.points()[q]);
            double t = TDistribution.of(Math.max(4, expected[2])).inverseSurvivalProbability(0.025);
            assertEquals(expected[0], band.center()[q], 1e-8);
            // The product's series for Student's quantile is 2% short at 4 degrees of freedom.
            assertEquals(
                    t,
                    (band.upper()[q] - expected[0]) / expected[1],
                    0.2 * Math.pow(4 / Math.max(4, expected[2]), 3) / 4 + 1e-8);
        }
    }

    @Test
    void thePointwiseBandsCentreHasNoBiasOnAQuadraticInEachCell() {
        Drawn drawn = Drawn.of("gamma+factor+epanechnikov", 300, 14).weighted();
        double[] truth = at(drawn.points(), x -> x[0] * x[2] - (1 + x[1]) * x[2] * x[2] + 3 * x[1]);
        Arrays.setAll(drawn.y, row -> Double.isNaN(drawn.y[row]) ? Double.NaN : truth[row]);
        RegressionFit fit = drawn.recipe().withBandwidth(0.05, 0.2, 0.4).fit(drawn.table());
        assertArrayEquals(truth, fit.pointwiseBand().center(), 1e-8);
    }

    @Test
    void thePointwiseBandPoolsASmoothedOutFactorOnlyIfItIsIdle() {
        Drawn drawn = Drawn.of("gaussian+factor", 300, 16);
        for (double effect : new double[] {0, 1}) {
            double[] y = new double[drawn.y.length];
            Arrays.setAll(y, row -> drawn.x[0][row] + effect * drawn.x[1][row] + 0.1 * Math.sin(1000.0 * row));
            Drawn data = new Drawn(drawn.kernels, drawn.x, y, drawn.w);
            double[] alone = effect == 0
                    ? KernelRegression.ofArrays()
                            .withBandwidth(0.1)
                            .fit(y, drawn.x[0])
                            .pointwiseBand()
                            .center()
                    : data.recipe()
                            .withBandwidth(0.1, 0)
                            .fit(data.table())
                            .pointwiseBand()
                            .center();
            assertArrayEquals(
                    alone,
                    data.recipe()
                            .withBandwidth(0.1, 2.0 / 3)
                            .fit(data.table())
                            .pointwiseBand()
                            .center(),
                    1e-9);
        }
    }

    @Test
    void bandsOfZerosAndOnesStayInsideAndHaveWidth() {
        Drawn drawn = Drawn.of("gaussian", 150, 15);
        for (double threshold : new double[] {1.2, 99}) {
            RegressionFit fit = KernelRegression.ofArrays()
                    .withBandwidth(0.1)
                    .fit(drawn.mapResponse(y -> y > threshold ? 1 : 0).y, drawn.x[0]);
            for (Band band : List.of(fit.pointwiseBand(), fit.bootstrapBand())) {
                assertTrue(Arrays.stream(band.lower()).allMatch(limit -> limit >= 0));
                assertTrue(Arrays.stream(band.upper()).allMatch(limit -> limit > 0.03 && limit <= 1));
            }
        }
    }

    /** Few rows are observed, which keeps the textbook's matrices small while the sample counts as large. */
    @Test
    void aLargeSampleIsNotStudentised() {
        Drawn drawn = Drawn.of("biweight+factor", 2100, 3).sorted();
        double[] sparse = drawn.y.clone();
        Arrays.setAll(sparse, row -> row % 5 < 2 ? sparse[row] : Double.NaN);
        Drawn data = new Drawn(drawn.kernels, drawn.x, sparse, drawn.w);
        Drawn queries = Drawn.of("biweight+factor", 9, 4);
        TextbookBootstrapBand textbook =
                new TextbookBootstrapBand(data.textbook(0, Method.IMPUTED, 0.05, 0.1), query -> 0.05);
        double[][] limits = textbook.limits(queries.points(), 0.95, draws(19, textbook), false);
        for (RegressionFit fit :
                fits(data.recipe().withBandwidth(0.05, 0.1).withSeed(SEED).withResamples(19), data)) {
            assertBand(limits, fit.bootstrapBand(queries.table()), 1e-8);
        }
    }

    /** At a few points the errors are exact, which the tests above hold against the textbook. */
    @ParameterizedTest
    @CsvSource({"gaussian+factor, 0.04 0.1, 0", "biweight, 0.1, 1", "gaussian+gaussian, 0.1 0.1, 0"})
    void simulatedErrorsAtEveryRowAreCloseToTheExactOnes(String terms, String bandwidths, int degree) {
        Drawn data = Drawn.of(terms, 2600, 8);
        Drawn some = new Drawn(
                data.kernels,
                Arrays.stream(data.x).map(column -> Arrays.copyOf(column, 60)).toArray(double[][]::new),
                Arrays.copyOf(data.y, 60),
                Arrays.copyOf(data.w, 60));
        RegressionFit fit = data.recipe()
                .withDegree(degree)
                .withBandwidth(numbers(bandwidths))
                .fit(data.table());
        assertRatios(
                fit.standardErrors(some.table()).values(), fit.standardErrors().values(), 0.06);
    }

    @Test
    void aBandAtEveryRowOfALargeSampleIsCloseToThatWithExactErrors() {
        Drawn data = Drawn.of("biweight", 2100, 9);
        Drawn most = new Drawn(
                data.kernels,
                new double[][] {Arrays.copyOf(data.x[0], 1800)},
                Arrays.copyOf(data.y, 1800),
                Arrays.copyOf(data.w, 1800));
        RegressionFit fit = data.recipe().withBandwidth(0.08).fit(data.table());
        Band exact = fit.bootstrapBand(most.table());
        Band simulated = fit.bootstrapBand();
        assertArrayEquals(exact.center(), Arrays.copyOf(simulated.center(), 1800), 1e-9);
        assertRatios(
                Columns.plus(exact.upper(), -1, exact.lower()),
                Columns.plus(simulated.upper(), -1, simulated.lower()),
                0.13);
    }

    /** The limit is four Monte Carlo errors. The two must differ, or nothing was simulated. */
    private static void assertRatios(double[] exact, double[] simulated, double limit) {
        double worst = IntStream.range(0, exact.length)
                .mapToDouble(row -> Math.abs(simulated[row] / exact[row] - 1))
                .max()
                .orElseThrow();
        assertTrue(worst > 1e-6 && worst < limit, "the worst ratio is off by " + worst);
    }

    /** The tolerance is that of the textbook's quadrature. */
    @ParameterizedTest
    @ValueSource(
            strings = {"biweight", "epanechnikov", "triweight", "tricube", "gaussian", "epanechnikov4", "gaussian4"})
    void asymptoticBand(String kernel) {
        Drawn data = Drawn.of(kernel + "+factor+ordered", 200, 5).mapColumn(0, x -> 10 + 3 * x);
        Drawn queries = Drawn.of(kernel + "+factor+ordered", 12, 6).mapColumn(0, x -> 10.3 + 2.4 * x);
        double[] bandwidths = {0.6 / toBiweight(kernel), 0.1, 0.2};
        for (Method method : Method.values()) {
            TextbookAsymptoticBand textbook = new TextbookAsymptoticBand(
                    new TextbookBootstrapBand(data.textbook(0, method, bandwidths), query -> 0.6),
                    kernel,
                    method == Method.IMPUTED);
            double[][] limits = {
                at(queries.points(), query -> textbook.limits(query, 0.95)[0]),
                at(queries.points(), query -> textbook.limits(query, 0.95)[1])
            };
            for (RegressionFit fit : fits(data.recipe().withMethod(method).withBandwidth(bandwidths), data)) {
                Band band = fit.asymptoticBand(queries.table());
                assertBand(limits, band, 1e-5);
                assertTrue(
                        band.codedWarnings().stream().anyMatch(warning -> warning.code() == Warning.Code.UNCALIBRATED));
            }
        }
    }

    @Test
    void theBootstrapBandsCentreHasNoBiasOnACubic() {
        Drawn drawn = Drawn.of("biweight", 80, 7);
        double[] cubic =
                Arrays.stream(drawn.x[0]).map(x -> 1 + x * (2 - 5 * x * x)).toArray();
        RegressionFit fit = KernelRegression.ofArrays().withBandwidth(0.2).fit(cubic, drawn.x[0]);
        assertArrayEquals(cubic, fit.bootstrapBand().center(), 1e-10);
    }

    @Test
    void drawsAreStandardNormalAndUnrelatedAcrossResamplesRowsAndSeeds() {
        int count = 20 * 512;
        double[] draws = new RandomStream(1, 0).normals(count);
        double tolerance = 4 / Math.sqrt(count);
        assertEquals(0, Arrays.stream(draws).sum() / count, tolerance);
        assertEquals(1, Arrays.stream(draws).map(z -> z * z).sum() / count, tolerance * Math.sqrt(2));
        for (double[] other : new double[][] {
            new RandomStream(1, 1).normals(count),
            new RandomStream(1, 0, 0).normals(count),
            new RandomStream(2, 0).normals(count)
        }) {
            assertEquals(
                    0,
                    IntStream.range(0, count)
                                    .mapToDouble(i -> draws[i] * other[i])
                                    .sum()
                            / count,
                    tolerance);
        }
    }
}
