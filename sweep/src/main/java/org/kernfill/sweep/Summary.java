package org.kernfill.sweep;

import java.util.Map;
import java.util.OptionalDouble;

/** One row of a sweep's table: one metric of one estimator in one scenario. */
public final class Summary {
    private final Map<String, String> scenario;
    private final String estimator;
    private final Metric metric;
    private final Statistic.Figure figure;
    private final int replications;

    Summary(Map<String, String> scenario, Scenario.Measure measure, Sums sums) {
        this.scenario = scenario;
        this.estimator = measure.estimator();
        this.metric = measure.metric();
        this.figure = metric.statistic().summarise(sums);
        this.replications = sums.count();
    }

    /** Returns the scenario's labels. */
    public Map<String, String> scenario() {
        return scenario;
    }

    /** Returns the estimator's name. */
    public String estimator() {
        return estimator;
    }

    /** Returns the metric's name. */
    public String metric() {
        return metric.name();
    }

    /** Returns the metric's value; NaN, with a warning, if too few replications gave an answer. */
    public double value() {
        return metric.scale() * figure.value();
    }

    /** Returns the value's Monte Carlo standard error; NaN, with a warning, if too few replications gave an answer. */
    public double mcse() {
        return metric.scale() * figure.standardError();
    }

    /** Returns the published figure, if the study gives one. */
    public OptionalDouble published() {
        return metric.published();
    }

    /** Returns how many replications the value rests on. */
    public int replications() {
        return replications;
    }

    @Override
    public String toString() {
        return scenario + " " + estimator + " " + metric() + " = " + value() + " (" + mcse() + ") from " + replications;
    }
}
