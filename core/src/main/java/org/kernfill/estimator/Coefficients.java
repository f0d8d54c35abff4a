package org.kernfill.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.Warning;
import org.kernfill.internal.sample.TermNames;
import org.kernfill.internal.varying.Curves;
import org.kernfill.internal.varying.inference.CoefficientErrors;
import org.kernfill.model.Estimate;

/**
 * The coefficients of a {@link VaryingFit} at some values of the index. Standard errors and bands are computed for all
 * coefficients on the first request for one.
 */
public final class Coefficients {
    private final List<String> names;
    private final double[] index;
    private final double level;
    private final double[][] values;
    private final List<Warning> warnings;
    private final Lazy<Curves> sandwich;
    private final Lazy<Curves> bootstrap;

    /** Takes the arrays over. */
    Coefficients(
            List<String> names,
            double[] index,
            double[][] values,
            Supplier<CoefficientErrors> errors,
            double level,
            List<Warning> warnings) {
        this.names = names;
        this.index = index;
        this.level = level;
        this.values = values;
        this.warnings = warnings;
        this.sandwich = new Lazy<>(() -> errors.get().bySandwich());
        this.bootstrap = new Lazy<>(() -> errors.get().byBootstrap());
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

    /** Returns the pointwise band of normal limits from {@link #standardErrors}. It does not allow for bias. */
    public Band pointwiseBand(String name) {
        return band(sandwich, position(name));
    }

    /** Returns the pointwise band of normal limits from {@link #bootstrapStandardErrors} (Wong et al., 2009). */
    public Band pointwiseBootstrapBand(String name) {
        return band(bootstrap, position(name));
    }

    /** Returns what went wrong at which number of points, and what to do about it; empty if nothing did. */
    public List<String> warnings() {
        return codedWarnings().stream().map(Warning::text).toList();
    }

    /** Returns {@link #warnings()} with their codes. */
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

    private Band band(Lazy<Curves> errors, int term) {
        double critical = Estimate.normal(0, 1, level).upper();
        double[] se = errors.get().values()[term];
        double[] lower = new double[index.length];
        double[] upper = new double[index.length];
        Arrays.setAll(lower, point -> values[term][point] - critical * se[point]);
        Arrays.setAll(upper, point -> values[term][point] + critical * se[point]);
        return new Band(values[term], lower, upper, level, errors.get().warnings());
    }
}
