package org.kernfill.estimator;

import java.util.List;
import org.kernfill.Warned;
import org.kernfill.Warning;

/** One value for each row of a table, with the warnings that computing them raised. */
public final class Prediction implements Warned {
    private final double[] values;
    private final List<Warning> warnings;

    /** Takes the array over. */
    Prediction(double[] values, List<Warning> warnings) {
        this.values = values;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the values in row order: NaN where there is no value. */
    public double[] values() {
        return values.clone();
    }

    /** Returns what went wrong at which number of rows, and what to do about it; empty if nothing did. */
    @Override
    public List<Warning> codedWarnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "Prediction[rows=" + values.length + ", warnings=" + warnings + "]";
    }
}
