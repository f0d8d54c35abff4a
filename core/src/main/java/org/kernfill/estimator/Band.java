package org.kernfill.estimator;

import java.util.List;
import org.kernfill.Warned;
import org.kernfill.Warning;

/** Confidence limits for a curve at each row of a table; NaN where they cannot be had, which a warning explains. */
public final class Band implements Warned {
    private final double[] center;
    private final double[] lower;
    private final double[] upper;
    private final double level;
    private final List<Warning> warnings;

    /** Takes the arrays over. */
    Band(double[] center, double[] lower, double[] upper, double level, List<Warning> warnings) {
        this.center = center;
        this.lower = lower;
        this.upper = upper;
        this.level = level;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the curve that the band is built around. A band that corrects for bias is not centred on the fit. */
    public double[] center() {
        return center.clone();
    }

    /** Returns the lower limits. */
    public double[] lower() {
        return lower.clone();
    }

    /** Returns the upper limits. */
    public double[] upper() {
        return upper.clone();
    }

    /** Returns the nominal coverage, such as 0.95. */
    public double level() {
        return level;
    }

    /** Returns what went wrong at which number of rows, and what to do about it; empty if nothing did. */
    @Override
    public List<Warning> codedWarnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "Band[rows=" + center.length + ", level=" + level + ", warnings=" + warnings + "]";
    }
}
