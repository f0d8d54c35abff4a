package org.kernfill.sweep.studies;

import java.util.List;
import java.util.function.Function;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.MeanFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Estimate;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Replication;
import org.kernfill.sweep.Scenario;

/** How often the 95% intervals hold the truth, with every option but the kernel at its default. */
final class IntervalCoverage {
    private static final String POOLED = "multiple imputation";
    private static final String POOLED_NARROW = POOLED + ", undersmoothed";
    private static final int COPIES = 20;

    /** One of a fit's estimators of the mean. */
    record Mean(String name, Function<MeanFit, Estimate> estimate) {}

    static final Mean REGRESSION = new Mean("regression", MeanFit::regression);
    static final Mean IMPUTED = new Mean("imputed", MeanFit::imputed);
    static final Mean HORVITZ_THOMPSON = new Mean("horvitz-thompson", MeanFit::horvitzThompson);
    static final Mean DOUBLY_ROBUST = new Mean("doubly robust", MeanFit::doublyRobust);

    private static final List<Mean> MEANS = List.of(
            new Mean("complete case", MeanFit::completeCase),
            REGRESSION,
            IMPUTED,
            HORVITZ_THOMPSON,
            new Mean("hajek", MeanFit::hajek),
            DOUBLY_ROBUST);

    private IntervalCoverage() {}

    /** Adds the six means, and the mean pooled over multiple imputations, also at the means' narrower bandwidths. */
    static Scenario<IncompleteData> ofMeans(Scenario<IncompleteData> design, Kernel kernel, double truth) {
        Scenario<IncompleteData> scenario = design.withAnalysis((data, replication) -> {
            MeanFit fit = data.fit(KernelMean.ofArrays().withKernel(kernel), replication);
            MEANS.forEach(
                    mean -> record(replication, mean.name(), mean.estimate().apply(fit)));
            KernelImputation imputation = KernelImputation.ofArrays()
                    .withKernel(kernel)
                    .withSeed(replication.random().nextLong());
            record(replication, POOLED, pooled(data.fit(imputation, replication)));
            record(
                    replication,
                    POOLED_NARROW,
                    pooled(data.fit(imputation.withBandwidth(fit.bandwidths()), replication)));
        });
        for (Mean mean : MEANS) {
            scenario = scored(scenario, mean.name(), truth);
        }
        return scored(scored(scenario, POOLED, truth), POOLED_NARROW, truth);
    }

    private static Estimate pooled(ImputationFit fit) {
        return fit.draws(COPIES).mean().estimate(0.95);
    }

    static void record(Replication replication, String estimator, Estimate estimate) {
        replication.record(estimator, "estimate", estimate.value());
        replication.record(estimator, "lower", estimate.lower());
        replication.record(estimator, "upper", estimate.upper());
    }

    static Scenario<IncompleteData> scored(Scenario<IncompleteData> scenario, String estimator, double truth) {
        return scenario.withMetrics(
                estimator, Metric.bias("estimate", truth), Metric.coverage("lower", "upper", truth));
    }
}
