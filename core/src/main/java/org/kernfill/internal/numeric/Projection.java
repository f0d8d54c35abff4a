package org.kernfill.internal.numeric;

import java.util.Arrays;

/** Weighted least squares on fixed columns, factored once. Aliased columns are dropped. Not thread-safe. */
public final class Projection {
    private final double[][] columns;
    private final double[][] weighted;
    private final OrderedSolver solver;

    public Projection(double[][] columns, double[] weights) {
        int size = columns.length;
        this.columns = columns;
        this.weighted = new double[size][];
        double[] gram = new double[size * size];
        for (int row = 0; row < size; row++) {
            weighted[row] = Columns.product(columns[row], weights);
            for (int column = 0; column <= row; column++) {
                gram[row * size + column] = Columns.dot(weighted[row], columns[column]);
                gram[column * size + row] = gram[row * size + column];
            }
        }
        this.solver = new OrderedSolver(size);
        solver.factor(gram);
    }

    public double[] coefficients(double[] response) {
        double[] coefficients = new double[columns.length];
        for (int column = 0; column < columns.length; column++) {
            coefficients[column] = Columns.dot(weighted[column], response);
        }
        solver.solve(coefficients);
        return coefficients;
    }

    /** Weights on the rows, as near to none as can be, under which each column has the same total as under these. */
    public double[] matching(double[] masses) {
        double[] totals = new double[columns.length];
        Arrays.setAll(totals, column -> Columns.dot(columns[column], masses));
        solver.solve(totals);
        double[] matched = new double[masses.length];
        for (int column = 0; column < columns.length; column++) {
            double total = totals[column];
            double[] values = weighted[column];
            for (int row = 0; row < matched.length; row++) {
                matched[row] += total * values[row];
            }
        }
        return matched;
    }

    /** The share of each row's own response in its fitted value. */
    public double[] leverages() {
        double[] leverages = new double[columns[0].length];
        double[] solved = new double[columns.length];
        for (int row = 0; row < leverages.length; row++) {
            for (int column = 0; column < solved.length; column++) {
                solved[column] = columns[column][row];
            }
            solver.solve(solved);
            for (int column = 0; column < solved.length; column++) {
                leverages[row] += weighted[column][row] * solved[column];
            }
        }
        return leverages;
    }

    public double[] residuals(double[] response) {
        double[] coefficients = coefficients(response);
        double[] residuals = response.clone();
        for (int column = 0; column < columns.length; column++) {
            double coefficient = coefficients[column];
            double[] values = columns[column];
            for (int row = 0; row < residuals.length; row++) {
                residuals[row] -= coefficient * values[row];
            }
        }
        return residuals;
    }
}
