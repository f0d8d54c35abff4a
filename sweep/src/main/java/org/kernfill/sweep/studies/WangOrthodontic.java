package org.kernfill.sweep.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.MeanFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Propensity;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.studies.IntervalCoverage.Mean;

/**
 * Wang (2014), Table 4.3: the growth data of Potthoff and Roy (1964), as in the thesis's Table 4.2, with the distance at
 * age 14 kept with probability 0.9 where that at age 12 is under 25, and 0.4 elsewhere.
 */
final class WangOrthodontic {
    private static final double[] AGE_12 = {
        21.5, 24, 24.5, 25, 22.5, 21, 23, 23.5, 22, 19, 28, 29, 23, 24, 26.5, 22.5, 27, 24.5, 24.5, 31, 31, 23.5, 24,
        26, 25.5, 26, 23.5
    };
    private static final double[] AGE_14 = {
        23, 25.5, 26.5, 26.5, 23.5, 22.5, 25, 24, 21.5, 19.5, 28, 31.5, 26.5, 27.5, 27, 26.5, 28.5, 26.5, 25.5, 26,
        31.5, 25, 28, 29.5, 26, 30, 25
    };

    // The published rows: the bandwidth, then the bias and the criterion for each kernel in turn.
    private static final double[][] REGRESSION = {
        {0.05, -0.229, 3.946, -0.225, 3.855, -0.223, 3.395},
        {0.10, -0.226, 3.738, -0.219, 3.692, -0.195, 3.074},
        {0.15, -0.207, 3.486, -0.210, 3.413, -0.201, 3.320},
        {0.20, -0.247, 3.813, -0.245, 3.808, -0.231, 3.792},
        {0.25, -0.285, 4.097, -0.281, 3.998, -0.269, 3.810}
    };
    private static final double[][] DOUBLY_ROBUST = {
        {0.05, -0.191, 2.109, -0.195, 2.112, -0.182, 2.012},
        {0.10, -0.178, 1.953, -0.171, 1.949, -0.139, 1.848},
        {0.15, -0.156, 1.878, -0.157, 1.859, -0.124, 1.787},
        {0.20, -0.210, 2.302, -0.203, 2.294, -0.176, 2.108},
        {0.25, -0.234, 2.460, -0.229, 2.402, -0.217, 2.215}
    };
    private static final double[][] HORVITZ_THOMPSON = {
        {1.05, -2.373, 597.14, -2.465, 600.11, -2.451, 599.85},
        {1.10, -2.342, 597.03, -2.333, 599.88, -2.321, 599.77},
        {1.15, -2.311, 596.98, -2.302, 599.70, -2.292, 599.74},
        {1.20, -2.282, 596.96, -2.524, 599.34, -2.646, 599.79},
        {1.25, -2.255, 597.03, -2.249, 599.65, -2.238, 599.86}
    };

    private WangOrthodontic() {}

    static List<Scenario<IncompleteData>> scenarios() {
        List<Scenario<IncompleteData>> scenarios = new ArrayList<>();
        for (int row = 0; row < REGRESSION.length; row++) {
            Scenario<IncompleteData> scenario = design(REGRESSION[row][0]);
            scenario = withRow(scenario, WangCriterion.REGRESSION, REGRESSION[row]);
            scenarios.add(withRow(scenario, WangCriterion.DOUBLY_ROBUST, DOUBLY_ROBUST[row]));
        }
        for (double[] published : HORVITZ_THOMPSON) {
            scenarios.add(withRow(design(published[0]), WangCriterion.HORVITZ_THOMPSON, published));
        }
        return scenarios;
    }

    private static Scenario<IncompleteData> design(double bandwidth) {
        return Scenario.of(random -> IncompleteData.hiding(AGE_12, AGE_14, x -> x < 25 ? 0.9 : 0.4, random))
                .withLabel("part", "orthodontic")
                .withLabel("h", bandwidth)
                .withReplications(20);
    }

    private static Scenario<IncompleteData> withRow(
            Scenario<IncompleteData> design, WangCriterion criterion, double[] published) {
        double truth = Arrays.stream(AGE_14).sum() / AGE_14.length;
        Mean mean = criterion.mean();
        Scenario<IncompleteData> scenario = design;
        for (int k = 0; k < WangStudy.KERNELS.size(); k++) {
            Kernel kernel = WangStudy.KERNELS.get(k);
            String name = WangStudy.label(mean, kernel);
            KernelMean recipe = KernelMean.ofArrays()
                    .withKernel(kernel)
                    .withBandwidth(published[0])
                    .withPropensity(Propensity.kernel().withFloor(0));
            scenario = scenario.withAnalysis((data, replication) -> {
                        MeanFit fit = data.fit(recipe, replication);
                        replication.record(
                                name, "estimate", mean.estimate().apply(fit).value());
                        replication.record(name, "criterion", criterion.of(data, fit.fitted(), fit.propensities()));
                    })
                    .withMetrics(
                            name,
                            Metric.bias("estimate", truth).withPublished(published[1 + 2 * k]),
                            Metric.mean("criterion").withName("criterion").withPublished(published[2 + 2 * k]));
        }
        return scenario;
    }
}
