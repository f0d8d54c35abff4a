package org.kernfill.internal.numeric;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Arithmetic on whole columns; each result is a new array. */
public final class Columns {
    private Columns() {}

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The sum of products over the length of the first column. */
    public static double dot(double[] left, double[] right) {
        // One running sum would wait for each addition in turn.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int whole = left.length & -4;
        for (int i = 0; i < whole; i += 4) {
            first += left[i] * right[i];
            second += left[i + 1] * right[i + 1];
            third += left[i + 2] * right[i + 2];
            fourth += left[i + 3] * right[i + 3];
        }
        double sum = (first + second) + (third + fourth);
        for (int i = whole; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    public static double[] filled(int count, double value) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }

    public static double[] ones(int count) {
        return filled(count, 1);
    }

    /** The values at these indices, in their order. */
    public static double[] gather(double[] values, int[] indices) {
        double[] gathered = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            gathered[i] = values[indices[i]];
        }
        return gathered;
    }

    public static int[] gather(int[] values, int[] indices) {
        int[] gathered = new int[indices.length];
        Arrays.setAll(gathered, i -> values[indices[i]]);
        return gathered;
    }

    /** The indices below {@code count} that pass a test. A single prediction calls it, so it allocates less than a stream. */
    public static int[] where(int count, IntPredicate passes) {
        int[] indices = new int[count];
        int found = 0;
        for (int i = 0; i < count; i++) {
            if (passes.test(i)) {
                indices[found++] = i;
            }
        }
        return found == count ? indices : Arrays.copyOf(indices, found);
    }

    /** Those of some rows whose value lies from low to high. */
    public static int[] filter(int[] rows, double[] column, double low, double high) {
        int[] kept = new int[rows.length];
        int found = 0;
        for (int row : rows) {
            kept[found] = row;
            found += column[row] >= low && column[row] <= high ? 1 : 0;
        }
        return found == rows.length ? rows : Arrays.copyOf(kept, found);
    }

    /** The sum of the values up to and including each. */
    public static double[] running(double[] values) {
        double[] running = values.clone();
        for (int i = 1; i < running.length; i++) {
            running[i] += running[i - 1];
        }
        return running;
    }

    public static double sumOfSquares(double[] values, double[] weights) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i] * values[i];
        }
        return sum;
    }

    public static double[] scaled(double factor, double[] values) {
        return plus(new double[values.length], factor, values);
    }

    public static double[] shifted(double[] values, double shift) {
        double[] result = new double[values.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = values[i] + shift;
        }
        return result;
    }

    public static double[] product(double[] left, double[] right) {
        double[] result = new double[left.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = left[i] * right[i];
        }
        return result;
    }

    /** {@code base + factor * step}. */
    public static double[] plus(double[] base, double factor, double[] step) {
        double[] result = new double[base.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = base[i] + factor * step[i];
        }
        return result;
    }
}
