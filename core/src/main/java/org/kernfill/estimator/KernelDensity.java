package org.kernfill.estimator;

import java.util.List;
import org.kernfill.data.Table;
import org.kernfill.internal.estimators.density.Likelihood;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;

/**
 * Estimates the joint density of continuous and discrete terms as f(x) = Σ W(x, X) / Σ row weights.
 *
 * <p>Searched bandwidths maximise the leave-one-out likelihood. Where a term has ties, its bandwidth stays at or above
 * the smallest gap between its values, since the likelihood would otherwise grow without bound. A heap of one value, and rows far
 * from all others, are left out of that search with a warning. An asymmetric kernel
 * keeps the estimate on its support, but does not make it integrate to exactly 1.
 *
 * <p>Chen (2000) for the gamma kernels; Li and Racine (2007) for mixed data.
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class KernelDensity extends Estimator<KernelDensity, DensityFit> {
    private KernelDensity(Options options) {
        super(options, KernelDensity::new);
    }

    /** Starts a recipe for a formula without a response, such as {@code "~ eruptions + waiting"}. */
    public static KernelDensity of(String formula) {
        return new KernelDensity(Options.of(formula));
    }

    /** Starts a recipe for {@link #fit(double[][])}, with one array for each variable. */
    public static KernelDensity ofArrays() {
        return new KernelDensity(Options.NONE);
    }

    @Override
    public DensityFit fit(Table data) {
        Sample sample = Sample.forDensity(formula(), Options.required("data", data), kernels(), weights());
        Fitting fitting = fitting();
        ChosenBandwidths choice = fitting.choose(sample, () -> Likelihood.choose(fitting.job, bandwidth(), sample));
        return new DensityFit(new Fit.Basis(sample, choice, fitting, List.of()));
    }

    @Override
    String arrayFormula(int columns) {
        return "~ " + PlainColumns.covariates(columns);
    }
}
