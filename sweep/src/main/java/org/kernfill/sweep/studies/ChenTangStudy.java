package org.kernfill.sweep.studies;

import static org.kernfill.sweep.studies.ChenTangDesign.CELLS;
import static org.kernfill.sweep.studies.ChenTangDesign.POINTS_PER_CELL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.kernfill.data.Table;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.KernelRegression.Method;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Replication;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;

/** Chen and Tang's Table 1: the error of the complete-case and imputed regressions, and the coverage of the bands. */
final class ChenTangStudy implements Study {
    private static final int REPLICATIONS = 1000;
    private static final String ADAPTIVE = ", adaptive";
    private static final Table GRID = ChenTangDesign.grid(0, CELLS);
    private static final double[] TRUTH = ChenTangDesign.truth(0, CELLS);
    private static final KernelRegression RECIPE =
            KernelRegression.of(ChenTangDesign.FORMULA).withKernel(Kernel.biweight());

    /**
     * Squared bias, variance, MSE, and coverage at 90% and 95%; first for the complete-case fit, then for the imputed.
     * The paper prints the MSE of 0.100 as 0.010.
     */
    private static final Map<String, double[][]> PUBLISHED = Map.of(
            "0.3 50", new double[][] {{.048, .500, .546, .863, .887}, {.051, .443, .494, .871, .901}},
            "0.6 50", new double[][] {{.042, .521, .564, .840, .878}, {.050, .465, .515, .848, .899}},
            "0.3 100", new double[][] {{.017, .135, .152, .904, .953}, {.019, .114, .133, .892, .951}},
            "0.6 100", new double[][] {{.023, .175, .198, .877, .926}, {.028, .151, .179, .889, .943}},
            "0.3 200", new double[][] {{.009, .045, .054, .918, .956}, {.011, .038, .049, .916, .959}},
            "0.6 200", new double[][] {{.017, .083, .100, .909, .945}, {.021, .070, .091, .903, .941}});

    @Override
    public String name() {
        return "chen-tang";
    }

    @Override
    public String description() {
        return "Regression with missing responses: complete-case against imputed, and the coverage of both bands";
    }

    @Override
    public List<Scenario<?>> scenarios() {
        List<Scenario<?>> scenarios = new ArrayList<>();
        for (double sigma : new double[] {0.3, 0.6}) {
            for (int rows : new int[] {50, 100, 200}) {
                scenarios.add(errors(sigma, rows));
            }
        }
        for (double sigma : new double[] {0.3, 0.6}) {
            for (int rows : new int[] {50, 100, 200, 1000}) {
                scenarios.add(bands(sigma, rows));
            }
        }
        return scenarios;
    }

    private static Scenario<Table> scenario(String part, double sigma, int rows) {
        return Scenario.<Table>of(random -> ChenTangDesign.draw(rows, sigma, random))
                .withLabel("part", part)
                .withLabel("sigma", sigma)
                .withLabel("n", rows)
                .withReplications(REPLICATIONS);
    }

    /** The paper's figures are for the adaptive bandwidth, so they stand beside those rows. */
    private static Scenario<Table> errors(double sigma, int rows) {
        Scenario<Table> scenario = scenario("error", sigma, rows).withAnalysis(ChenTangStudy::recordCurves);
        for (Method method : List.of(Method.COMPLETE_CASE, Method.IMPUTED)) {
            Metric[] metrics = {
                Metric.squaredBias("curve", TRUTH), Metric.variance("curve", TRUTH.length), Metric.mse("curve", TRUTH)
            };
            scenario = scenario.withMetrics(label(method), metrics.clone());
            for (int column = 0; column < metrics.length; column++) {
                metrics[column] = published(metrics[column], sigma, rows, method, column);
            }
            scenario = scenario.withMetrics(label(method) + ADAPTIVE, metrics);
        }
        return scenario;
    }

    private static Scenario<Table> bands(double sigma, int rows) {
        Scenario<Table> scenario = scenario("bands", sigma, rows).withAnalysis(ChenTangStudy::recordCoverage);
        for (Method method : List.of(Method.COMPLETE_CASE, Method.IMPUTED)) {
            List<Metric> metrics = new ArrayList<>();
            metrics.add(published(perCell("asymptotic 90%"), sigma, rows, method, 3));
            metrics.add(published(perCell("asymptotic 95%"), sigma, rows, method, 4));
            metrics.add(perCell("bootstrap 95%"));
            for (int cell = 0; cell < CELLS; cell++) {
                int index = cell;
                metrics.add(Metric.mean("bootstrap 95%", covered -> covered[index])
                        .withName("bootstrap 95%, cell " + (cell + 1)));
            }
            scenario = scenario.withMetrics(label(method), metrics.toArray(Metric[]::new));
        }
        return scenario;
    }

    private static Metric perCell(String band) {
        return Metric.mean(band, covered -> Arrays.stream(covered).sum() / CELLS)
                .withName(band);
    }

    private static Metric published(Metric metric, double sigma, int rows, Method method, int column) {
        double[][] figures = PUBLISHED.get(sigma + " " + rows);
        return figures == null ? metric : metric.withPublished(figures[method == Method.IMPUTED ? 1 : 0][column]);
    }

    private static String label(Method method) {
        return method == Method.IMPUTED ? "imputed" : "complete-case";
    }

    /** Both estimators share the bandwidths that cross-validation picks. */
    private static KernelRegression searched(Table data, Replication replication) {
        KernelRegression recipe = RECIPE.withEngine(replication.engine());
        return recipe.withBandwidth(recipe.withMethod(Method.COMPLETE_CASE)
                .withBandwidth(Bandwidth.search().withRange("x1", 0.015, 0.3))
                .fit(data)
                .bandwidths());
    }

    private static void recordCurves(Table data, Replication replication) {
        KernelRegression global = searched(data, replication);
        KernelRegression adaptive = global.withBandwidth(Bandwidth.adaptive());
        for (Method method : Method.values()) {
            replication.record(
                    label(method), "curve", curve(global.withMethod(method).fit(data)));
            replication.record(
                    label(method) + ADAPTIVE,
                    "curve",
                    curve(adaptive.withMethod(method).fit(data)));
        }
    }

    /** An empty window takes the mean of the observed responses. */
    private static double[] curve(RegressionFit fit) {
        double mean = Arrays.stream(fit.response())
                .filter(y -> !Double.isNaN(y))
                .average()
                .orElseThrow();
        return Arrays.stream(fit.predict(GRID).values())
                .map(value -> Double.isNaN(value) ? mean : value)
                .toArray();
    }

    private static void recordCoverage(Table data, Replication replication) {
        KernelRegression recipe =
                searched(data, replication).withSeed(replication.random().nextLong());
        for (Method method : Method.values()) {
            RegressionFit fit = recipe.withMethod(method).fit(data);
            RegressionFit atNinety = recipe.withMethod(method).withLevel(0.9).fit(data);
            replication.record(label(method), "asymptotic 90%", covered(atNinety.asymptoticBand(GRID)));
            replication.record(label(method), "asymptotic 95%", covered(fit.asymptoticBand(GRID)));
            replication.record(label(method), "bootstrap 95%", covered(fit.bootstrapBand(GRID)));
        }
    }

    /** For each cell, 1 if the band holds the truth at all its points, else 0. A point without a band is a miss. */
    private static double[] covered(Band band) {
        double[] lower = band.lower();
        double[] upper = band.upper();
        double[] covered = new double[CELLS];
        Arrays.fill(covered, 1);
        for (int point = 0; point < TRUTH.length; point++) {
            if (!(lower[point] <= TRUTH[point] && TRUTH[point] <= upper[point])) {
                covered[point / POINTS_PER_CELL] = 0;
            }
        }
        return covered;
    }
}
