package org.kernfill.internal.numeric;

import java.util.Arrays;

/** A weighted empirical distribution function. Under negative masses it is the running maximum, within [0, 1]. */
public final class StepFunction {
    /** Heights within this of a probability count as reaching it. */
    public static final double SLACK = 1e-12;

    private final double[] jumps;
    private final double[] heights;

    private StepFunction(double[] jumps, double[] heights) {
        this.jumps = jumps;
        this.heights = heights;
    }

    /** The masses are scaled to add up to {@code end}, so that rounding cannot keep the function from reaching it. */
    public static StepFunction of(double[] values, double[] masses, double end) {
        double[] sorted = values.clone();
        int[] order = Sorting.identity(values.length);
        Sorting.sort(sorted, order);
        return ofSorted(sorted, Columns.gather(masses, order), end);
    }

    /** As {@link #of}, for values in rising order. It overwrites the masses. */
    public static StepFunction ofSorted(double[] values, double[] masses, double end) {
        double[] jumps = new double[values.length];
        int count = 0;
        double sum = 0;
        double lost = 0;
        for (int i = 0; i < values.length; i++) {
            // Compensated, since a million plain additions can err by more than the slack.
            double term = masses[i] - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
            if (i == values.length - 1 || values[i + 1] != values[i]) {
                // Adding zero turns −0 into 0.
                jumps[count] = values[i] + 0.0;
                masses[count++] = sum;
            }
        }
        double[] heights = new double[count];
        double highest = 0;
        for (int i = 0; i < count; i++) {
            highest = Math.max(highest, Math.min(1, masses[i] / sum * end));
            heights[i] = highest;
        }
        return new StepFunction(count == jumps.length ? jumps : Arrays.copyOf(jumps, count), heights);
    }

    /** The distinct values, in rising order. */
    public double[] jumps() {
        return jumps;
    }

    public double at(double value) {
        int passed = Bisection.firstAbove(jumps, 0, jumps.length, value);
        return passed == 0 ? 0 : heights[passed - 1];
    }

    /** The smallest jump at which the function reaches the probability; NaN if it never does. */
    public double quantile(double probability) {
        int first = Bisection.firstAbove(heights, 0, heights.length, probability - SLACK);
        return first == jumps.length ? Double.NaN : jumps[first];
    }
}
