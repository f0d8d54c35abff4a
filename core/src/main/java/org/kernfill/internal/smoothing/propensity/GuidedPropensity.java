package org.kernfill.internal.smoothing.propensity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Spread;
import org.kernfill.internal.numeric.StepFunction;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.Kernel;

/**
 * A kernel propensity with a parametric start: an additive logistic estimate p, times the local mean of δ/p.
 * Smoothing then flattens only what p has missed, so the windows can be wide.
 */
final class GuidedPropensity {
    /** Beside its slope, each continuous term gets a smooth step at each of these quantiles. */
    private static final double[] KNOTS = {0.15, 0.5, 0.85};

    /** The length of a step, in robust standard deviations. */
    private static final double STEP = 0.35;

    /** Of the complete or the incomplete rows, whichever are fewer. Repeats count once, as a weight does. */
    private static final int ROWS_PER_COLUMN = 5;

    private GuidedPropensity() {}

    /** By row; NaN in an empty window. The start is raised to {@code least}, since the rows are divided by it. */
    static double[] of(Job job, BandwidthRule rule, Rows rows, Sample sample, double least) {
        double[] start = start(rule.kernels(), rows, sample);
        Arrays.setAll(start, row -> Math.max(start[row], least));
        double[] ratios = sample.completeness();
        Arrays.setAll(ratios, row -> ratios[row] / start[row]);
        double[] fitted = LocalFit.between(rule.order2().kernels(), 0, rows, rows, ratios)
                .fit(job, rule.at(job, rows, false))
                .fitted(0);
        Arrays.setAll(fitted, row -> Math.max(0, Math.min(1, start[row] * fitted[row])));
        return fitted;
    }

    /** The terms get their steps in order, as far as the rows allow. */
    private static double[] start(List<Kernel> kernels, Rows rows, Sample sample) {
        List<double[]> columns = new ArrayList<>(
                IntStream.range(0, kernels.size()).mapToObj(rows::column).toList());
        List<Kernel> kinds = new ArrayList<>(kernels);
        int most = Math.min(
                        rows.select(sample.observed()).groups().count(),
                        rows.select(sample.missing()).groups().count())
                / ROWS_PER_COLUMN;
        for (int term : Terms.continuous(kernels)) {
            double[] column = rows.column(term);
            double length = STEP * Spread.of(column, rows.weights()).robust();
            if (length > 0 && columns.size() + KNOTS.length <= most) {
                StepFunction distribution = StepFunction.of(column, rows.weights(), 1);
                for (double knot :
                        Arrays.stream(KNOTS).map(distribution::quantile).toArray()) {
                    columns.add(Arrays.stream(column)
                            .map(value -> 1 / (1 + StrictMath.exp((knot - value) / length)))
                            .toArray());
                    kinds.add(kernels.get(term));
                }
            }
        }
        return Logistic.fit(kinds, new Rows(columns.toArray(double[][]::new), rows.weights()), sample)
                .probabilities();
    }
}
