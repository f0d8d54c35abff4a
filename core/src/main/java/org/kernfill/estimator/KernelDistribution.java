package org.kernfill.estimator;

import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.internal.estimators.distribution.Distribution;
import org.kernfill.internal.smoothing.average.SparseRule;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.model.Bandwidth;

/**
 * Estimates G(y) = mean of δ 1(Y ≤ y) + (1 − δ) Σ w 1(Y ≤ y), the distribution function of a response that is missing at
 * random, and its quantiles. Here δ marks an observed row, and w are a missing row's normalised kernel weights on those.
 *
 * <p>A row whose window is empty uses its nearest observed rows. Under a kernel of order 4, G is made monotone by its
 * running maximum and kept within [0, 1].
 *
 * <p>Cheng and Chu (1996).
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class KernelDistribution extends Estimator<KernelDistribution, DistributionFit> {
    /** What stands in for a missing response. The two comparators use no bandwidth, so none is searched for. */
    public enum Method {
        /** The observed responses, by their kernel weights. */
        KERNEL,
        /** Nothing: the empirical distribution of the observed responses. */
        COMPLETE_CASE,
        /** The prediction of a linear regression on the terms. It understates the spread, and has no intervals. */
        LINEAR
    }

    private static final Option<Method> METHOD = new Option<>("method", Method.KERNEL);
    private static final Option<Double> SPARSE_THRESHOLD = new Option<>("sparseThreshold", 0.0);
    private static final Option<Boolean> TRIMMING = new Option<>("trimming", false);

    private KernelDistribution(Options options) {
        super(options, KernelDistribution::new);
    }

    /** Starts a recipe for a formula such as {@code "ozone ~ wind + temp"}. */
    public static KernelDistribution of(String formula) {
        return new KernelDistribution(Options.of(formula));
    }

    /** Starts a recipe for {@link #fit(double[][])}: the response, then the covariates. */
    public static KernelDistribution ofArrays() {
        return new KernelDistribution(Options.NONE);
    }

    /** Sets the estimator; the default is {@link Method#KERNEL}. */
    public KernelDistribution withMethod(Method method) {
        return with(METHOD, method);
    }

    /**
     * Treats a missing row as if its window were empty where Σ δ W/(n − 1) is under this threshold; the default is 0.
     * The sum is a density, so the threshold depends on the covariates' units.
     */
    public KernelDistribution withSparseThreshold(double threshold) {
        if (!(threshold >= 0 && Double.isFinite(threshold))) {
            throw new InvalidInputException("The sparse threshold is " + threshold + "; expected a number from 0 up.");
        }
        return with(SPARSE_THRESHOLD, threshold);
    }

    /** Sets whether empty and sparse windows contribute nothing, so that G ends below 1. By default they fall back. */
    public KernelDistribution withTrimming(boolean trim) {
        return with(TRIMMING, trim);
    }

    /** As {@link KernelImputation#withNeighbours(int)}. */
    public KernelDistribution withNeighbours(int neighbours) {
        return with(DonorSetup.NEIGHBOURS, DonorSetup.checkNeighbours(neighbours));
    }

    /** As {@link KernelMean#withUndersmoothing(boolean)}. Turn it off if the conditional results are the aim. */
    public KernelDistribution withUndersmoothing(boolean undersmooth) {
        return with(DonorSetup.UNDERSMOOTHING, undersmooth);
    }

    /** Sets the confidence level; the default is 0.95. */
    public KernelDistribution withLevel(double level) {
        return with(Option.LEVEL, Option.checkLevel(level));
    }

    @Override
    public DistributionFit fit(Table data) {
        Sample sample = sample(data);
        Method method = get(METHOD);
        Bandwidth bandwidth = method != Method.KERNEL && bandwidth().isSearched() ? Bandwidth.rule() : bandwidth();
        DonorSetup setup = new DonorSetup(
                sample, fitting(), bandwidth, get(DonorSetup.UNDERSMOOTHING), get(DonorSetup.NEIGHBOURS));
        SparseRule rule = new SparseRule(get(SPARSE_THRESHOLD), get(TRIMMING));
        Distribution distribution =
                switch (method) {
                    case KERNEL -> Distribution.byKernel(setup.donors, rule);
                    case COMPLETE_CASE -> Distribution.ofObserved(sample);
                    case LINEAR -> Distribution.byLinearImputation(sample);
                };
        return new DistributionFit(setup, method, rule, distribution, get(Option.LEVEL));
    }
}
