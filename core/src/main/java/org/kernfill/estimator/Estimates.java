package org.kernfill.estimator;

import java.util.List;
import org.kernfill.Warned;
import org.kernfill.Warning;
import org.kernfill.model.Estimate;

/** Several estimates, each with its own interval, in the order asked for. A warning explains every NaN. */
public final class Estimates implements Warned {
    private final List<Estimate> estimates;
    private final List<Warning> warnings;

    Estimates(List<Estimate> estimates, List<Warning> warnings) {
        this.estimates = List.copyOf(estimates);
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the estimates one by one. */
    public List<Estimate> asList() {
        return estimates;
    }

    /** Returns the point estimates. */
    public double[] values() {
        return estimates.stream().mapToDouble(Estimate::value).toArray();
    }

    /** Returns the standard errors. */
    public double[] standardErrors() {
        return estimates.stream().mapToDouble(Estimate::standardError).toArray();
    }

    /** Returns the lower limits. */
    public double[] lower() {
        return estimates.stream().mapToDouble(Estimate::lower).toArray();
    }

    /** Returns the upper limits. */
    public double[] upper() {
        return estimates.stream().mapToDouble(Estimate::upper).toArray();
    }

    /** Returns how many estimates lack what, and what to do about it; empty if none does. */
    @Override
    public List<Warning> codedWarnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return estimates.toString();
    }
}
