package org.kernfill.estimator;

import java.util.List;
import java.util.function.Function;
import org.kernfill.Warned;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.estimators.varying.Curves;
import org.kernfill.internal.estimators.varying.inference.CoefficientErrors;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.smoothing.sample.TermNames;
import org.kernfill.model.Estimate;

/**
 * The coefficients of a {@link VaryingFit} at some values of the index. Standard errors and bands are computed for all
 * coefficients on the first request for one.
 */
public final class Coefficients implements Warned {
    private final List<String> names;
    private final double[] index;
    private final double level;
    private final double[][] values;
    private final List<Warning> warnings;
    private final Lazy<Curves> sandwich;
    private final Lazy<Curves> bootstrap;
    private final boolean wild;
    private final Lazy<double[][]> centres;
    private final Lazy<Curves> correctedSandwich;
    private final Lazy<Curves> correctedBootstrap;

    /** Takes the arrays over. The errors are those of the fit, or given true, of the fit less its bias. */
    Coefficients(
            List<String> names,
            double[] index,
            double[][] values,
            Function<Boolean, CoefficientErrors> errors,
            boolean wild,
            double level,
            List<Warning> warnings) {
        this.names = names;
        this.index = index;
        this.level = level;
        this.values = values;
        this.warnings = warnings;
        this.wild = wild;
        this.sandwich = new Lazy<>(() -> errors.apply(false).bySandwich());
        this.bootstrap = new Lazy<>(() -> errors.apply(false).byBootstrap());
        this.centres = new Lazy<>(() -> errors.apply(true).centres());
        this.correctedSandwich = new Lazy<>(() -> errors.apply(true).bySandwich());
        this.correctedBootstrap = new Lazy<>(() -> errors.apply(true).byBootstrap());
    }

    /** Returns the values of the index, after any transform in the formula; NaN for a row that has none. */
    public double[] index() {
        return index.clone();
    }

    /** Returns one coefficient at each value of the index: NaN where the window is empty or drops the term. */
    public double[] values(String name) {
        return values[position(name)].clone();
    }

    /**
     * Returns the sandwich standard errors: the diagonal of A⁻¹(Σ ψψ′)A⁻¹, with A = Σ K w Z Z′ and ψ = K w Z e/(1 − H)
     * from the weighted fit at that point.
     *
     * <p>NaN where a coefficient rests on a row that the window fits exactly. A two-step coefficient gets its bootstrap
     * standard errors, which count the noise of both steps. Beyond 2,048 points they may be interpolated, to a checked
     * relative error of 1e-8, or of 1e-4 under a compact kernel and in nearly singular windows.
     */
    public Prediction standardErrors(String name) {
        return of(sandwich, position(name));
    }

    /** Returns the standard errors over the recipe's bootstrap resamples, with the propensities held fixed. */
    public Prediction bootstrapStandardErrors(String name) {
        return of(bootstrap, position(name));
    }

    /**
     * Returns pointwise limits that allow for bias: the local quadratic fit at the same bandwidth, plus or minus z times
     * its own sandwich error (Calonico, Cattaneo and Farrell 2018). That fit is not augmented, and a kernel
     * propensity's own bias is taken out of its weights. So the limits are not centred on {@link #values}.
     */
    public Band pointwiseBand(String name) {
        return band(centres.get(), correctedSandwich.get(), position(name), List.of());
    }

    /**
     * As {@link #pointwiseBand}, with errors from the wild bootstrap. Under the residual bootstrap it is the band of Wong
     * et al. (2009): {@link #values} plus or minus z times {@link #bootstrapStandardErrors}, which ignores bias.
     */
    public Band pointwiseBootstrapBand(String name) {
        if (wild) {
            return band(centres.get(), correctedBootstrap.get(), position(name), List.of());
        }
        Warning uncalibrated = Code.UNCALIBRATED.warning(
                "The residual bootstrap's band ignores bias and needs noise that does not vary, so it covers less often"
                        + " than its level; use the wild bootstrap unless the aim is to follow the paper.");
        return band(values, bootstrap.get(), position(name), List.of(uncalibrated));
    }

    /** Returns what went wrong at which number of points, and what to do about it; empty if nothing did. */
    @Override
    public List<Warning> codedWarnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "Coefficients[names=" + names + ", points=" + index.length + ", warnings=" + warnings + "]";
    }

    private int position(String name) {
        return TermNames.indexOf(names, Options.required("name", name));
    }

    private static Prediction of(Lazy<Curves> errors, int term) {
        return new Prediction(errors.get().values()[term], errors.get().warnings());
    }

    private Band band(double[][] middles, Curves errors, int term, List<Warning> more) {
        double critical = Estimate.normal(0, 1, level).upper();
        double[] se = errors.values()[term];
        return new Band(
                middles[term],
                Columns.plus(middles[term], -critical, se),
                Columns.plus(middles[term], critical, se),
                level,
                Fit.join(errors.warnings(), more));
    }
}
