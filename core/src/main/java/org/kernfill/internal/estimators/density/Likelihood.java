package org.kernfill.internal.estimators.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.Warning;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.internal.smoothing.search.Selector;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;

/** Minus the weighted mean log density of each row among the others. A kernel of order 4 is scored as its parent. */
public final class Likelihood implements Objective {
    /** The log density of a row with an empty window: bad enough to avoid, yet finite, since some cannot be avoided. */
    private static final double EMPTY = -700;

    /** The step in λ or in log h by which a peak is differenced. */
    private static final double STEP = 1e-7;

    private final Pairs pairs;
    private final OrderedLevels levels;
    private final SumPlan plain;
    private final double total;

    /** Minus each scored row's share of their weight. */
    private final double[] shares;

    /** Chooses a density's bandwidths by any recipe. A search scores only the {@link ScoredRows}. */
    public static ChosenBandwidths choose(Job job, Bandwidth recipe, Sample sample) {
        List<Warning> warnings = new ArrayList<>();
        return Selector.choose(job, recipe, sample, merged -> {
                    ScoredRows scored = new ScoredRows(merged);
                    warnings.addAll(scored.warnings());
                    return of(merged.kernels(), scored.donors(), scored.queries());
                })
                .warnedOf(warnings);
    }

    /** The score of some of the rows, each among all others. */
    public static Likelihood of(List<Kernel> kernels, Rows rows, int[] queries) {
        return new Likelihood(
                some(Pairs.leaveOneOut(kernels.stream().map(Kernel::order2).toList(), rows), queries));
    }

    private static Pairs some(Pairs pairs, int[] queries) {
        return queries.length == pairs.queries().size() ? pairs : pairs.select(queries);
    }

    private Likelihood(Pairs pairs) {
        this.pairs = pairs;
        levels = new OrderedLevels(pairs.kernels(), pairs.donors());
        plain = SumPlan.of(pairs);
        double[] weights = pairs.queries().weights();
        shares = Columns.scaled(-1 / Columns.sum(weights), weights);
        total = Arrays.stream(pairs.donors().weights()).sum();
    }

    @Override
    public double score(Job job, double[] bandwidths) {
        if (pairs.donors().size() < 2) {
            return Double.NaN;
        }
        return Columns.sum(parts(job, bandwidths));
    }

    private double[] parts(Job job, double[] bandwidths) {
        SumTable table = (levels.isNeeded() ? SumPlan.of(pairs, levels.values(bandwidths)) : plain)
                .collect(job, Bandwidths.of(bandwidths));
        double[] sums = levels.sums(table);
        double[] weights = pairs.queries().weights();
        double[] logs = new double[sums.length];
        for (int row = 0; row < sums.length; row++) {
            // The floor keeps a row that outweighs all others from rounding their total to zero.
            double others = Math.max(total - weights[row], Math.ulp(total));
            logs[row] = sums[row] > 0 ? Math.log(sums[row] / others) + table.logScale()[row] : EMPTY;
        }
        return Columns.product(logs, shares);
    }

    /** The score itself takes one more pass. */
    @Override
    public boolean hasDerivatives(Job job, double[] bandwidths, int free) {
        return !levels.isNeeded()
                && pairs.donors().size() > 1
                && plain.gradientCost(job, Bandwidths.of(bandwidths)) < free * cost(job, bandwidths);
    }

    @Override
    public double[][] differentiate(Job job, double[] bandwidths) {
        double[][] ofMasses = plain.differentiate(job, Bandwidths.of(bandwidths), () -> (row, sums, derivatives) -> {
            derivatives[0] = sums[0] > 0 ? 1 / sums[0] : 0;
        });
        double[][] found = new double[bandwidths.length + 1][];
        for (int term = 0; term < bandwidths.length; term++) {
            // The engine's weights leave out the kernels' peaks, which move with the bandwidths too.
            double h = bandwidths[term];
            double[] moved = logPeaks(term, h + (pairs.kernels().get(term).isDiscrete() ? STEP : STEP * h));
            double[] ofPeaks = Columns.plus(moved, -1, logPeaks(term, h));
            found[term] = Columns.product(Columns.plus(ofMasses[term], 1 / STEP, ofPeaks), shares);
        }
        found[bandwidths.length] = parts(job, bandwidths);
        return found;
    }

    private double[] logPeaks(int term, double bandwidth) {
        Rows queries = pairs.queries().terms(term);
        SingleWeights kernel = new SingleWeights(List.of(pairs.kernels().get(term)), Bandwidths.of(bandwidth), queries);
        double[] logs = new double[queries.size()];
        Arrays.setAll(logs, kernel::logPeak);
        return logs;
    }

    @Override
    public int rows() {
        return pairs.queries().size();
    }

    @Override
    public Objective sample(RowSample rows, double[] near) {
        return new Likelihood(rows.of(pairs, near));
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return plain.cost(job, Bandwidths.of(bandwidths));
    }

    @Override
    public double magnitude(double score) {
        return 1;
    }

    /** Tied rows lend each other a density that grows without bound as h shrinks, so h stops at the smallest gap. */
    @Override
    public double smallestBandwidth(int term) {
        Kernel kernel = pairs.kernels().get(term);
        double[] column = pairs.donors().column(term);
        double[] distinct = Groups.distinct(column);
        if (kernel.isDiscrete() || distinct.length == column.length || distinct.length == 1) {
            return 0;
        }
        double resolution = Double.POSITIVE_INFINITY;
        for (int i = 1; i < distinct.length; i++) {
            resolution = Math.min(resolution, distinct[i] - distinct[i - 1]);
        }
        double mean = Weighted.mean(column, pairs.donors().weights());
        return kernel.isSymmetric()
                ? resolution
                : Terms.continuousFamily(kernel).fromGaussian(resolution, mean);
    }
}
