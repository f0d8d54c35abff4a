package org.kernfill.sweep;

import java.util.Map;
import java.util.OptionalDouble;
import org.kernfill.sweep.internal.summary.Measure;
import org.kernfill.sweep.internal.summary.Statistic;
import org.kernfill.sweep.internal.summary.Sums;

/** One row of a sweep's table: one metric of one estimator in one scenario. */
public final class Summary {
    private final Map<String, String> scenario;
    private final Measure measure;
    private final Statistic.Value unscaled;
    private final int replications;

    Summary(Map<String, String> scenario, Measure measure, Sums sums) {
        this.scenario = scenario;
        this.measure = measure;
        this.unscaled = measure.statistic().summarise(sums);
        this.replications = sums.count();
    }

    /** Returns the scenario's labels. */
    public Map<String, String> scenario() {
        return scenario;
    }

    /** Returns the estimator's name. */
    public String estimator() {
        return measure.estimator();
    }

    /** Returns the metric's name. */
    public String metric() {
        return measure.metric();
    }

    /** Returns the metric's value; NaN, with a warning, if too few replications gave an answer. */
    public double value() {
        return measure.scale() * unscaled.value();
    }

    /** Returns the value's Monte Carlo standard error; NaN, with a warning, if too few replications gave an answer. */
    public double mcse() {
        return measure.scale() * unscaled.standardError();
    }

    /** Returns the published figure, if the study gives one. */
    public OptionalDouble published() {
        return measure.published();
    }

    /** Returns how many replications the value rests on. */
    public int replications() {
        return replications;
    }

    @Override
    public String toString() {
        return scenario + " " + estimator() + " " + metric() + " = " + value() + " (" + mcse() + ") from "
                + replications;
    }
}
