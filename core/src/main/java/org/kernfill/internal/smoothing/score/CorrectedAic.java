package org.kernfill.internal.smoothing.score;

import java.util.List;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.kernel.Kernel;

/**
 * The corrected Akaike criterion of the complete-case fit; +∞ where the fit uses up the degrees of freedom. A sample of the
 * rows estimates both the mean squared residual and the mean leverage.
 */
final class CorrectedAic implements Scores.LocalScore {
    private final ObservedRows observed;
    private final Pairs pairs;
    private final int[] scored;
    private final LocalFit fit;

    CorrectedAic(List<Kernel> kernels, int degree, ObservedRows observed) {
        this(
                LocalFit.between(kernels, degree, observed.rows, observed.rows, observed.response)
                        .withLeverage(),
                observed,
                Sorting.identity(observed.size()));
    }

    private CorrectedAic(LocalFit fit, ObservedRows observed, int[] scored) {
        this.fit = fit;
        pairs = fit.plan().pairs();
        this.observed = observed;
        this.scored = scored;
    }

    @Override
    public double score(Job job, double[] bandwidths) {
        return score(fit.fit(job, Bandwidths.of(bandwidths), false));
    }

    @Override
    public double exactScore(Job job, double[] bandwidths) {
        return score(fit.fit(job, Bandwidths.of(bandwidths)));
    }

    @Override
    public double score(Job job, BandwidthRule rule) {
        return score(fit.fit(job, rule.at(job, pairs.queries(), false), false));
    }

    private double score(LocalFits fits) {
        double[] weights = pairs.queries().weights();
        double[] squares = Criteria.squaredErrors(
                Columns.gather(observed.response, scored),
                query -> observed.meansOfOthers.applyAsDouble(scored[query]),
                fits.fitted(0));
        return Criteria.correctedAic(
                Weighted.mean(squares, weights), Criteria.leverages(fits, weights), observed.size());
    }

    @Override
    public int rows() {
        return scored.length;
    }

    @Override
    public CorrectedAic sample(RowSample rows, double[] near) {
        return new CorrectedAic(fit.at(rows.of(pairs, near)), observed, Columns.gather(scored, rows.rows()));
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
