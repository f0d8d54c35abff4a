package org.kernfill.internal.sums;

import java.util.Arrays;

/** Covariates as one column for each term, with row weights. It shares its arrays; nobody may change them. */
public final class Rows {
    private final double[][] columns;
    private final double[] weights;

    public Rows(double[][] columns, double[] weights) {
        this.columns = columns;
        this.weights = weights;
    }

    /** Rows of weight 1; there must be at least one column. */
    public static Rows of(double[]... columns) {
        return new Rows(columns, ones(columns[0].length));
    }

    public static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** The values at these indices, in their order. */
    public static double[] gather(double[] values, int[] indices) {
        double[] gathered = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            gathered[i] = values[indices[i]];
        }
        return gathered;
    }

    public int size() {
        return weights.length;
    }

    public int termCount() {
        return columns.length;
    }

    public double[] column(int term) {
        return columns[term];
    }

    public double[] weights() {
        return weights;
    }

    /** These rows, in this order. */
    public Rows select(int[] rows) {
        double[][] selected = new double[columns.length][];
        for (int term = 0; term < columns.length; term++) {
            selected[term] = gather(columns[term], rows);
        }
        return new Rows(selected, gather(weights, rows));
    }

    public Rows withWeights(double[] newWeights) {
        return new Rows(columns, newWeights);
    }

    /** The same rows with only these terms. */
    public Rows terms(int... terms) {
        double[][] kept = new double[terms.length][];
        for (int i = 0; i < terms.length; i++) {
            kept[i] = columns[terms[i]];
        }
        return new Rows(kept, weights);
    }

    /** The indices of the rows with positive weight. */
    public int[] counted() {
        int[] rows = new int[weights.length];
        int count = 0;
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] > 0) {
                rows[count++] = row;
            }
        }
        return count == rows.length ? rows : Arrays.copyOf(rows, count);
    }
}
