package org.kernfill.internal.smooth;

import java.util.Arrays;
import org.kernfill.internal.kernel.AsymmetricKernel;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.internal.search.Spread;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Pairs;
import org.kernfill.internal.sums.SumTable;
import org.kernfill.kernel.Kernel;

/** The exact derivative of a Nadaraya–Watson fit in one continuous term. */
final class RatioSlopes {
    private RatioSlopes() {}

    static double[] of(Job job, Pairs pairs, double[] bandwidths, double[] response, int term) {
        // The derivative is a covariance, which an offset in the response would drown in rounding.
        double centre = ObservedRows.mean(response, pairs.donors().weights());
        double[] centred = new double[response.length];
        Arrays.setAll(centred, row -> response[row] - centre);
        return pairs.kernels().get(term).isSymmetric()
                ? symmetric(job, pairs, bandwidths, centred, term)
                : asymmetric(job, pairs, bandwidths, centred, term);
    }

    /** (Σ W′·Y − m·Σ W′)/Σ W. */
    private static double[] symmetric(Job job, Pairs pairs, double[] bandwidths, double[] response, int term) {
        SumTable plain = pairs.plan(response).collect(job, bandwidths);
        SumTable derived = Pairs.slope(pairs.kernels(), pairs.queries(), pairs.donors(), term)
                .plan(response)
                .collect(job, bandwidths);
        double[] slopes = plain.mean(0);
        for (int q = 0; q < slopes.length; q++) {
            double change = (derived.sums(0)[q] - slopes[q] * derived.mass()[q]) / plain.mass()[q];
            slopes[q] = change == 0 ? 0 : change * Math.exp(derived.logScale()[q] - plain.logScale()[q]);
        }
        return slopes;
    }

    /** The query enters only through tilt(x)·statistic(t), so the derivative is tilt′(x)·cov(statistic, Y). */
    private static double[] asymmetric(Job job, Pairs pairs, double[] bandwidths, double[] response, int term) {
        Kernel kernel = pairs.kernels().get(term);
        double h = bandwidths[term];
        AsymmetricKernel density = AsymmetricKernel.of(KernelFacts.family(kernel), h, kernel.epsilon(h));
        double[] column = pairs.donors().column(term);
        double mean = Spread.of(column, pairs.donors().weights()).mean();
        double[] statistic = new double[column.length];
        double[] product = new double[column.length];
        double[] onEdge = new double[column.length];
        for (int row = 0; row < column.length; row++) {
            double value = density.statistic().of(column[row], mean);
            onEdge[row] = Feature.isNone(-Math.abs(value)) ? 1 : 0;
            statistic[row] = onEdge[row] == 1 ? 0 : value;
            product[row] = statistic[row] * response[row];
        }
        SumTable sums = pairs.plan(response, statistic, product, onEdge).collect(job, bandwidths);
        double[] fitted = sums.mean(0);
        double[] meanStatistic = sums.mean(1);
        double[] slopes = sums.mean(2);
        for (int q = 0; q < slopes.length; q++) {
            double covariance = slopes[q] - fitted[q] * meanStatistic[q];
            slopes[q] = sums.sums(3)[q] != 0
                    ? Double.NaN
                    : density.tiltSlope(pairs.queries().column(term)[q]) * covariance;
        }
        return slopes;
    }
}
