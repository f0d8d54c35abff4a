package org.kernfill.sweep.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.kernfill.data.Table;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.AdditiveModel.Pilot;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Replication;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;

/**
 * Boente and Martínez (2016), section 4: an additive surface in two covariates, under three patterns of missingness.
 *
 * <p>The part "cv" is their Tables 2 and 3. The part "fixed" is the MISE at fixed bandwidths, whose minimum is their
 * Table 1.
 */
final class BoenteMartinezStudy implements Study {
    private static final int ROWS = 500;
    private static final int REPLICATIONS = 500;
    private static final int SIDE = 50;
    private static final double MEAN = 10;
    private static final double MEAN_BANDWIDTH = 0.2;
    private static final double[] BANDWIDTHS = {
        0.03, 0.04, 0.045, 0.0475, 0.05, 0.0525, 0.055, 0.0575, 0.06, 0.0625, 0.065, 0.0675, 0.07, 0.0725, 0.075,
        0.0775, 0.08, 0.085, 0.09, 0.1
    };
    private static final List<DoubleBinaryOperator> PROPENSITIES =
            List.of((x1, x2) -> 1, (x1, x2) -> 0.8, (x1, x2) -> 0.4 + 0.5 * square(StrictMath.cos(2 * x1 * x2 + 0.4)));

    /** The paper's figures for one pilot and propensity: Table 1, Table 2's mean, and Table 3. */
    private record Published(double optimal, double logRatio, double pilot, double additive, double g1, double g2) {}

    private static final List<Published> NADARAYA_WATSON = List.of(
            new Published(0.055, -0.0153, 0.1574, 0.0361, 0.0258, 0.0255),
            new Published(0.06, -0.0117, 0.1834, 0.0488, 0.0325, 0.0298),
            new Published(0.0675, -0.04342, 0.2253, 0.0773, 0.0518, 0.0474));
    private static final List<Published> INTERNAL = List.of(
            new Published(0.06, -0.03937, 0.1443, 0.0340, 0.0248, 0.0248),
            new Published(0.065, -0.03087, 0.1692, 0.0458, 0.0311, 0.0287),
            new Published(0.07, -0.01569, 0.2106, 0.0710, 0.0490, 0.0450));

    /** The points (j/50, s/50) at which errors are taken. */
    private static final Table GRID = Table.builder()
            .numeric("x1", onGrid(BoenteMartinezStudy::firstCoordinate))
            .numeric("x2", onGrid(BoenteMartinezStudy::secondCoordinate))
            .build();

    private static final double[] FIRST = onGrid(point -> first(firstCoordinate(point)));
    private static final double[] SECOND = onGrid(point -> second(secondCoordinate(point)));
    private static final double[] SURFACE = onGrid(point -> MEAN + FIRST[point] + SECOND[point]);

    @Override
    public String name() {
        return "boente-martinez";
    }

    @Override
    public String description() {
        return "Additive models by marginal integration, with two pilots and three patterns of missingness";
    }

    @Override
    public List<Scenario<?>> scenarios() {
        List<Scenario<?>> scenarios = new ArrayList<>();
        for (int pattern = 0; pattern < PROPENSITIES.size(); pattern++) {
            Scenario<Table> scenario = scenario("cv", pattern);
            scenario = withCrossValidation(scenario, Pilot.NADARAYA_WATSON, NADARAYA_WATSON.get(pattern));
            scenarios.add(withCrossValidation(scenario, Pilot.INTERNAL, INTERNAL.get(pattern)));
        }
        for (int pattern = 0; pattern < PROPENSITIES.size(); pattern++) {
            scenarios.add(withFixed(withFixed(scenario("fixed", pattern), Pilot.NADARAYA_WATSON), Pilot.INTERNAL));
        }
        return scenarios;
    }

    private static Scenario<Table> scenario(String part, int pattern) {
        return Scenario.of(random -> draw(PROPENSITIES.get(pattern), random))
                .withLabel("part", part)
                .withLabel("propensity", "p" + (pattern + 1))
                .withReplications(REPLICATIONS);
    }

    private static Scenario<Table> withCrossValidation(Scenario<Table> scenario, Pilot pilot, Published published) {
        String name = name(pilot);
        double[][] candidates =
                Arrays.stream(BANDWIDTHS).mapToObj(h -> new double[] {h, h}).toArray(double[][]::new);
        return scenario.withAnalysis((data, replication) -> {
                    AdditiveFit fit = recipe(pilot, replication)
                            .withBandwidth(Bandwidth.grid(candidates))
                            .fit(data);
                    replication.record(
                            name, "pilot", squaredError(fit.pilot(GRID).values(), SURFACE));
                    replication.record(
                            name, "additive", squaredError(fit.predict(GRID).values(), SURFACE));
                    replication.record(
                            name, "g1", squaredError(fit.component("x1", GRID).values(), FIRST));
                    replication.record(
                            name, "g2", squaredError(fit.component("x2", GRID).values(), SECOND));
                    replication.record(name, "log ratio", StrictMath.log(fit.bandwidths()[0] / published.optimal()));
                })
                .withMetrics(
                        name,
                        Metric.mean("pilot").withName("mise of pilot").withPublished(published.pilot()),
                        Metric.mean("additive").withName("mise of fit").withPublished(published.additive()),
                        Metric.mean("g1").withName("mise of g1").withPublished(published.g1()),
                        Metric.mean("g2").withName("mise of g2").withPublished(published.g2()),
                        Metric.mean("log ratio").withName("log(h / optimal h)").withPublished(published.logRatio()));
    }

    private static Scenario<Table> withFixed(Scenario<Table> scenario, Pilot pilot) {
        // The minimum lies well inside the whole grid, whose ends would only lengthen the table.
        double[] bandwidths =
                Arrays.stream(BANDWIDTHS).filter(h -> h >= 0.05 && h <= 0.085).toArray();
        return scenario.withAnalysis((data, replication) -> {
                    for (double h : bandwidths) {
                        AdditiveFit fit =
                                recipe(pilot, replication).withBandwidth(h, h).fit(data);
                        replication.record(
                                name(pilot),
                                "h = " + h,
                                squaredError(fit.predict(GRID).values(), SURFACE));
                    }
                })
                .withMetrics(
                        name(pilot),
                        Arrays.stream(bandwidths)
                                .mapToObj(h -> Metric.mean("h = " + h).withName("mise at h = " + h))
                                .toArray(Metric[]::new));
    }

    private static AdditiveModel recipe(Pilot pilot, Replication replication) {
        return AdditiveModel.of("y ~ x1 + x2")
                .withKernel(Kernel.epanechnikov())
                .withPilot(pilot)
                .withMeanBandwidth(MEAN_BANDWIDTH)
                .withEngine(replication.engine());
    }

    private static Table draw(DoubleBinaryOperator propensity, RandomGenerator random) {
        double[] x1 = new double[ROWS];
        double[] x2 = new double[ROWS];
        double[] y = new double[ROWS];
        for (int row = 0; row < ROWS; row++) {
            x1[row] = random.nextDouble();
            x2[row] = random.nextDouble();
            double response = MEAN + first(x1[row]) + second(x2[row]) + 0.5 * random.nextGaussian();
            y[row] = random.nextDouble() < propensity.applyAsDouble(x1[row], x2[row]) ? response : Double.NaN;
        }
        return Table.builder()
                .numeric("y", y)
                .numeric("x1", x1)
                .numeric("x2", x2)
                .build();
    }

    /** The mean over the grid, skipping empty windows. */
    private static double squaredError(double[] estimate, double[] truth) {
        return Arrays.stream(onGrid(point -> square(estimate[point] - truth[point])))
                .filter(error -> !Double.isNaN(error))
                .average()
                .orElse(Double.NaN);
    }

    private static String name(Pilot pilot) {
        return pilot == Pilot.INTERNAL ? "internal" : "nadaraya-watson";
    }

    private static double first(double x1) {
        return 24 * square(x1 - 0.5) - 2;
    }

    private static double second(double x2) {
        return 2 * Math.PI * StrictMath.sin(Math.PI * x2) - 4;
    }

    private static double firstCoordinate(int point) {
        int column = point / SIDE;
        return (column + 1.0) / SIDE;
    }

    private static double secondCoordinate(int point) {
        return (point % SIDE + 1.0) / SIDE;
    }

    private static double[] onGrid(IntToDoubleFunction function) {
        double[] values = new double[SIDE * SIDE];
        Arrays.setAll(values, function);
        return values;
    }

    private static double square(double value) {
        return value * value;
    }
}
