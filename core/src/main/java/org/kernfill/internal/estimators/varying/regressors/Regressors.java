package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;

/**
 * The columns that the coefficients multiply, on the complete rows.
 *
 * <p>Beside an intercept, which is always the first column, the others are centred. That changes no fit, and keeps a
 * covariate with a large offset (a year, a timestamp) from looking like a copy of the intercept.
 */
public final class Regressors {
    private final double[][] given;
    private final double[][] centred;
    private final double[] centres;
    private final double[] weights;
    private final boolean intercept;

    public Regressors(double[][] columns, boolean intercept, double[] weights) {
        this.given = columns;
        this.intercept = intercept;
        this.weights = weights;
        this.centres = new double[columns.length];
        this.centred = columns.clone();
        for (int term = 1; intercept && term < columns.length; term++) {
            centres[term] = Weighted.mean(columns[term], weights);
            centred[term] = Columns.shifted(columns[term], -centres[term]);
        }
    }

    public int count() {
        return given.length;
    }

    boolean hasIntercept() {
        return intercept;
    }

    public double[] given(int term) {
        return given[term];
    }

    public double[] centred(int term) {
        return centred[term];
    }

    public double centre(int term) {
        return centres[term];
    }

    /** The given columns, in ascending order, as a model of their own. */
    public Regressors only(int... terms) {
        double[][] kept = Arrays.stream(terms).mapToObj(term -> given[term]).toArray(double[][]::new);
        return new Regressors(kept, intercept && terms[0] == 0, weights);
    }

    /** The combination of the centred columns' coefficients that is the coefficient of a given column. */
    public double[] contrast(int term) {
        double[] contrast = new double[count()];
        if (intercept && term == 0) {
            Arrays.setAll(contrast, other -> -centres[other]);
        }
        contrast[term] = 1;
        return contrast;
    }

    /** One row of the centred columns. */
    public double[] row(int row) {
        double[] values = new double[count()];
        for (int term = 0; term < values.length; term++) {
            values[term] = centred[term][row];
        }
        return values;
    }
}
