package org.kernfill.internal.varying;

import java.util.Arrays;

/**
 * The columns that the coefficients multiply, on the complete rows.
 *
 * <p>Beside an intercept, which is always the first column, the others are centred. That changes no fit, and keeps a
 * covariate with a large offset (a year, a timestamp) from looking like a copy of the intercept.
 */
final class Regressors {
    private final double[][] given;
    private final double[][] centred;
    private final double[] centres;
    private final double[] weights;
    private final boolean intercept;

    Regressors(double[][] columns, boolean intercept, double[] weights) {
        this.given = columns;
        this.intercept = intercept;
        this.weights = weights;
        this.centres = new double[columns.length];
        this.centred = columns.clone();
        for (int term = 1; intercept && term < columns.length; term++) {
            centres[term] = Columns.mean(columns[term], weights);
            centred[term] = Columns.shifted(columns[term], -centres[term]);
        }
    }

    int count() {
        return given.length;
    }

    boolean hasIntercept() {
        return intercept;
    }

    double[] given(int term) {
        return given[term];
    }

    double[] centred(int term) {
        return centred[term];
    }

    double centre(int term) {
        return centres[term];
    }

    /** The given columns, in ascending order, as a model of their own. */
    Regressors only(int... terms) {
        double[][] kept = Arrays.stream(terms).mapToObj(term -> given[term]).toArray(double[][]::new);
        return new Regressors(kept, intercept && terms[0] == 0, weights);
    }

    /** The combination of the centred columns' coefficients that is the coefficient of a given column. */
    double[] contrast(int term) {
        double[] contrast = new double[count()];
        if (intercept && term == 0) {
            Arrays.setAll(contrast, other -> -centres[other]);
        }
        contrast[term] = 1;
        return contrast;
    }

    /** One row of the centred columns. */
    double[] row(int row) {
        double[] values = new double[count()];
        for (int term = 0; term < values.length; term++) {
            values[term] = centred[term][row];
        }
        return values;
    }
}
