package org.kernfill.internal.varying;

/** Arithmetic on whole columns; each result is a new array. */
final class Columns {
    private Columns() {}

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The sum of products over the length of the first column. */
    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    static double mean(double[] values, double[] weights) {
        return dot(values, weights) / sum(weights);
    }

    static double sumOfSquares(double[] values, double[] weights) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i] * values[i];
        }
        return sum;
    }

    static double[] shifted(double[] values, double shift) {
        double[] result = new double[values.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = values[i] + shift;
        }
        return result;
    }

    static double[] product(double[] left, double[] right) {
        double[] result = new double[left.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = left[i] * right[i];
        }
        return result;
    }

    /** {@code base + factor * step}. */
    static double[] plus(double[] base, double factor, double[] step) {
        double[] result = new double[base.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = base[i] + factor * step[i];
        }
        return result;
    }
}
