package org.kernfill.internal.score;

import java.util.List;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.smooth.LocalFit;
import org.kernfill.internal.smooth.LocalFits;
import org.kernfill.internal.space.Bandwidths;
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
        return score(fit.fit(job, Bandwidths.of(bandwidths), false));
    }

    @Override
    public double exactScore(Job job, double[] bandwidths) {
        return score(fit.fit(job, Bandwidths.of(bandwidths)));
    }

    private double score(LocalFits fits) {
        return Criteria.correctedAic(
                observed.meanSquaredError(fits.fitted(0)), Criteria.leverages(fits, observed.rows.weights()));
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return fit.plan().cost(job, Bandwidths.of(bandwidths));
    }

    @Override
    public double magnitude(double score) {
        return 1;
    }
}
