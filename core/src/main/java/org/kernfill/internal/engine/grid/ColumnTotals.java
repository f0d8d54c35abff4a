package org.kernfill.internal.engine.grid;

import org.kernfill.internal.engine.run.Job;

/** What is known of each column over all donors, those out of a grid's reach included. Immutable. */
final class ColumnTotals {
    private final double[] absolute;
    private final boolean[] hasNegative;

    ColumnTotals(Job job, GridProblem problem) {
        absolute = new double[problem.columns];
        hasNegative = new boolean[problem.columns];
        job.forEach(problem.columns, column -> add(problem, column));
    }

    private void add(GridProblem problem, int column) {
        double[] weights = problem.given(0);
        double[] values = problem.given(column);
        double scale = 1 / problem.pairs.prepared.weightUnit();
        double total = 0;
        long signs = 0;
        for (int donor : problem.pairs.prepared.positive()) {
            total += weights[donor] * scale * (column == 0 ? 1 : Math.abs(values[donor]));
            // Adding zero turns −0 into 0.
            signs |= Double.doubleToRawLongBits(values[donor] + 0.0);
        }
        absolute[column] = total;
        hasNegative[column] = signs < 0;
    }

    /** Σ|value|. */
    double absolute(int column) {
        return absolute[column];
    }

    /** The least that an output can be. It keeps a grid's error from turning a share of nearly 0 into a negative one. */
    double floor(GridProblem.Output output) {
        return hasNegative[output.column()] || output.degree() > 0 || output.isDerived() ? Double.NEGATIVE_INFINITY : 0;
    }
}
