package org.kernfill.internal.numeric;

import java.util.function.IntPredicate;

/** Binary search. */
public final class Bisection {
    private Bisection() {}

    /** The first index in [from, to) that passes a test which all later ones pass too; {@code to} if none does. */
    public static int first(int from, int to, IntPredicate passes) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (passes.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** As {@link #first}, and quicker if the answer is near {@code from}. */
    public static int firstNear(int from, int to, IntPredicate passes) {
        int low = from;
        for (int step = 1; step <= to - low; step *= 2) {
            if (passes.test(low + step - 1)) {
                return first(low, low + step - 1, passes);
            }
            low += step;
        }
        return first(low, to, passes);
    }

    /** The first index in [from, to) whose value exceeds the target, for values that never fall. */
    public static int firstAbove(double[] values, int from, int to, double target) {
        return first(from, to, index -> values[index] > target);
    }

    /** The first of all the values that is the target or more. */
    public static int firstAtLeast(double[] values, double target) {
        return first(0, values.length, index -> values[index] >= target);
    }

    /** How many of the first few rising values are below a finite target. It has no branch that could be mispredicted. */
    public static int countBelow(double[] values, int count, double target) {
        int below = 0;
        for (int left = count; left > 0; left >>>= 1) {
            int half = (left + 1) >>> 1;
            // The sign of the difference masks the step; adding zero turns −0 into 0.
            below += half & (int) (Double.doubleToRawLongBits(values[below + half - 1] - target + 0.0) >> 63);
        }
        return below;
    }
}
