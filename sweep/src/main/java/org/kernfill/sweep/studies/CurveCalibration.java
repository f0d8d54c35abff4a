package org.kernfill.sweep.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kernfill.data.Table;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.sweep.Generator;
import org.kernfill.sweep.Replication;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.studies.CalibrationStudy.Strain;

/** The pointwise and simultaneous bands of a regression. */
final class CurveCalibration {
    private static final int POINTS = 25;
    private static final String POINTWISE = "pointwise";
    private static final String LINEAR = "pointwise, degree 1";
    private static final String BOOTSTRAP = "bootstrap";
    private static final String ASYMPTOTIC = "asymptotic";

    /** Points that are covered together, with the true mean at each. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Target(String suffix, Table points, double[] truth) {}

    private CurveCalibration() {}

    static List<Scenario<?>> scenarios() {
        List<Scenario<?>> scenarios = new ArrayList<>();
        ToDoubleFunction<double[]> wave = x -> StrictMath.sin(2 * Math.PI * x[0]);
        for (int rows : new int[] {100, 2000}) {
            scenarios.add(smooth("normal", rows, 1, wave, Strain.NORMAL));
        }
        for (Strain strain : Strain.values()) {
            scenarios.add(smooth(strain.label(), 200, 1, wave, strain));
        }
        scenarios.add(smooth("flat with varying noise", 200, 1, x -> 0, Strain.VARYING_NOISE));
        ToDoubleFunction<double[]> saddle = x -> StrictMath.sin(4 * x[0]) + 2 * x[0] * x[1];
        scenarios.add(smooth("2 covariates", 300, 2, saddle, Strain.NORMAL));
        scenarios.add(smooth("2 covariates and varying noise", 300, 2, saddle, Strain.VARYING_NOISE));
        scenarios.add(smooth("4 covariates", 300, 4, x -> saddle.applyAsDouble(x) + x[2], Strain.NORMAL));
        scenarios.add(shares());
        scenarios.add(noisyGroup("noisy group", 5));
        scenarios.add(noisyGroup("noisy group of equal mean", 0));
        scenarios.add(chenAndTang());
        return scenarios;
    }

    /** Uniform covariates, errors of standard deviation about 0.5, and more gaps as the first covariate grows. */
    private static Scenario<Table> smooth(
            String design, int rows, int covariates, ToDoubleFunction<double[]> mean, Strain strain) {
        Generator<Table> data = CalibrationStudy.table(rows, CalibrationStudy.names(covariates, "w", "y"), random -> {
            double[] x =
                    DoubleStream.generate(random::nextDouble).limit(covariates).toArray();
            double y = mean.applyAsDouble(x) + 0.5 * strain.error(random, 2 * x[0]);
            DoubleStream first =
                    DoubleStream.of(strain.weight(random), random.nextDouble() < 0.9 - 0.3 * x[0] ? y : Double.NaN);
            return DoubleStream.concat(first, Arrays.stream(x)).toArray();
        });
        KernelRegression recipe =
                KernelRegression.of("y ~ " + CalibrationStudy.terms(covariates)).withWeights("w");
        List<String> bands = covariates > 1
                ? List.of(POINTWISE, LINEAR)
                : rows > 1000 ? List.of(POINTWISE, BOOTSTRAP) : List.of(POINTWISE, LINEAR, BOOTSTRAP);
        return scenario(design, rows, data, recipe, bands, List.of(target("", covariates, mean, Table.builder())));
    }

    private static Scenario<Table> shares() {
        ToDoubleFunction<double[]> chance = x -> CalibrationStudy.logistic(6 * x[0] - 4);
        Generator<Table> data = CalibrationStudy.table(200, List.of("y", "x1"), random -> {
            double[] x = {random.nextDouble()};
            return new double[] {random.nextDouble() < chance.applyAsDouble(x) ? 1 : 0, x[0]};
        });
        List<Target> targets = List.of(target("", 1, chance, Table.builder()));
        return scenario(
                "zeros and ones", 200, data, KernelRegression.of("y ~ x1"), List.of(POINTWISE, BOOTSTRAP), targets);
    }

    /** A fifth of the rows have ten times the others' noise. */
    private static Scenario<Table> noisyGroup(String design, double offset) {
        Generator<Table> data = CalibrationStudy.table(300, List.of("y", "x1", "g"), random -> {
            double x = random.nextDouble();
            int group = random.nextDouble() < 0.2 ? 1 : 0;
            return new double[] {
                StrictMath.sin(3 * x) + group * offset + (0.2 + 1.8 * group) * random.nextGaussian(), x, group
            };
        });
        List<Target> targets = IntStream.of(0, 1)
                .mapToObj(group -> target(
                        group == 0 ? ", quiet group" : ", noisy group",
                        1,
                        x -> StrictMath.sin(3 * x[0]) + group * offset,
                        Table.builder()
                                .numeric(
                                        "g",
                                        DoubleStream.generate(() -> group)
                                                .limit(POINTS)
                                                .toArray())))
                .toList();
        return scenario(
                design, 300, data, KernelRegression.of("y ~ x1 + factor(g)"), List.of(POINTWISE, BOOTSTRAP), targets);
    }

    /** The paper's kernel and lower noise, in the cells with 16% and 36% of the rows. */
    private static Scenario<Table> chenAndTang() {
        List<Target> targets = List.of(
                new Target(", thinnest cell", ChenTangDesign.grid(0, 1), ChenTangDesign.truth(0, 1)),
                new Target(", thickest cell", ChenTangDesign.grid(3, 4), ChenTangDesign.truth(3, 4)));
        KernelRegression recipe = KernelRegression.of(ChenTangDesign.FORMULA).withKernel(Kernel.biweight());
        return scenario(
                "chen-tang",
                200,
                random -> ChenTangDesign.draw(200, 0.3, random),
                recipe,
                List.of(POINTWISE, BOOTSTRAP, ASYMPTOTIC),
                targets);
    }

    /** Points spread evenly over the unit cube, by steps of a lattice. */
    private static Target target(String suffix, int covariates, ToDoubleFunction<double[]> mean, Table.Builder table) {
        int[] steps = {1, 7, 11, 16};
        double[][] points = new double[POINTS][covariates];
        for (int k = 0; k < covariates; k++) {
            double[] column = new double[POINTS];
            for (int point = 0; point < POINTS; point++) {
                column[point] = ((point + k) * steps[k] % POINTS + 0.5) / POINTS;
                points[point][k] = column[point];
            }
            table.numeric("x" + (k + 1), column);
        }
        return new Target(
                suffix, table.build(), Arrays.stream(points).mapToDouble(mean).toArray());
    }

    private static Scenario<Table> scenario(
            String design,
            int rows,
            Generator<Table> generator,
            KernelRegression recipe,
            List<String> bands,
            List<Target> targets) {
        List<String> estimators = bands.stream()
                .flatMap(band -> targets.stream().map(target -> band + target.suffix()))
                .toList();
        return CalibrationStudy.scored(CalibrationStudy.scenario("regress", design, rows, generator), estimators)
                .withAnalysis((data, replication) -> {
                    KernelRegression seeded = recipe.withEngine(replication.engine())
                            .withResamples(CalibrationStudy.RESAMPLES)
                            .withSeed(replication.random().nextLong());
                    RegressionFit usual = seeded.fit(data);
                    for (String band : bands) {
                        RegressionFit fit =
                                band.equals(LINEAR) ? seeded.withDegree(1).fit(data) : usual;
                        targets.forEach(target -> record(replication, fit, band, target));
                    }
                });
    }

    private static void record(Replication replication, RegressionFit fit, String kind, Target target) {
        boolean pointwise = kind.startsWith(POINTWISE);
        Band band = pointwise
                ? fit.pointwiseBand(target.points())
                : kind.equals(BOOTSTRAP) ? fit.bootstrapBand(target.points()) : fit.asymptoticBand(target.points());
        CalibrationStudy.record(
                replication,
                kind + target.suffix(),
                band.lower(),
                band.upper(),
                target.truth(),
                !pointwise,
                CalibrationStudy.warns(fit, band.codedWarnings()));
    }
}
