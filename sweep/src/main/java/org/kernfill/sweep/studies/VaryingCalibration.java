package org.kernfill.sweep.studies;

import static org.kernfill.sweep.studies.CalibrationStudy.logistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kernfill.data.Table;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.Coefficients;
import org.kernfill.estimator.GoodnessOfFit;
import org.kernfill.estimator.Hypothesis;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.sweep.Generator;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Replication;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.studies.CalibrationStudy.Strain;

/** The pointwise bands of varying coefficients, and the size and power of their test. */
final class VaryingCalibration {
    private static final double[] GRID =
            IntStream.rangeClosed(1, 19).mapToDouble(k -> k / 20.0).toArray();
    private static final String SANDWICH = "sandwich";
    private static final String WILD = "wild bootstrap";
    private static final String RESIDUAL = "residual bootstrap";
    private static final String AUGMENTED = "augmented";
    private static final String TWO_STEP = "two-step";

    private VaryingCalibration() {}

    static List<Scenario<?>> scenarios() {
        DoubleUnaryOperator one = u -> 1;
        DoubleUnaryOperator wave = u -> 1 + 0.5 * StrictMath.cos(5 * u);
        // The chance that x1 is observed, from the response and the last regressor.
        DoubleBinaryOperator always = (y, last) -> 1;
        DoubleBinaryOperator weak = (y, last) -> logistic(0.5 + 0.4 * y);
        List<Scenario<?>> scenarios = new ArrayList<>();
        for (int rows : new int[] {100, 2000}) {
            scenarios.add(bands("normal", rows, 1, wave, Strain.NORMAL, weak));
        }
        for (Strain strain : Strain.values()) {
            scenarios.add(bands(strain.label(), 200, 1, wave, strain, weak));
        }
        scenarios.add(bands("strong selection", 400, 1, wave, Strain.NORMAL, (y, last) -> logistic(y - 0.5)));
        scenarios.add(bands(
                "curved selection",
                400,
                1,
                wave,
                Strain.NORMAL,
                (y, last) -> 0.25 + 0.7 * logistic(2 - (y - 0.5) * (y - 0.5))));
        scenarios.add(bands("4 regressors", 400, 4, wave, Strain.NORMAL, weak));
        scenarios.add(bands("selection on a regressor", 400, 2, one, Strain.NORMAL, (y, last) -> logistic(2 * last)));
        scenarios.add(bands(
                CalibrationStudy.scenario("varying", "wong", WongStudy.ROWS, WongStudy.twoCurves(1)),
                VaryingCoefficients.of(WongStudy.TWO_TERMS),
                Map.of("x1", WongStudy::first, "x2", WongStudy::second),
                List.of(SANDWICH, WILD, AUGMENTED, TWO_STEP, RESIDUAL)));

        for (Strain strain : Strain.values()) {
            scenarios.add(test(strain.label(), 100, 1, one, strain, always, Hypothesis.allConstant()));
        }
        scenarios.add(test("normal", 1000, 1, one, Strain.NORMAL, always, Hypothesis.allConstant()));
        scenarios.add(test("7 regressors", 100, 7, one, Strain.NORMAL, always, Hypothesis.allConstant()));
        scenarios.add(test("gaps", 200, 1, one, Strain.NORMAL, weak, Hypothesis.allConstant()));
        scenarios.add(test("partly constant", 100, 2, wave, Strain.NORMAL, always, Hypothesis.constant("x2")));
        scenarios.add(test("polynomial", 100, 1, u -> 3 * u * u, Strain.NORMAL, always, Hypothesis.polynomial(2)));
        scenarios.add(test("false null", 100, 1, wave, Strain.NORMAL, always, Hypothesis.allConstant()));
        return scenarios;
    }

    /** y = 1 + β(u)·x1 + x2 + … + error, with u uniform and normal regressors, of which only x1 has gaps. */
    private static Generator<Table> data(
            int rows, int regressors, DoubleUnaryOperator slope, Strain strain, DoubleBinaryOperator chance) {
        return CalibrationStudy.table(rows, CalibrationStudy.names(regressors, "w", "y", "u"), random -> {
            double u = random.nextDouble();
            double[] x = DoubleStream.generate(random::nextGaussian)
                    .limit(regressors)
                    .toArray();
            double y =
                    1 + slope.applyAsDouble(u) * x[0] + Arrays.stream(x).skip(1).sum() + strain.error(random, x[0]);
            x[0] = random.nextDouble() < chance.applyAsDouble(y, x[regressors - 1]) ? x[0] : Double.NaN;
            return DoubleStream.concat(DoubleStream.of(strain.weight(random), y, u), Arrays.stream(x))
                    .toArray();
        });
    }

    private static VaryingCoefficients recipe(int regressors) {
        return VaryingCoefficients.of("y ~ " + CalibrationStudy.terms(regressors) + " | u")
                .withWeights("w");
    }

    private static VaryingCoefficients seeded(VaryingCoefficients recipe, Replication replication) {
        return recipe.withEngine(replication.engine())
                .withResamples(CalibrationStudy.RESAMPLES)
                .withSeed(replication.random().nextLong());
    }

    private static Scenario<Table> bands(
            String design,
            int rows,
            int regressors,
            DoubleUnaryOperator slope,
            Strain strain,
            DoubleBinaryOperator chance) {
        return bands(
                CalibrationStudy.scenario("varying", design, rows, data(rows, regressors, slope, strain, chance)),
                recipe(regressors),
                Map.of("(Intercept)", u -> 1, "x1", slope),
                List.of(SANDWICH, WILD, AUGMENTED));
    }

    /** Only the first fit searches for the bandwidth, which the others would find again. */
    private static Scenario<Table> bands(
            Scenario<Table> design,
            VaryingCoefficients recipe,
            Map<String, DoubleUnaryOperator> curves,
            List<String> kinds) {
        List<String> names = curves.keySet().stream().sorted().toList();
        double[] truth = names.stream()
                .flatMapToDouble(name -> Arrays.stream(GRID).map(curves.get(name)))
                .toArray();
        return CalibrationStudy.scored(design, kinds).withAnalysis((data, replication) -> {
            VaryingCoefficients seeded = seeded(recipe, replication);
            VaryingFit usual = seeded.fit(data);
            VaryingCoefficients same = seeded.withBandwidth(usual.bandwidths());
            for (String kind : kinds) {
                VaryingFit fit =
                        switch (kind) {
                            case AUGMENTED -> same.withAugmentation().fit(data);
                            case TWO_STEP ->
                                same.withTwoStep("x1", 0.22)
                                        .withTwoStep("x2", 0.18)
                                        .fit(data);
                            case RESIDUAL ->
                                same.withBootstrap(VaryingCoefficients.Bootstrap.RESIDUAL)
                                        .fit(data);
                            default -> usual;
                        };
                Coefficients at = fit.coefficientsAt(GRID);
                boolean resampled = kind.equals(WILD) || kind.equals(RESIDUAL);
                List<Band> bands = names.stream()
                        .map(name -> resampled ? at.pointwiseBootstrapBand(name) : at.pointwiseBand(name))
                        .toList();
                CalibrationStudy.record(
                        replication,
                        kind,
                        bands.stream()
                                .flatMapToDouble(band -> Arrays.stream(band.lower()))
                                .toArray(),
                        bands.stream()
                                .flatMapToDouble(band -> Arrays.stream(band.upper()))
                                .toArray(),
                        truth,
                        false,
                        CalibrationStudy.warns(fit, bands.get(0).codedWarnings()));
            }
        });
    }

    private static Scenario<Table> test(
            String design,
            int rows,
            int regressors,
            DoubleUnaryOperator slope,
            Strain strain,
            DoubleBinaryOperator chance,
            Hypothesis hypothesis) {
        return CalibrationStudy.scenario("test", design, rows, data(rows, regressors, slope, strain, chance))
                .withAnalysis((data, replication) -> {
                    VaryingFit fit = seeded(recipe(regressors), replication).fit(data);
                    GoodnessOfFit test = fit.test(hypothesis);
                    replication.record(WILD, "p-value", test.pValue());
                    replication.record(WILD, "warned", CalibrationStudy.warns(fit, test.codedWarnings()) ? 1 : 0);
                })
                .withMetrics(WILD, Metric.rejectionRate("p-value", 0.05), CalibrationStudy.warned());
    }
}
