package org.kernfill.estimator;

import org.kernfill.data.Table;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * Fills each missing response with Σ W Y / Σ W over the observed rows, or draws it from them in proportion to W.
 *
 * <p>A row whose window is empty takes the mean of its nearest observed rows, and is flagged. Searched bandwidths
 * minimise the leave-one-out error of the observed responses. Responses are taken to be missing at random.
 *
 * <p>Cheng (1994); Wang (2014).
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class KernelImputation extends Estimator<KernelImputation, ImputationFit> {
    private static final Option<Boolean> UNDERSMOOTHING = new Option<>("undersmoothing", false);

    private KernelImputation(Options options) {
        super(options, KernelImputation::new);
    }

    /** Starts a recipe for a formula such as {@code "ozone ~ wind + temp"}. */
    public static KernelImputation of(String formula) {
        return new KernelImputation(Options.of(formula));
    }

    /** Starts a recipe for {@link #fit(double[][])}: the response, then the covariates. */
    public static KernelImputation ofArrays() {
        return new KernelImputation(Options.NONE);
    }

    /**
     * Sets how many observed rows an empty window falls back on; the default is 2. Distance is Euclidean over the
     * continuous terms, in bandwidths. Rows that have discrete weight come first, and ties are included.
     */
    public KernelImputation withNeighbours(int neighbours) {
        return with(DonorSetup.NEIGHBOURS, DonorSetup.checkNeighbours(neighbours));
    }

    /**
     * As {@link KernelMean#withUndersmoothing(boolean)}, but off by default. Turn it on when the filled values will be
     * averaged or pooled: each is then noisier, but less biased.
     */
    public KernelImputation withUndersmoothing(boolean undersmooth) {
        return with(UNDERSMOOTHING, undersmooth);
    }

    /** Sets the seed of {@link ImputationFit#draws(int)}; the default is 1. */
    public KernelImputation withSeed(long seed) {
        return with(Option.SEED, seed);
    }

    /**
     * Sets the level of a categorical response whose probability is estimated. The default is the last one, such as Yes
     * or TRUE. Searched bandwidths are the same for every level.
     */
    public KernelImputation withCountedLevel(String level) {
        return with(Option.COUNTED_LEVEL, level);
    }

    @Override
    public ImputationFit fit(Table data) {
        Sample sample = sampleWithLevels(data);
        DonorSetup setup =
                new DonorSetup(sample, fitting(), bandwidth(), get(UNDERSMOOTHING), get(DonorSetup.NEIGHBOURS));
        return ImputationFit.of(sample, setup, get(Option.SEED));
    }
}
