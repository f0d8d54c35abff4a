package org.kernfill.internal.engine.rows;

import java.util.List;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.Kernel;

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
        return new Rows(columns, Columns.ones(columns[0].length));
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
            selected[term] = Columns.gather(columns[term], rows);
        }
        return new Rows(selected, Columns.gather(weights, rows));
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

    /** The rows grouped by equal values in every term. */
    public Groups groups() {
        return Groups.of(size(), columns);
    }

    /** The rows grouped by their discrete terms. */
    public Groups cells(List<Kernel> kernels) {
        return terms(Terms.discrete(kernels)).groups();
    }

    /** The order of the rows by their first continuous term, if there is one; ties keep their own order. */
    public int[] order(List<Kernel> kernels) {
        int[] continuous = Terms.continuous(kernels);
        return continuous.length == 0 ? Sorting.identity(size()) : Sorting.order(columns[continuous[0]]);
    }

    /** The indices of the rows with positive weight. */
    public int[] positive() {
        return Columns.where(weights.length, row -> weights[row] > 0);
    }
}
