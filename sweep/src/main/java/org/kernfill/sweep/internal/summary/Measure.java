package org.kernfill.sweep.internal.summary;

import java.util.List;
import java.util.OptionalDouble;

/** A metric of one estimator, which gives one row of the result. */
public record Measure(
        String estimator,
        String metric,
        List<String> quantities,
        Statistic statistic,
        double scale,
        OptionalDouble published) {}
