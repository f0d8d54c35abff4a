package org.kernfill.estimator;

import java.util.List;

/** One value for each row of a table, with the warnings that computing them raised. */
public final class Prediction {
    private final double[] values;
    private final List<String> warnings;

    /** Takes the array over. */
    Prediction(double[] values, List<String> warnings) {
        this.values = values;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the values in row order: NaN where there is no value. */
    public double[] values() {
        return values.clone();
    }

    /** Returns what went wrong at which number of rows, and what to do about it; empty if nothing did. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "Prediction[rows=" + values.length + ", warnings=" + warnings + "]";
    }
}
