package org.kernfill.cli.command.model;

import java.util.Arrays;

/** Unweighted sample quantiles, for summaries and figures. */
final class Quantiles {
    private Quantiles() {}

    /** Interpolates between order statistics, as R's default does. NaN is left out, and no values give NaN. */
    static double[] of(double[] values, double... probabilities) {
        double[] sorted =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
        Arrays.sort(sorted);
        return Arrays.stream(probabilities)
                .map(p -> sorted.length == 0 ? Double.NaN : interpolate(sorted, (sorted.length - 1) * p))
                .toArray();
    }

    private static double interpolate(double[] sorted, double rank) {
        int below = (int) rank;
        return below == rank ? sorted[below] : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
    }
}
