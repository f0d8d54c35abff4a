package org.kernfill.sweep.studies;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelDistribution.Method;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Estimate;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;

/**
 * Cheng and Chu (1996), Table 1, and the coverage of intervals on the same design: (X, Y) is standard bivariate normal
 * with correlation 0.8, and Y is always observed where X ≤ 0, but only with probability 0.3 elsewhere.
 */
final class ChengChuStudy implements Study {
    private static final NormalDistribution TRUTH = NormalDistribution.of(0, 1);
    private static final double[] GRID =
            IntStream.rangeClosed(-20, 20).mapToDouble(step -> step / 5.0).toArray();
    private static final int[] COVERED_VALUES = {-1, 0, 1};
    private static final KernelDistribution DEFAULTS =
            KernelDistribution.ofArrays().withKernel(Kernel.epanechnikov());

    @Override
    public String name() {
        return "cheng-chu";
    }

    @Override
    public String description() {
        return "Distribution functions with responses missing at random (Cheng and Chu 1996, Table 1)";
    }

    @Override
    public List<Scenario<?>> scenarios() {
        return List.of(table(), coverage());
    }

    private static Scenario<IncompleteData> table() {
        KernelDistribution paper = DEFAULTS.withBandwidth(0.4);
        Scenario<IncompleteData> scenario = design("table", 50).withReplications(200);
        scenario = withRow(scenario, "c = 0", paper.withTrimming(true), 0.1652, 0.0515, 0.0034);
        scenario = withRow(scenario, "modified", paper.withSparseThreshold(0.02), 0.1710, 0.0558, 0.0029);
        scenario = withRow(scenario, "complete case", paper.withMethod(Method.COMPLETE_CASE), 0.2276, 0.0744, 0.0067);
        return withRow(scenario, "linear", paper.withMethod(Method.LINEAR), 0.1502, 0.0481, 0.0024);
    }

    private static Scenario<IncompleteData> withRow(
            Scenario<IncompleteData> scenario,
            String name,
            KernelDistribution recipe,
            double publishedMean,
            double publishedSpread,
            double publishedMise) {
        return scenario.withAnalysis((data, replication) -> {
                    DistributionFit fit = data.fit(recipe, replication);
                    replication.record(name, "distance", kolmogorovDistance(fit));
                    replication.record(
                            name, "cdf", Arrays.stream(GRID).map(fit::cdf).toArray());
                })
                .withMetrics(
                        name,
                        Metric.mean("distance").withName("ks mean").withPublished(publishedMean),
                        Metric.standardDeviation("distance").withName("ks sd").withPublished(publishedSpread),
                        Metric.mise(
                                        "cdf",
                                        Arrays.stream(GRID)
                                                .map(TRUTH::cumulativeProbability)
                                                .toArray())
                                .withPublished(publishedMise));
    }

    /** The exact supremum: on both sides of each jump, and at infinity, where a trimmed estimate falls short of 1. */
    private static double kolmogorovDistance(DistributionFit fit) {
        double distance = 0;
        double before = 0;
        for (double jump : fit.jumps()) {
            double truth = TRUTH.cumulativeProbability(jump);
            double after = fit.cdf(jump);
            distance = Math.max(distance, Math.max(Math.abs(before - truth), Math.abs(after - truth)));
            before = after;
        }
        return Math.max(distance, 1 - before);
    }

    private static Scenario<IncompleteData> coverage() {
        Scenario<IncompleteData> scenario = design("coverage", 200).withAnalysis((data, replication) -> {
            DistributionFit fit = data.fit(DEFAULTS, replication);
            List<Estimate> heights = fit.cdfIntervals(
                            Arrays.stream(COVERED_VALUES).asDoubleStream().toArray())
                    .asList();
            for (int i = 0; i < COVERED_VALUES.length; i++) {
                IntervalCoverage.record(replication, "G(" + COVERED_VALUES[i] + ")", heights.get(i));
            }
            IntervalCoverage.record(
                    replication, "median", fit.quantileIntervals(0.5).asList().get(0));
        });
        for (int value : COVERED_VALUES) {
            scenario = IntervalCoverage.scored(scenario, "G(" + value + ")", TRUTH.cumulativeProbability(value));
        }
        return IntervalCoverage.ofMeans(IntervalCoverage.scored(scenario, "median", 0), Kernel.epanechnikov(), 0);
    }

    private static Scenario<IncompleteData> design(String part, int rows) {
        return Scenario.of(random -> draw(rows, random)).withLabel("part", part).withLabel("n", rows);
    }

    private static IncompleteData draw(int rows, RandomGenerator random) {
        double[] x = new double[rows];
        double[] y = new double[rows];
        for (int row = 0; row < rows; row++) {
            x[row] = random.nextGaussian();
            y[row] = 0.8 * x[row] + 0.6 * random.nextGaussian();
        }
        return IncompleteData.hiding(x, y, covariate -> covariate <= 0 ? 1 : 0.3, random);
    }
}
