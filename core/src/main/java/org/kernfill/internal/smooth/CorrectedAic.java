package org.kernfill.internal.smooth;

import java.util.List;
import org.kernfill.internal.sums.Job;
import org.kernfill.kernel.Kernel;

/** The corrected Akaike criterion of the complete-case fit; +∞ where the fit uses up the degrees of freedom. */
final class CorrectedAic implements Scores.Score {
    private final ObservedRows observed;
    private final LocalFit fit;

    CorrectedAic(List<Kernel> kernels, int degree, ObservedRows observed) {
        this.observed = observed;
        fit = LocalFit.between(kernels, degree, observed.rows, observed.rows, observed.response)
                .withLeverage();
    }

    @Override
    public double score(Job job, double[] bandwidths) {
        return score(fit.fit(job, bandwidths, false));
    }

    @Override
    public double exactScore(Job job, double[] bandwidths) {
        return score(fit.fit(job, bandwidths));
    }

    private double score(LocalFits fits) {
        double trace = 0;
        for (int row = 0; row < observed.size(); row++) {
            double leverage = fits.leverage()[row];
            trace += Double.isNaN(leverage) ? 0 : leverage * observed.rows.weights()[row];
        }
        double freedom = observed.size() - trace - 2;
        if (freedom <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double error = Math.max(Double.MIN_NORMAL, observed.meanSquaredError(fits.fitted(0)));
        return Math.log(error) + (observed.size() + trace) / freedom;
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return fit.plan.cost(job, bandwidths);
    }

    @Override
    public double magnitude(double score) {
        return 1;
    }
}
