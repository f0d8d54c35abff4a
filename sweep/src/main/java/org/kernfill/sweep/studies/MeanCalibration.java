package org.kernfill.sweep.studies;

import static org.kernfill.sweep.studies.CalibrationStudy.logistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.Estimates;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.MeanFit;
import org.kernfill.estimator.MultipleImputation;
import org.kernfill.model.Estimate;
import org.kernfill.model.Propensity;
import org.kernfill.sweep.Generator;
import org.kernfill.sweep.Replication;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.internal.replication.RandomStream;
import org.kernfill.sweep.studies.CalibrationStudy.Strain;

/** The intervals of means, of distribution functions and quantiles, and of pooled draws. */
final class MeanCalibration {
    private static final int POPULATION = 400_000;
    private static final int COPIES = 20;
    private static final double WEAK = 0.5;
    private static final double STRONG = 1.5;
    private static final String COMPLETE_CASE = "complete case";
    private static final List<String> OF_DISTRIBUTION = List.of("distribution function", "quantile");
    private static final List<String> OF_MEAN = List.of(
            "imputed",
            "regression",
            "doubly robust",
            "horvitz-thompson",
            "hajek",
            "doubly robust, logistic",
            "horvitz-thompson, logistic",
            "hajek, logistic",
            "doubly robust, known",
            "horvitz-thompson, known",
            "hajek, known",
            "pooled draws");
    private static final double[] PROBABILITIES = {0.25, 0.5, 0.75};

    /** A row is the response, the chance that it is observed, and the covariates. */
    private final Generator<double[]> row;

    private final int covariates;
    private final Strain strain;

    /** The mean and then the quantiles, from a large population; computed when a replication first needs them. */
    private double @Nullable [] truth;

    private MeanCalibration(int covariates, Strain strain, Generator<double[]> row) {
        this.covariates = covariates;
        this.strain = strain;
        this.row = row;
    }

    static List<Scenario<?>> scenarios() {
        List<Scenario<?>> scenarios = new ArrayList<>();
        for (int rows : new int[] {100, 2000}) {
            scenarios.add(curved(1, Strain.NORMAL, WEAK).all("normal", rows));
        }
        for (Strain strain : Strain.values()) {
            scenarios.add(curved(1, strain, WEAK).all(strain.label(), 200));
        }
        scenarios.add(curved(1, Strain.NORMAL, STRONG).all("strong selection", 200));
        for (int covariates : new int[] {2, 4}) {
            scenarios.add(curved(covariates, Strain.NORMAL, WEAK).all(covariates + " covariates", 300));
            scenarios.add(curved(covariates, Strain.NORMAL, STRONG)
                    .all(covariates + " covariates and strong selection", 300));
        }
        scenarios.add(new MeanCalibration(4, Strain.NORMAL, MeanCalibration::kangAndSchafer).all("kang-schafer", 500));
        scenarios.add(line((x, e) -> 100 + 5 * x + e, x -> 0.3 + 0.6 * logistic(2 * x))
                .all("far origin", 200));
        scenarios.add(line((x, e) -> 0.8 * x + 0.6 * e, x -> x <= 0 ? 1 : 0.3).all("cheng-chu", 200));
        scenarios.add(curved(1, Strain.NORMAL, 0).scenario("no selection", 200, List.of(COMPLETE_CASE)));
        scenarios.add(line((x, e) -> x + e > 0.75 ? 1 : 0, x -> logistic(0.5 + WEAK * x))
                .scenario("zeros and ones", 200, OF_MEAN));
        scenarios.add(line((x, e) -> 0.5 * x + e > 2.3 ? 1 : 0, x -> logistic(0.5 + WEAK * x))
                .scenario("rare events", 200, OF_MEAN));
        scenarios.add(line((x, e) -> 0.8 * x + 0.6 * e, x -> 0.025)
                .scenario("five observed", 200, List.of("imputed", "pooled draws")));
        return scenarios;
    }

    /** With s the scaled sum of normal covariates: s, a wave and a bend in the first, and an error; selection is on s. */
    private static MeanCalibration curved(int covariates, Strain strain, double selection) {
        return new MeanCalibration(covariates, strain, random -> {
            double[] row = new double[2 + covariates];
            double sum = 0;
            for (int k = 0; k < covariates; k++) {
                row[2 + k] = random.nextGaussian();
                sum += row[2 + k] / Math.sqrt(covariates);
            }
            row[0] = 0.7 * sum
                    + 0.4 * StrictMath.sin(2 * row[2])
                    + 0.3 * Math.abs(row[2])
                    + strain.error(random, row[2]);
            row[1] = logistic(0.5 + selection * sum);
            return row;
        });
    }

    /** One normal covariate; the response comes from it and a normal error. */
    private static MeanCalibration line(DoubleBinaryOperator response, DoubleUnaryOperator chance) {
        return new MeanCalibration(1, Strain.NORMAL, random -> {
            double x = random.nextGaussian();
            return new double[] {response.applyAsDouble(x, random.nextGaussian()), chance.applyAsDouble(x), x};
        });
    }

    /** Kang and Schafer (2007), with the untransformed covariates. */
    private static double[] kangAndSchafer(RandomGenerator random) {
        double[] row = new double[6];
        Arrays.setAll(row, k -> random.nextGaussian());
        row[0] += 210 + 27.4 * row[2] + 13.7 * (row[3] + row[4] + row[5]);
        row[1] = logistic(-row[2] + 0.5 * row[3] - 0.25 * row[4] - 0.1 * row[5]);
        return row;
    }

    private Scenario<Table> all(String design, int rows) {
        return scenario(
                design,
                rows,
                Stream.concat(OF_MEAN.stream(), OF_DISTRIBUTION.stream()).toList());
    }

    private Scenario<Table> scenario(String design, int rows, List<String> estimators) {
        Generator<Table> any =
                CalibrationStudy.table(rows, CalibrationStudy.names(covariates, "w", "y", "chance"), random -> {
                    double[] values = row.generate(random);
                    values[0] = random.nextDouble() < values[1] ? values[0] : Double.NaN;
                    return DoubleStream.concat(DoubleStream.of(strain.weight(random)), Arrays.stream(values))
                            .toArray();
                });
        Generator<Table> usable = random -> Stream.generate(() -> any.generate(random))
                .filter(table -> Arrays.stream(table.column("y").numbers())
                                .filter(Double::isFinite)
                                .count()
                        > 1)
                .findFirst()
                .orElseThrow();
        return CalibrationStudy.scored(CalibrationStudy.scenario("mean", design, rows, usable), estimators)
                .withAnalysis(
                        (data, replication) -> analyse(data, replication, estimators.containsAll(OF_DISTRIBUTION)));
    }

    /** Only the first fit searches for the narrowed bandwidths, which the others would find again. */
    private void analyse(Table data, Replication replication, boolean withDistribution) {
        String formula = "y ~ " + CalibrationStudy.terms(covariates);
        KernelMean recipe = KernelMean.of(formula).withWeights("w").withEngine(replication.engine());
        MeanFit fit = recipe.fit(data);
        record(replication, COMPLETE_CASE, fit.completeCase(), fit, List.of());
        record(replication, "imputed", fit.imputed(), fit, List.of());
        record(replication, "regression", fit.regression(), fit, List.of());
        recordWeighted(replication, "", fit);
        KernelMean same = recipe.withBandwidth(fit.bandwidths());
        recordWeighted(
                replication,
                ", logistic",
                same.withPropensity(Propensity.logistic()).fit(data));
        recordWeighted(
                replication,
                ", known",
                same.withPropensity(Propensity.given("chance")).fit(data));

        ImputationFit filled = KernelImputation.of(formula)
                .withWeights("w")
                .withEngine(replication.engine())
                .withSeed(replication.random().nextLong())
                .fit(data);
        MultipleImputation copies = filled.draws(COPIES);
        record(replication, "pooled draws", copies.mean().estimate(0.95), filled, copies.codedWarnings());
        if (withDistribution) {
            DistributionFit function = KernelDistribution.of(formula)
                    .withWeights("w")
                    .withEngine(replication.engine())
                    .withBandwidth(fit.bandwidths())
                    .fit(data);
            double[] quantiles = Arrays.copyOfRange(truth(), 1, 1 + PROBABILITIES.length);
            record(replication, OF_DISTRIBUTION.get(0), function.cdfIntervals(quantiles), PROBABILITIES, function);
            record(replication, OF_DISTRIBUTION.get(1), function.quantileIntervals(PROBABILITIES), quantiles, function);
        }
    }

    private void recordWeighted(Replication replication, String source, MeanFit fit) {
        record(replication, "doubly robust" + source, fit.doublyRobust(), fit, List.of());
        record(replication, "horvitz-thompson" + source, fit.horvitzThompson(), fit, List.of());
        record(replication, "hajek" + source, fit.hajek(), fit, List.of());
    }

    private void record(Replication replication, String estimator, Estimate mean, Fit fit, List<Warning> own) {
        CalibrationStudy.record(
                replication,
                estimator,
                new double[] {mean.lower()},
                new double[] {mean.upper()},
                new double[] {truth()[0]},
                false,
                CalibrationStudy.warns(fit, own));
    }

    private static void record(Replication replication, String estimator, Estimates found, double[] wanted, Fit fit) {
        CalibrationStudy.record(
                replication,
                estimator,
                found.lower(),
                found.upper(),
                wanted,
                false,
                CalibrationStudy.warns(fit, found.codedWarnings()));
    }

    private synchronized double[] truth() {
        double[] known = truth;
        if (known == null) {
            RandomGenerator random = RandomStream.of(0);
            double[] population = DoubleStream.generate(() -> row.generate(random)[0])
                    .limit(POPULATION)
                    .sorted()
                    .toArray();
            known = DoubleStream.concat(
                            DoubleStream.of(Arrays.stream(population).sum() / POPULATION),
                            Arrays.stream(PROBABILITIES).map(p -> population[(int) (p * POPULATION)]))
                    .toArray();
            truth = known;
        }
        return known;
    }
}
