package org.kernfill.internal.score;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.search.Objective;
import org.kernfill.internal.smooth.LocalFit;
import org.kernfill.internal.space.Bandwidths;
import org.kernfill.internal.space.Pairs;
import org.kernfill.kernel.Kernel;

/** The mean squared leave-one-out error of the complete-case fit, over all observed rows or a sample of them. */
final class CrossValidation implements Scores.Score {
    /** A screening score predicts about this many rows, from all the donors. */
    private static final int SCREENED_ROWS = 128;

    private static final int MOST_SCREENED_ROWS = 500;

    private final int degree;
    private final ObservedRows observed;
    private final Pairs pairs;
    private final double[] response;
    private final double[] shares;
    private final LocalFit fit;

    CrossValidation(List<Kernel> kernels, int degree, ObservedRows observed) {
        this(Pairs.leaveOneOut(kernels, observed.rows), degree, observed, observed.response);
    }

    private CrossValidation(Pairs pairs, int degree, ObservedRows observed, double[] response) {
        this.pairs = pairs;
        this.degree = degree;
        this.observed = observed;
        this.response = response;
        double[] weights = pairs.queries().weights();
        double total = Columns.sum(weights);
        shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
        fit = LocalFit.of(pairs, degree, observed.response);
    }

    @Override
    public double score(Job job, double[] bandwidths) {
        return score(fit.fit(job, Bandwidths.of(bandwidths), false).fitted(0));
    }

    @Override
    public double exactScore(Job job, double[] bandwidths) {
        return score(fit.fit(job, Bandwidths.of(bandwidths)).fitted(0));
    }

    private double score(double[] predictions) {
        IntToDoubleFunction fallback = query -> observed.meansOfOthers.applyAsDouble(pairs.excluded(query));
        return Columns.dot(shares, Criteria.squaredErrors(response, fallback, predictions));
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return fit.plan().cost(job, Bandwidths.of(bandwidths));
    }

    @Override
    public boolean prefersGradient(Job job, double[] bandwidths, int free) {
        return fit.plan().gradientCost(job, Bandwidths.of(bandwidths)) < (free + 1) * cost(job, bandwidths);
    }

    @Override
    public double scoreAndGradient(Job job, double[] bandwidths, double[] gradient) {
        return score(fit.fitAndDifferentiate(job, Bandwidths.of(bandwidths), response, shares, gradient));
    }

    /** Evenly spaced rows of the sorted sample, if scoring them is much cheaper than scoring all. */
    @Override
    public Objective screening(Job job, double[] bandwidths) {
        int count = Math.max(SCREENED_ROWS, observed.size() / 16);
        if (observed.size() < 5 * count) {
            return this;
        }
        CrossValidation sample = sample(Math.min(count, MOST_SCREENED_ROWS));
        return sample.cost(job, bandwidths) < 0.7 * cost(job, bandwidths) ? sample : this;
    }

    @Override
    public Objective sampled() {
        return response.length < 32 * MOST_SCREENED_ROWS ? this : sample(response.length / 8);
    }

    private CrossValidation sample(int count) {
        int[] some = Sorting.evenlySpaced(response.length, count);
        return new CrossValidation(pairs.select(some), degree, observed, Columns.gather(response, some));
    }
}
