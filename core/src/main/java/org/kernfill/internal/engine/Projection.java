package org.kernfill.internal.engine;

import java.util.Arrays;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.OrderedSolver;

/** Weighted least squares on fixed columns, factored once. Aliased columns are dropped. Not thread-safe. */
public final class Projection {
    private final double[][] columns;
    private final double[][] weighted;
    private final OrderedSolver solver;

    public Projection(Job job, double[][] columns, double[] weights) {
        this.columns = columns;
        weighted = new double[columns.length][];
        Arrays.setAll(weighted, column -> Columns.product(columns[column], weights));
        solver = new OrderedSolver(columns.length);
        solver.factor(CrossProducts.of(job, columns, weights));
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
