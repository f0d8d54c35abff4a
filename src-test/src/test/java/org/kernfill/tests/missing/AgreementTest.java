package org.kernfill.tests.missing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.kernfill.tests.missing.Design.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.DensityFit;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.MeanFit;
import org.kernfill.estimator.Prediction;
import org.kernfill.textbook.TextbookDensity;
import org.kernfill.textbook.TextbookDistribution;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookMean;

/** Each estimator against its textbook reference, on both back ends, with row weights, ties and empty windows. */
class AgreementTest {
    private static final List<String> SPECIFICATIONS = List.of(
            "gaussian=0.05",
            "gaussian=0.0003",
            "epanechnikov=0.004",
            "uniform=0.07 factor:4=0",
            "gaussian4=0.08",
            "epanechnikov4=0.11 ordered=0.4",
            "gamma=0.02",
            "gamma-modified=0.001 factor:3=0.2",
            "gamma-cls=0.2",
            "gamma-cls0=0.05 biweight=0.09",
            "inverse-gaussian=0.3",
            "reciprocal-inverse-gaussian=0.03 triangular=0.11",
            "beta=0.05 tricube=0.04 ordered=0",
            "triweight=0.06 gamma=0.1 factor:6=0 ordered=0",
            "factor:9=0 factor:5=0 ordered=0.3");
    private static final double[] VALUES = {1.6, 2, 2.5, 3.1};
    private static final double[] PROBABILITIES = {0, 0.1, 0.37, 0.5, 0.9, 1};

    static Stream<Named<Design>> designs() {
        Stream<Named<Design>> small = SPECIFICATIONS.stream()
                .flatMap(terms -> Stream.of(
                        Named.of(terms, Design.of(terms, 83, false, 1)),
                        Named.of(terms + ", ties", Design.of(terms, 131, true, 2))));
        // Enough rows for the paths that are linear in them.
        Stream<Named<Design>> large = Stream.of("gamma=0.02", "biweight=0.1")
                .map(terms -> Named.of(terms + ", large", Design.of(terms, 1500, false, 3)));
        return Stream.concat(small, large);
    }

    private static <E extends Estimator<E, F>, F extends Fit> List<F> fits(E recipe, Design design) {
        return Stream.of(Backend.SCALAR, Backend.SIMD)
                .map(backend -> {
                    Engine engine = Engine.builder().backend(backend).build();
                    F fit = design.configure(recipe).withEngine(engine).fit(design.table());
                    assertEquals(backend, fit.backend());
                    return fit;
                })
                .toList();
    }

    @ParameterizedTest
    @MethodSource("designs")
    void imputation(Design design) {
        for (int neighbours : new int[] {1, 7}) {
            double[] expected = design.textbook(neighbours).values();
            fits(KernelImputation.of(design.formula()).withNeighbours(neighbours), design)
                    .forEach(fit -> assertClose(expected, fit.values(), "values"));
        }
    }

    @ParameterizedTest
    @MethodSource("designs")
    void means(Design design) {
        TextbookMean expected = new TextbookMean(design.textbook(2));
        for (MeanFit fit : fits(KernelMean.of(design.formula()), design)) {
            assertClose(expected.fitted, fit.fitted(), "fitted");
            assertClose(expected.propensities, fit.propensities(), "propensities");
            assertClose(expected.estimates, Design.meanValues(fit), "estimates");
            assertClose(expected.standardErrors, Design.meanErrors(fit), "standard errors");
        }
    }

    @ParameterizedTest
    @MethodSource("designs")
    void distribution(Design design) {
        checkDistribution(design, 0, false);
        checkDistribution(design, 0.21, false);
        if (design.response().length < 1000) {
            checkDistribution(design, 0.11, true);
        }
    }

    private static void checkDistribution(Design design, double threshold, boolean trim) {
        TextbookDistribution textbook = new TextbookDistribution(design.textbook(2), threshold, trim);
        NavigableMap<Double, Double> function = textbook.function();
        double[] errors = textbook.standardErrors(VALUES);
        for (int k = 0; k < errors.length; k++) {
            double height = TextbookDistribution.cdf(function, VALUES[k]);
            errors[k] = Math.min(height, 1 - height) < 1e-12 ? Double.NaN : errors[k];
        }
        KernelDistribution recipe = KernelDistribution.of(design.formula())
                .withSparseThreshold(threshold)
                .withTrimming(trim);
        for (DistributionFit fit : fits(recipe, design)) {
            assertArrayEquals(function.keySet().stream().mapToDouble(y -> y).toArray(), fit.jumps());
            assertClose(
                    function.values().stream().mapToDouble(height -> height).toArray(),
                    Arrays.stream(fit.jumps()).map(fit::cdf).toArray(),
                    "cdf");
            assertArrayEquals(
                    Arrays.stream(PROBABILITIES)
                            .map(p -> TextbookDistribution.quantile(function, p))
                            .toArray(),
                    Arrays.stream(PROBABILITIES).map(fit::quantile).toArray());
            assertClose(errors, fit.cdfIntervals(VALUES).standardErrors(), "standard errors");
            checkConditional(design.select(IntStream.range(0, 25).toArray()), textbook, fit);
        }
    }

    private static void checkConditional(Design queries, TextbookDistribution textbook, DistributionFit fit) {
        double[] inner = {0.1, 0.37, 0.9};
        List<Prediction> heights = fit.conditionalCdf(queries.table(), VALUES);
        List<Prediction> quantiles = fit.conditionalQuantiles(queries.table(), inner);
        for (int row = 0; row < queries.response().length; row++) {
            NavigableMap<Double, Double> given = textbook.given(TextbookKernel.point(queries.columns(), row));
            boolean trimmed = given.lastEntry().getValue() == 0;
            for (int k = 0; k < VALUES.length; k++) {
                double expected = trimmed ? Double.NaN : TextbookDistribution.cdf(given, VALUES[k]);
                assertEquals(expected, heights.get(k).values()[row], 1e-10);
            }
            for (int k = 0; k < inner.length; k++) {
                assertEquals(
                        TextbookDistribution.quantile(given, inner[k]),
                        quantiles.get(k).values()[row]);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("designs")
    void density(Design design) {
        double[] expected =
                new TextbookDensity(design.textbookKernel(), design.columns(), design.weights()).at(design.columns());
        for (DensityFit fit : fits(KernelDensity.of(design.terms()), design)) {
            assertClose(expected, fit.fitted(), "at the data");
            assertClose(expected, fit.predict(design.table()).values(), "at the same rows as queries");
            assertClose(
                    Arrays.stream(expected).map(f -> f < 0 ? Double.NaN : f).toArray(),
                    Arrays.stream(fit.logFitted()).map(Math::exp).toArray(),
                    "log");
        }
    }
}
