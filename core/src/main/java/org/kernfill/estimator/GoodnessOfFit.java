package org.kernfill.estimator;

import java.util.List;
import org.kernfill.Warned;
import org.kernfill.Warning;
import org.kernfill.internal.estimators.varying.inference.LackOfFit;

/** The outcome of {@link VaryingFit#test}. WRSS is Σ w e²/n, with w = δ/π and e a model's residuals. */
public final class GoodnessOfFit implements Warned {
    private final LackOfFit.Outcome outcome;
    private final int resamples;

    GoodnessOfFit(LackOfFit.Outcome outcome, int resamples) {
        this.outcome = outcome;
        this.resamples = resamples;
    }

    /** Returns the WRSS under the null hypothesis. */
    public double wrssNull() {
        return outcome.wrssNull();
    }

    /** Returns the WRSS of the varying coefficients. */
    public double wrss() {
        return outcome.wrss();
    }

    /** Returns T = {@code wrssNull() / wrss() - 1}; NaN, with a warning, if the varying coefficients fit exactly. */
    public double statistic() {
        return outcome.statistic();
    }

    /** Returns (1 + #{T* ≥ T})/(resamples + 1); NaN where the statistic is. */
    public double pValue() {
        return outcome.pValue();
    }

    /** Returns the number of bootstrap resamples. */
    public int resamples() {
        return resamples;
    }

    /** Returns what went wrong at which number of rows, and what to do about it; empty if nothing did. */
    @Override
    public List<Warning> codedWarnings() {
        return List.copyOf(outcome.warnings());
    }

    @Override
    public String toString() {
        return "GoodnessOfFit[statistic=" + statistic() + ", pValue=" + pValue() + ", resamples=" + resamples + "]";
    }
}
