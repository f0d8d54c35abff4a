package org.kernfill.internal.smoothing.score;

import java.util.List;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.internal.smoothing.search.SumOfSquares;
import org.kernfill.kernel.Kernel;

/** The mean squared leave-one-out error of the complete-case fit, over all observed rows or a sample of them. */
final class CrossValidation implements Scores.LocalScore, SumOfSquares {
    /** While a search explores, a fit's error is bounded by this share of the residuals' size. It is far smaller in fact. */
    private static final double FIT_ERROR = 0.03;

    private final ObservedRows observed;
    private final Pairs pairs;
    private final double[] response;

    /** The root of each row's share in the mean. */
    private final double[] scales;

    private final LocalFit fit;

    CrossValidation(List<Kernel> kernels, int degree, ObservedRows observed) {
        this(
                LocalFit.of(Pairs.leaveOneOut(kernels, observed.rows), degree, observed.response),
                observed,
                observed.response);
    }

    private CrossValidation(LocalFit fit, ObservedRows observed, double[] response) {
        this.fit = fit;
        pairs = fit.plan().pairs();
        this.observed = observed;
        this.response = response;
        double[] weights = pairs.queries().weights();
        double total = Columns.sum(weights);
        scales = new double[weights.length];
        for (int row = 0; row < scales.length; row++) {
            scales[row] = Math.sqrt(weights[row] / total);
        }
    }

    @Override
    public double[] residuals(Job job, double[] bandwidths) {
        return residuals(fit.fit(job, Bandwidths.of(bandwidths), false).fitted(0));
    }

    @Override
    public double exactScore(Job job, double[] bandwidths) {
        return score(fit.fit(job, Bandwidths.of(bandwidths)));
    }

    @Override
    public double score(Job job, BandwidthRule rule) {
        return score(fit.fit(job, rule.at(job, pairs.queries(), true), false));
    }

    private double score(LocalFits fits) {
        double[] residuals = residuals(fits.fitted(0));
        return Columns.dot(residuals, residuals);
    }

    /** Turns the predictions into residuals, in place. */
    private double[] residuals(double[] predictions) {
        for (int query = 0; query < predictions.length; query++) {
            double prediction = Double.isNaN(predictions[query])
                    ? observed.meansOfOthers.applyAsDouble(pairs.excluded(query))
                    : predictions[query];
            predictions[query] = scales[query] * (prediction - response[query]);
        }
        return predictions;
    }

    @Override
    public boolean hasDerivatives(Job job, double[] bandwidths, int free) {
        return fit.plan().gradientCost(job, Bandwidths.of(bandwidths)) < (free + 1) * cost(job, bandwidths);
    }

    @Override
    public double[][] differentiate(Job job, double[] bandwidths) {
        double[][] found = fit.differentiate(job, Bandwidths.of(bandwidths));
        for (int term = 0; term < bandwidths.length; term++) {
            found[term] = Columns.product(found[term], scales);
        }
        residuals(found[bandwidths.length]);
        return found;
    }

    @Override
    public int rows() {
        return response.length;
    }

    @Override
    public CrossValidation sample(RowSample rows, double[] near) {
        return new CrossValidation(fit.at(rows.of(pairs, near)), observed, Columns.gather(response, rows.rows()));
    }

    @Override
    public double tolerance(double score) {
        double share = Math.sqrt(score / observed.variance);
        return share < 1 ? FIT_ERROR * share : FIT_ERROR;
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return fit.plan().cost(job, Bandwidths.of(bandwidths));
    }
}
