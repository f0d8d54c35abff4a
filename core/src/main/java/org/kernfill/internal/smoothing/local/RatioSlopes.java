package org.kernfill.internal.smoothing.local;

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

/** The exact derivatives of a Nadaraya–Watson fit in the continuous terms. */
final class RatioSlopes {
    private RatioSlopes() {}

    /** Writes them by term and query. */
    static void write(Job job, Pairs pairs, Bandwidths bandwidths, double[] response, double[][] slopes) {
        // The derivative is a covariance, which an offset in the response would drown in rounding.
        double centre = Weighted.mean(response, pairs.donors().weights());
        double[] centred = Columns.shifted(response, -centre);
        int[] terms = pairs.continuous;
        int[] gaussians =
                Columns.where(terms.length, c -> pairs.kernels().get(terms[c]).equals(Kernel.gaussian()));
        if (gaussians.length > 0) {
            gaussian(job, pairs, bandwidths, centred, gaussians, slopes);
        }
        for (int term : terms) {
            Kernel kernel = pairs.kernels().get(term);
            if (!kernel.equals(Kernel.gaussian())) {
                slopes[term] = kernel.isSymmetric()
                        ? symmetric(job, pairs, bandwidths, centred, term)
                        : asymmetric(job, pairs, bandwidths, centred, term);
            }
        }
    }

    /** Here W′ = W·(t − x)/h², so one pass for the first moments serves all these places among the continuous terms. */
    private static void gaussian(
            Job job, Pairs pairs, Bandwidths bandwidths, double[] response, int[] places, double[][] slopes) {
        SumPlan plan = SumPlan.of(pairs, 1, new double[][] {response}, new int[] {1});
        plan.runUnscaled(job, bandwidths, () -> (query, moments, logScale) -> {
            double fit = moments[plan.offset(0)] / moments[0];
            for (int c : places) {
                int term = pairs.continuous[c];
                double h = bandwidths.at(term, query);
                double covariance = (moments[plan.offset(0) + 1 + c] - fit * moments[1 + c]) / moments[0];
                slopes[term][query] = moments[0] > 0 ? covariance * (plan.unit(term) / h) / h : Double.NaN;
            }
        });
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
