package org.kernfill.internal.smoothing.local;

import java.util.Arrays;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.kernel.asymmetric.AsymmetricFamily;
import org.kernfill.internal.engine.kernel.asymmetric.Feature;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.kernel.Kernel;

/** The exact derivative of a Nadaraya–Watson fit in one continuous term. */
final class RatioSlopes {
    private RatioSlopes() {}

    static double[] of(Job job, Pairs pairs, Bandwidths bandwidths, double[] response, int term) {
        // The derivative is a covariance, which an offset in the response would drown in rounding.
        double centre = Weighted.mean(response, pairs.donors().weights());
        double[] centred = Columns.shifted(response, -centre);
        if (pairs.kernels().get(term).equals(Kernel.gaussian())) {
            return gaussian(job, pairs, bandwidths, centred, term);
        }
        return pairs.kernels().get(term).isSymmetric()
                ? symmetric(job, pairs, bandwidths, centred, term)
                : asymmetric(job, pairs, bandwidths, centred, term);
    }

    /** Here W′ = W·(t − x)/h², so the derivative comes from the first moments, which every path serves. */
    private static double[] gaussian(Job job, Pairs pairs, Bandwidths bandwidths, double[] response, int term) {
        SumPlan plan = SumPlan.of(pairs, 1, new double[][] {response}, new int[] {1});
        int first = 1 + Arrays.binarySearch(pairs.continuous, term);
        double[] slopes = new double[pairs.queries().size()];
        plan.runUnscaled(job, bandwidths, () -> (query, moments, logScale) -> {
            double h = bandwidths.at(term, query);
            double covariance =
                    (moments[plan.offset(0) + first] - moments[plan.offset(0)] / moments[0] * moments[first])
                            / moments[0];
            slopes[query] = moments[0] > 0 ? covariance * (plan.unit(term) / h) / h : Double.NaN;
        });
        return slopes;
    }

    /** (Σ W′·Y − m·Σ W′)/Σ W. */
    private static double[] symmetric(Job job, Pairs pairs, Bandwidths bandwidths, double[] response, int term) {
        SumTable plain = SumPlan.of(pairs, response).collect(job, bandwidths);
        SumTable derived =
                SumPlan.of(pairs.in(WeightForm.slope(term)), response).collect(job, bandwidths);
        double[] slopes = plain.mean(0);
        for (int q = 0; q < slopes.length; q++) {
            double change = (derived.sums(0)[q] - slopes[q] * derived.mass()[q]) / plain.mass()[q];
            slopes[q] = change == 0 ? 0 : change * Math.exp(derived.logScale()[q] - plain.logScale()[q]);
        }
        return slopes;
    }

    /** The query enters only through parameter(x)·statistic(t), so the derivative is parameter′(x)·cov(statistic, Y). */
    private static double[] asymmetric(Job job, Pairs pairs, Bandwidths bandwidths, double[] response, int term) {
        AsymmetricFamily family =
                (AsymmetricFamily) Terms.family(pairs.kernels().get(term));
        Feature feature = family.at(bandwidths.common(term)).statistic();
        double[] column = pairs.donors().column(term);
        double mean = Weighted.mean(column, pairs.donors().weights());
        double[] statistic = new double[column.length];
        double[] product = new double[column.length];
        double[] onEdge = new double[column.length];
        for (int row = 0; row < column.length; row++) {
            double value = feature.of(column[row], mean);
            onEdge[row] = KernelShape.isNone(-Math.abs(value)) ? 1 : 0;
            statistic[row] = onEdge[row] == 1 ? 0 : value;
            product[row] = statistic[row] * response[row];
        }
        SumTable sums = SumPlan.of(pairs, response, statistic, product, onEdge).collect(job, bandwidths);
        double[] fitted = sums.mean(0);
        double[] meanStatistic = sums.mean(1);
        double[] slopes = sums.mean(2);
        for (int q = 0; q < slopes.length; q++) {
            double covariance = slopes[q] - fitted[q] * meanStatistic[q];
            slopes[q] = sums.sums(3)[q] != 0
                    ? Double.NaN
                    : family.at(bandwidths.at(term, q))
                                    .parameterSlope(pairs.queries().column(term)[q])
                            * covariance;
        }
        return slopes;
    }
}
