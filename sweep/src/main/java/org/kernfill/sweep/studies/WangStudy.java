package org.kernfill.sweep.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.MeanFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;
import org.kernfill.sweep.studies.IntervalCoverage.Mean;

/**
 * Wang (2014), chapter 4: X is uniform on (0, 1), and Y is one of four curves plus normal noise of standard deviation
 * 0.5. The parts are the thesis's own criterion, the real error of the mean, coverage, and the orthodontic data.
 */
final class WangStudy implements Study {
    static final List<Kernel> KERNELS = List.of(Kernel.gamma(), Kernel.gammaCls(), Kernel.named("gamma-cls0"));

    private static final int[] SIZES = {100, 150, 200};
    private static final double NOISE = 0.5;

    /** The integral of 2 exp(−x²) over (0, 1), which is √π erf(1). */
    private static final double BUMP = 1.493648265624854;

    /** The integral of the propensity over (0, 1). */
    private static final double OBSERVED_SHARE = 0.4 * Math.log((1 + Math.exp(2.5)) / 2);

    private record Model(int number, DoubleUnaryOperator curve, double mean) {}

    private static final List<Model> MODELS = List.of(
            new Model(1, x -> 2 * x, 1),
            new Model(2, x -> 3 - 12 * (x - 0.5) * (x - 0.5), 2),
            new Model(3, x -> x + 2 * Math.exp(-x * x), 0.5 + BUMP),
            new Model(4, x -> Math.sin(2 * x) + 2 * Math.exp(-x * x), (1 - Math.cos(2)) / 2 + BUMP));

    @Override
    public String name() {
        return "wang";
    }

    @Override
    public String description() {
        return "Means under gamma kernels with responses missing at random (Wang 2014, chapter 4)";
    }

    @Override
    public List<Scenario<?>> scenarios() {
        List<Scenario<?>> scenarios = new ArrayList<>();
        for (Model model : MODELS) {
            for (int rows : SIZES) {
                scenarios.add(WangCriterion.minimised(design("criterion", model, rows, x -> OBSERVED_SHARE)));
            }
        }
        for (Model model : MODELS) {
            for (int rows : SIZES) {
                scenarios.add(realError(model, rows));
            }
        }
        for (Model model : MODELS) {
            Scenario<IncompleteData> design = design("coverage", model, 200, WangStudy::propensity);
            scenarios.add(IntervalCoverage.ofMeans(design, Kernel.gamma(), model.mean()));
        }
        scenarios.addAll(WangOrthodontic.scenarios());
        return scenarios;
    }

    private static double propensity(double x) {
        return 1 / (1 + Math.exp(-2.5 * x));
    }

    private static Scenario<IncompleteData> design(String part, Model model, int rows, DoubleUnaryOperator propensity) {
        return Scenario.of(random -> {
                    double[] x = new double[rows];
                    double[] y = new double[rows];
                    for (int row = 0; row < rows; row++) {
                        x[row] = random.nextDouble();
                        y[row] = model.curve().applyAsDouble(x[row]) + NOISE * random.nextGaussian();
                    }
                    return IncompleteData.hiding(x, y, propensity, random);
                })
                .withLabel("part", part)
                .withLabel("model", model.number())
                .withLabel("n", rows)
                .withReplications(200);
    }

    private static Scenario<IncompleteData> realError(Model model, int rows) {
        List<Mean> means =
                List.of(IntervalCoverage.IMPUTED, IntervalCoverage.DOUBLY_ROBUST, IntervalCoverage.HORVITZ_THOMPSON);
        Scenario<IncompleteData> scenario = design("mean", model, rows, WangStudy::propensity);
        for (Kernel kernel : KERNELS) {
            KernelMean recipe = KernelMean.ofArrays().withKernel(kernel);
            KernelImputation search = KernelImputation.ofArrays().withKernel(kernel);
            scenario = scenario.withAnalysis((data, replication) -> {
                // The thesis gives the propensity the same bandwidth as the response.
                MeanFit fit = data.fit(
                        recipe.withBandwidth(data.fit(search, replication).bandwidths()), replication);
                for (Mean mean : means) {
                    IntervalCoverage.record(
                            replication, label(mean, kernel), mean.estimate().apply(fit));
                }
            });
            for (Mean mean : means) {
                scenario = scenario.withMetrics(
                        label(mean, kernel),
                        Metric.mse("estimate", model.mean()).withScale(rows).withName("n * mse"),
                        Metric.coverage("lower", "upper", model.mean()));
            }
        }
        return scenario.withAnalysis((data, replication) ->
                        replication.record("efficiency bound", "bound", efficiencyBound(model, data.x())))
                .withMetrics("efficiency bound", Metric.mean("bound").withName("n * mse"));
    }

    /** The sample's estimate of Var m(X) + E σ²/π(X), the least that n times the variance can tend to. */
    private static double efficiencyBound(Model model, double[] covariate) {
        return Arrays.stream(covariate)
                        .map(x -> Math.pow(model.curve().applyAsDouble(x) - model.mean(), 2)
                                + NOISE * NOISE / propensity(x))
                        .sum()
                / covariate.length;
    }

    static String label(Mean mean, Kernel kernel) {
        return mean.name() + ", " + kernel.name();
    }
}
