package org.kernfill.sweep.studies;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kernfill.engine.Points;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Replication;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.studies.IntervalCoverage.Mean;

/**
 * What the code in Wang's (2014) appendix calls the MSE: the mean over rows of (Y − the row's term in the estimator)².
 * It reads the hidden responses, and does not measure the error of the mean.
 */
enum WangCriterion {
    REGRESSION,
    HORVITZ_THOMPSON,
    DOUBLY_ROBUST;

    private static final int BANDWIDTHS = 200;

    Mean mean() {
        return switch (this) {
            case REGRESSION -> IntervalCoverage.REGRESSION;
            case HORVITZ_THOMPSON -> IntervalCoverage.HORVITZ_THOMPSON;
            case DOUBLY_ROBUST -> IntervalCoverage.DOUBLY_ROBUST;
        };
    }

    double of(IncompleteData data, double[] fitted, double[] propensities) {
        double squares = 0;
        for (int row = 0; row < fitted.length; row++) {
            double y = data.complete()[row];
            double inverse = Double.isNaN(data.seen()[row]) ? 0 : 1 / propensities[row];
            double term =
                    switch (this) {
                        case REGRESSION -> fitted[row];
                        case HORVITZ_THOMPSON -> inverse * y;
                        case DOUBLY_ROBUST -> fitted[row] + inverse * (y - fitted[row]);
                    };
            squares += (y - term) * (y - term);
        }
        return squares / fitted.length;
    }

    /** Adds each criterion's minimum over the thesis's grid of bandwidths, from 0.001 to 1, under each kernel. */
    static Scenario<IncompleteData> minimised(Scenario<IncompleteData> design) {
        Scenario<IncompleteData> scenario = design;
        for (Kernel kernel : WangStudy.KERNELS) {
            scenario = scenario.withAnalysis((data, replication) -> recordMinima(kernel, data, replication));
            for (WangCriterion criterion : values()) {
                scenario = scenario.withMetrics(
                        WangStudy.label(criterion.mean(), kernel),
                        Metric.mean("minimum").withName("criterion"));
            }
        }
        return scenario;
    }

    /** Uses the engine's sums directly, since a whole fit at each bandwidth would compute intervals for nothing. */
    private static void recordMinima(Kernel kernel, IncompleteData data, Replication replication) {
        double[] indicator =
                Arrays.stream(data.seen()).map(y -> Double.isNaN(y) ? 0 : 1).toArray();
        Points all = Points.of(data.x());
        Points observed = all.withWeights(indicator);
        WangCriterion[] criteria = values();
        double[] least = new double[criteria.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int step = 0; step < BANDWIDTHS; step++) {
            ProductKernel weights = ProductKernel.of(kernel, 0.001 + 0.999 * (step / (BANDWIDTHS - 1.0)));
            double[] fitted = replication
                    .engine()
                    .sums(weights, all, observed, data.complete())
                    .means(0);
            double[] propensities =
                    replication.engine().sums(weights, all, all, indicator).means(0);
            for (int k = 0; k < criteria.length; k++) {
                double value = criteria[k].of(data, fitted, propensities);
                // As in the thesis, a bandwidth that gives no number is passed over.
                least[k] = value < least[k] ? value : least[k];
            }
        }
        IntStream.range(0, criteria.length)
                .forEach(k -> replication.record(WangStudy.label(criteria[k].mean(), kernel), "minimum", least[k]));
    }
}
