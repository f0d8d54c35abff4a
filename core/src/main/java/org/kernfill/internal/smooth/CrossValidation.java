package org.kernfill.internal.smooth;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.search.Objective;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Pairs;
import org.kernfill.internal.sums.Path;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.Sorting;
import org.kernfill.kernel.Kernel;

/** The mean squared leave-one-out error of the complete-case fit, over all observed rows or a sample of them. */
final class CrossValidation implements Scores.Score {
    /** A screening score predicts about this many rows, from all the donors. */
    private static final int SCREENED_ROWS = 128;
    /** A pass that also gives the gradient, in plain dense passes. */
    private static final double GRADIENT_COST = 2.2;

    private final List<Kernel> kernels;
    private final ObservedRows observed;
    private final int[] scored;
    private final double[] response;
    private final double[] shares;
    private final LocalFit fit;

    CrossValidation(List<Kernel> kernels, int degree, ObservedRows observed) {
        this(kernels, degree, observed, Sorting.identity(observed.size()));
    }

    private CrossValidation(List<Kernel> kernels, int degree, ObservedRows observed, int[] scored) {
        this.kernels = kernels;
        this.observed = observed;
        this.scored = scored;
        boolean all = scored.length == observed.size();
        response = all ? observed.response : Rows.gather(observed.response, scored);
        shares = Rows.gather(observed.rows.weights(), scored);
        double total = all ? observed.totalWeight : Arrays.stream(shares).sum();
        for (int q = 0; q < shares.length; q++) {
            shares[q] /= total;
        }
        Pairs pairs =
                all ? Pairs.leaveOneOut(kernels, observed.rows) : Pairs.leaveOneOut(kernels, observed.rows, scored);
        fit = LocalFit.of(pairs, degree, observed.response);
    }

    @Override
    public double score(Job job, double[] bandwidths) {
        return score(fit.fit(job, bandwidths, false).fitted(0));
    }

    @Override
    public double exactScore(Job job, double[] bandwidths) {
        return score(fit.fit(job, bandwidths).fitted(0));
    }

    private double score(double[] predictions) {
        double sum = 0;
        for (int q = 0; q < predictions.length; q++) {
            double error =
                    response[q] - (Double.isNaN(predictions[q]) ? observed.meanOfOthers(scored[q]) : predictions[q]);
            sum += shares[q] * error * error;
        }
        return sum;
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return fit.plan.cost(job, bandwidths);
    }

    @Override
    public boolean prefersGradient(Job job, double[] bandwidths, int free) {
        return fit.plan.isDifferentiable()
                && GRADIENT_COST * cost(job.forcing(Path.DENSE), bandwidths) < (free + 1) * cost(job, bandwidths);
    }

    @Override
    public double scoreAndGradient(Job job, double[] bandwidths, double[] gradient) {
        double[] predictions = new double[scored.length];
        double[] found = fit.plan.differentiate(job, bandwidths, () -> {
            LocalSolver local = new LocalSolver(fit.plan, fit.degree);
            return (query, moments, derivatives) -> {
                predictions[query] = Double.NaN;
                if (local.load(moments)) {
                    predictions[query] = local.coefficients(moments, 0)[0];
                    local.addDerivatives(
                            moments, 2 * shares[query] * (predictions[query] - response[query]), derivatives);
                }
            };
        });
        System.arraycopy(found, 0, gradient, 0, found.length);
        return score(predictions);
    }

    /** Evenly spaced rows of the sorted sample, if scoring them is much cheaper than scoring all. */
    @Override
    public Objective screening(Job job, double[] bandwidths) {
        int count = Math.max(SCREENED_ROWS, observed.size() / 16);
        if (observed.size() < 5 * count) {
            return this;
        }
        int[] some = new int[count];
        Arrays.setAll(some, q -> (int) ((q + 0.5) * observed.size() / count));
        CrossValidation sample = new CrossValidation(kernels, fit.degree, observed, some);
        return sample.cost(job, bandwidths) < 0.4 * cost(job, bandwidths) ? sample : this;
    }
}
