package org.kernfill.estimator;

import org.kernfill.internal.estimators.mean.Means;
import org.kernfill.internal.smoothing.propensity.Propensities;
import org.kernfill.model.Estimate;

/**
 * The result of {@link KernelMean}. Below, δ marks an observed row, m is {@link #fitted()} and π is
 * {@link #propensities()}. Standard errors come from the influence function with leave-one-out residuals, and are NaN
 * with a single observed response.
 *
 * <p>Intervals allow for the bias of smoothing and for skewness, so they need not be centred on their estimates. Those of
 * a response of zeros and ones stay within [0, 1].
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class MeanFit extends Fit {
    private final transient Means means;
    private final transient Propensities propensities;

    MeanFit(Basis basis, Means means, Propensities propensities) {
        super(basis);
        this.means = means;
        this.propensities = propensities;
    }

    @Override
    public KernelMean recipe() {
        return (KernelMean) super.recipe();
    }

    /** Returns the fit for one of {@link #responseLevels()} at the same bandwidths, so that the levels' results add up. */
    public MeanFit forLevel(String level) {
        return refit(recipe().withCountedLevel(level));
    }

    /** Returns the mean of the observed responses, which is biased unless they are missing completely at random. */
    public Estimate completeCase() {
        return means.completeCase;
    }

    /** Returns the mean of m over all rows. */
    public Estimate regression() {
        return means.regression;
    }

    /** Returns the mean of δY + (1 − δ)m. */
    public Estimate imputed() {
        return means.imputed;
    }

    /** Returns the mean of δY/π. It changes with the origin of Y. */
    public Estimate horvitzThompson() {
        return means.horvitzThompson;
    }

    /** Returns Σ(δY/π) / Σ(δ/π). */
    public Estimate hajek() {
        return means.hajek;
    }

    /** Returns the mean of m + δ(Y − m)/π, which is consistent if either m or π is. */
    public Estimate doublyRobust() {
        return means.doublyRobust;
    }

    /** Returns m at each row: the local constant fit to the observed rows, the row itself included, or the fallback. */
    public double[] fitted() {
        return sample().expand(means.fitted);
    }

    /** Returns π at each row, after the floor. */
    public double[] propensities() {
        return sample().expand(propensities.values());
    }

    /** Returns for each row whether its window is empty, so that m is the mean of its nearest observed rows. */
    public boolean[] isFallback() {
        boolean[] flags = new boolean[sample().tableRows()];
        for (int row : means.fallbackRows) {
            flags[sample().tableRow(row)] = true;
        }
        return flags;
    }

    /**
     * Returns the number of rows that {@link #isFallback()} flags, those of weight zero included. The warning gives the
     * same count.
     */
    public int fallbacks() {
        return means.fallbackRows.length;
    }

    /** Returns the smallest π before the floor. Near 0, some rows have no observed counterpart. */
    public double smallestPropensity() {
        return propensities.smallest();
    }

    /** Returns the number of rows whose π was raised to the floor. */
    public int flooredRows() {
        return propensities.floored();
    }

    /**
     * Returns (Σv)²/Σv² over the observed rows, with v the row weight divided by π. Far below {@link #observed()}, a few
     * rows carry the estimate.
     */
    public double effectiveSampleSize() {
        return means.effectiveSampleSize;
    }
}
