package org.kernfill.sweep.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kernfill.data.Table;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.Coefficients;
import org.kernfill.estimator.Hypothesis;
import org.kernfill.estimator.Prediction;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingCoefficients.Bootstrap;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Propensity;
import org.kernfill.sweep.Generator;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Replication;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;

/**
 * Section 5 of Wong, Guo, Chen and Ip (2009): the bias and variance under each propensity, and the size and power of the
 * test. The coverage of the bands, and the test's size under two harder nulls, go beyond the paper.
 */
final class WongStudy implements Study {
    static final int ROWS = 500;
    private static final int ESTIMATIONS = 2000;
    private static final int TESTS = 300;
    private static final int RESAMPLES = 300;
    private static final double PUBLISHED_SIZE = 0.0433;
    private static final double NORMAL_CDF_OF_HALF = 0.6914624612740131;
    static final String TWO_TERMS = "y ~ 0 + x1 + x2 | u";
    private static final String ONE_TERM = "y ~ 0 + x1 | u";

    /** Turns a mean over both curves into the sum of their means, in thousandths. */
    private static final double SCALE = 2 * 1000;

    private static final double[] GRID =
            IntStream.rangeClosed(1, 19).mapToDouble(k -> k / 20.0).toArray();

    private static final double[] TRUTH = DoubleStream.concat(
                    Arrays.stream(GRID).map(WongStudy::first),
                    Arrays.stream(GRID).map(WongStudy::second))
            .toArray();

    /** The chance of a complete row, from the response and the index, in the paper's cases 1 to 3. */
    private static final List<DoubleBinaryOperator> CASES = List.of(
            (y, u) -> logistic(-0.5 + 2 * y + 1.5 * u),
            (y, u) -> logistic(0.5 + y - y * y),
            (y, u) -> y > 0 ? NORMAL_CDF_OF_HALF : 1 - NORMAL_CDF_OF_HALF);

    private interface Response {
        double of(double x1, double x2, double u, double standardNormal);
    }

    @Override
    public String name() {
        return "wong";
    }

    @Override
    public String description() {
        return "Varying coefficients with missing covariates: bias, variance and the bootstrap test (Wong et al., 2009)";
    }

    @Override
    public List<Scenario<?>> scenarios() {
        List<Scenario<?>> scenarios = new ArrayList<>();
        for (int number = 1; number <= CASES.size(); number++) {
            scenarios.add(estimation(number));
        }
        for (double alpha : new double[] {0, 0.25, 0.5, 0.75, 1}) {
            Response response = (x1, x2, u, error) -> (0.5 + alpha * (u * u - 0.5)) * x1 + 0.5 * error;
            scenarios.add(test(ONE_TERM, response, Hypothesis.allConstant(), alpha == 0)
                    .withLabel("part", "test")
                    .withLabel("alpha", alpha));
        }
        scenarios.add(test(ONE_TERM, (x1, x2, u, error) -> 0.5 * x1 + x1 * error, Hypothesis.allConstant(), false)
                .withLabel("part", "size")
                .withLabel("null", "unequal variance"));
        Response partly = (x1, x2, u, error) -> first(u) * x1 + 0.5 * x2 + 0.3 * error;
        scenarios.add(test(TWO_TERMS, partly, Hypothesis.constant("x2"), false)
                .withLabel("part", "size")
                .withLabel("null", "partly constant"));
        scenarios.add(coverage());
        return scenarios;
    }

    private static Scenario<Table> estimation(int number) {
        Map<String, VaryingCoefficients> estimators = new LinkedHashMap<>();
        estimators.put("none", recipe(TWO_TERMS, Propensity.none()));
        estimators.put("known", recipe(TWO_TERMS, Propensity.given("chance")));
        estimators.put("logistic", recipe(TWO_TERMS, Propensity.logistic()));
        estimators.put("kernel", recipe(TWO_TERMS, Propensity.kernel()));
        estimators.put(
                "kernel, augmented", recipe(TWO_TERMS, Propensity.kernel()).withAugmentation());
        Scenario<Table> scenario =
                Scenario.of(twoCurves(number)).withLabel("part", "estimation").withLabel("case", number);
        for (Map.Entry<String, VaryingCoefficients> estimator : estimators.entrySet()) {
            scenario = scenario.withAnalysis((data, replication) -> replication.record(
                            estimator.getKey(),
                            "curves",
                            both(onGrid(estimator.getValue(), data, replication)::values)))
                    .withMetrics(
                            estimator.getKey(),
                            Metric.squaredBias("curves", TRUTH).withScale(SCALE).withName("1000 * squared bias"),
                            variance());
        }
        return scenario.withReplications(ESTIMATIONS);
    }

    private static Scenario<Table> coverage() {
        VaryingCoefficients weighted = recipe(TWO_TERMS, Propensity.kernel());
        Scenario<Table> scenario =
                Scenario.of(twoCurves(1)).withLabel("part", "coverage").withLabel("case", 1);
        scenario = covering(scenario, "sandwich", weighted, false);
        scenario = covering(scenario, "wild bootstrap", weighted, true);
        scenario = covering(scenario, "residual bootstrap", weighted.withBootstrap(Bootstrap.RESIDUAL), true);
        scenario = covering(scenario, "augmented", weighted.withAugmentation(), false);
        scenario =
                covering(scenario, "two-step", weighted.withTwoStep("x1", 0.5).withTwoStep("x2", 0.4), false);
        return scenario.withReplications(TESTS);
    }

    private static Scenario<Table> covering(
            Scenario<Table> scenario, String name, VaryingCoefficients recipe, boolean resampled) {
        return scenario.withAnalysis((data, replication) -> {
                    Coefficients curves = onGrid(recipe, data, replication);
                    Function<String, Band> band = resampled ? curves::pointwiseBootstrapBand : curves::pointwiseBand;
                    replication.record(name, "lower", both(band.andThen(Band::lower)));
                    replication.record(name, "upper", both(band.andThen(Band::upper)));
                    Function<String, Prediction> errors =
                            resampled ? curves::bootstrapStandardErrors : curves::standardErrors;
                    replication.record(name, "curves", both(curves::values));
                    replication.record(name, "se", both(errors.andThen(Prediction::values)));
                })
                .withMetrics(
                        name,
                        Metric.coverage("lower", "upper", TRUTH),
                        variance(),
                        Metric.mse("se", 0).withScale(SCALE).withName("1000 * squared se"));
    }

    private static Metric variance() {
        return Metric.variance("curves", TRUTH.length).withScale(SCALE).withName("1000 * variance");
    }

    private static Scenario<Table> test(String formula, Response response, Hypothesis hypothesis, boolean published) {
        Scenario<Table> scenario = Scenario.of(random -> draw(random, response, (y, u) -> logistic(y)));
        for (Bootstrap bootstrap : Bootstrap.values()) {
            String name = bootstrap.name().toLowerCase(Locale.ROOT);
            VaryingCoefficients recipe = recipe(formula, Propensity.kernel()).withBootstrap(bootstrap);
            Metric rate = Metric.rejectionRate("p-value", 0.05);
            scenario = scenario.withAnalysis((data, replication) -> replication.record(
                            name,
                            "p-value",
                            within(recipe, replication)
                                    .fit(data)
                                    .test(hypothesis)
                                    .pValue()))
                    .withMetrics(name, published ? rate.withPublished(PUBLISHED_SIZE) : rate);
        }
        return scenario.withReplications(TESTS);
    }

    /** The paper has no floor on the propensity. */
    private static VaryingCoefficients recipe(String formula, Propensity propensity) {
        return VaryingCoefficients.of(formula)
                .withKernel(Kernel.epanechnikov())
                .withBandwidth(0.2)
                .withPropensity(propensity.withFloor(0))
                .withResamples(RESAMPLES);
    }

    private static VaryingCoefficients within(VaryingCoefficients recipe, Replication replication) {
        return recipe.withEngine(replication.engine())
                .withSeed(replication.random().nextLong());
    }

    private static Coefficients onGrid(VaryingCoefficients recipe, Table data, Replication replication) {
        return within(recipe, replication).fit(data).coefficientsAt(GRID);
    }

    private static double[] both(Function<String, double[]> byName) {
        return DoubleStream.concat(Arrays.stream(byName.apply("x1")), Arrays.stream(byName.apply("x2")))
                .toArray();
    }

    static Generator<Table> twoCurves(int number) {
        Response response = (x1, x2, u, error) -> first(u) * x1 + second(u) * x2 + 0.3 * error;
        return random -> draw(random, response, CASES.get(number - 1));
    }

    private static Table draw(RandomGenerator random, Response response, DoubleBinaryOperator propensity) {
        double[] y = new double[ROWS];
        double[] x1 = new double[ROWS];
        double[] x2 = new double[ROWS];
        double[] u = new double[ROWS];
        double[] chance = new double[ROWS];
        for (int row = 0; row < ROWS; row++) {
            x1[row] = random.nextDouble();
            x2[row] = random.nextDouble();
            u[row] = random.nextDouble();
            y[row] = response.of(x1[row], x2[row], u[row], random.nextGaussian());
            chance[row] = propensity.applyAsDouble(y[row], u[row]);
            if (random.nextDouble() >= chance[row]) {
                x1[row] = Double.NaN;
                x2[row] = Double.NaN;
            }
        }
        return Table.builder()
                .numeric("y", y)
                .numeric("x1", x1)
                .numeric("x2", x2)
                .numeric("u", u)
                .numeric("chance", chance)
                .build();
    }

    static double first(double u) {
        return 0.5 * StrictMath.cos(5 * u);
    }

    static double second(double u) {
        return StrictMath.exp(-(3 * u - 1) * (3 * u - 1)) - 0.5;
    }

    private static double logistic(double linear) {
        return 1 / (1 + StrictMath.exp(-linear));
    }
}
