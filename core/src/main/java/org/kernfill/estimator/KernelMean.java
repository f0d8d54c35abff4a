package org.kernfill.estimator;

import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.internal.estimators.mean.Means;
import org.kernfill.internal.smoothing.propensity.Propensities;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.model.Propensity;

/**
 * Estimates the mean of a response that is missing at random, in six ways at once: from the local constant fit m of the
 * response, from the propensity π, or from both. Report {@link MeanFit#imputed()} or {@link MeanFit#doublyRobust()}.
 *
 * <p>Where a window is empty, m is the mean of the nearest observed rows. With nothing missing, every estimator but the
 * regression one is the sample mean.
 *
 * <p>Cheng (1994); Wang (2014).
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class KernelMean extends Estimator<KernelMean, MeanFit> {
    private static final Option<Propensity> PROPENSITY = new Option<>("propensity", Propensity.kernel());

    private KernelMean(Options options) {
        super(options, KernelMean::new);
    }

    /** Starts a recipe for a formula such as {@code "ozone ~ wind + temp"}. */
    public static KernelMean of(String formula) {
        return new KernelMean(Options.of(formula));
    }

    /** Starts a recipe for {@link #fit(double[][])}: the response, then the covariates. */
    public static KernelMean ofArrays() {
        return new KernelMean(Options.NONE);
    }

    /** Sets the source of π. The default is {@link Propensity#kernel()}, which searches bandwidths of its own if those of m are searched, and otherwise shares them. */
    public KernelMean withPropensity(Propensity propensity) {
        if (Options.required("propensity", propensity).method() == Propensity.Method.NONE) {
            throw new InvalidInputException("A mean needs a kernel, logistic or given propensity; for no weighting,"
                    + " read the complete-case estimate of any fit.");
        }
        return with(PROPENSITY, propensity);
    }

    /** As {@link KernelImputation#withNeighbours(int)}. */
    public KernelMean withNeighbours(int neighbours) {
        return with(DonorSetup.NEIGHBOURS, DonorSetup.checkNeighbours(neighbours));
    }

    /**
     * Sets whether searched bandwidths are narrowed, as they are by default, so that bias falls faster than the
     * standard error. The factor is n^(−2/15), or n^(−4/15) for kernels whose bandwidth is a variance.
     */
    public KernelMean withUndersmoothing(boolean undersmooth) {
        return with(DonorSetup.UNDERSMOOTHING, undersmooth);
    }

    /** Sets the confidence level; the default is 0.95. */
    public KernelMean withLevel(double level) {
        return with(Option.LEVEL, Option.checkLevel(level));
    }

    /**
     * Sets the level of a categorical response whose probability is estimated. The default is the last one, such as Yes
     * or TRUE. Searched bandwidths are the same for every level.
     */
    public KernelMean withCountedLevel(String level) {
        return with(Option.COUNTED_LEVEL, level);
    }

    @Override
    public MeanFit fit(Table data) {
        Propensity recipe = get(PROPENSITY);
        Sample sample = sampleWithLevels(data, recipe.column().stream().toArray(String[]::new));
        Fitting fitting = fitting();
        DonorSetup setup = new DonorSetup(
                sample, fitting, bandwidth(), get(DonorSetup.UNDERSMOOTHING), get(DonorSetup.NEIGHBOURS));

        Propensities propensities = Propensities.estimate(
                setup.job, PropensitySearch.beside(bandwidth(), recipe, sample, fitting), setup.rule, sample);
        Means means = new Means(setup.donors, propensities, recipe.method(), get(Option.LEVEL));
        return new MeanFit(setup.basis(Fit.join(means.warnings, propensities.warnings())), means, propensities);
    }
}
