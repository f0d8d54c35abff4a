package org.kernfill.internal.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Averages under sampling weights. A value of weight zero is never read, so it may be NaN. */
public final class Weighted {
    private Weighted() {}

    /** Exact for a constant column, and NaN if there is no weight. */
    public static double mean(double[] values, double[] weights) {
        double total = Columns.sum(weights);
        double rough = sumAbout(0, values, weights) / total;
        return rough + sumAbout(rough, values, weights) / total;
    }

    /** The {@link #mean} of the values that are not NaN. */
    public static double meanOfKnown(double[] values, double[] weights) {
        double[] known = new double[values.length];
        Arrays.setAll(known, i -> Double.isNaN(values[i]) ? 0 : weights[i]);
        return mean(values, known);
    }

    /** For each row, the mean of the other rows; NaN if they have no weight. */
    public static IntToDoubleFunction meansOfOthers(double[] values, double[] weights) {
        double total = Columns.sum(weights);
        double mean = mean(values, weights);
        return row -> {
            if (weights[row] <= total / 2) {
                return mean - weights[row] * (values[row] - mean) / (total - weights[row]);
            }
            // Taking this row out of the totals would cancel, since it holds most of the weight.
            double[] others = weights.clone();
            others[row] = 0;
            return mean(values, others);
        };
    }

    /** How many rows each weight stands for: itself if all are whole. Otherwise their scale means nothing, so 1. */
    public static DoubleUnaryOperator repeats(double[] weights) {
        return Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight)) ? weight -> weight : weight -> 1;
    }

    /** The mean squared distance from the {@link #mean}. */
    public static double variance(double[] values, double[] weights) {
        double[] deviations = Columns.shifted(values, -mean(values, weights));
        return mean(Columns.product(deviations, deviations), weights);
    }

    /** The standard error of {@link #mean}, which is sd/√n under equal weights; NaN with fewer than two values. */
    public static double standardError(double[] values, double[] weights) {
        double total = Columns.sum(weights);
        double mean = mean(values, weights);
        double squares = 0;
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (weights[i] > 0) {
                double part = weights[i] / total * (values[i] - mean);
                squares += part * part;
                count++;
            }
        }
        return count < 2 ? Double.NaN : Math.sqrt(squares * count / (count - 1));
    }

    /** Kish's (Σw)²/Σw²: the number of equally weighted rows that would be as precise. */
    public static double effectiveSize(double[] weights) {
        double total = Columns.sum(weights);
        double squares = 0;
        for (double weight : weights) {
            squares += (weight / total) * (weight / total);
        }
        return 1 / squares;
    }

    private static double sumAbout(double centre, double[] values, double[] weights) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] > 0 ? weights[i] * (values[i] - centre) : 0;
        }
        return sum;
    }
}
