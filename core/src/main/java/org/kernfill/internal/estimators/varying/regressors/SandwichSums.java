package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;

/**
 * Sums the squared influence of each row of a window on its coefficients. One instance serves one thread.
 *
 * <p>The work is staged in short loops over buffers that share one index, the only shape that the JIT compiler
 * vectorises.
 */
final class SandwichSums {
    private static final int TILE = 256;

    /** A row with 1 − H below this is fitted exactly, and its residual says nothing of its variance. */
    private static final double EXACT_FIT = 1e-7;

    /** The share of a coefficient's squared weights that such rows may hold, as rounding error. */
    private static final double NEGLIGIBLE = 1e-12;

    /** A solved window: the solution and the inverse of the equations once divided by their total weight. */
    @SuppressWarnings("ArrayRecordComponent")
    record SolvedWindow(double point, double[] solution, double[] inverse, double logMass) {}

    private final RegressorRows complete;
    private final int terms;
    private final double perUnit;
    /** Z by unknown: the regressors, then the same times each power of the distance. */
    private final double[][] design;

    private final double[][] effects;
    private final double[][] squares;
    private final double[] distance = new double[TILE];
    private final double[] share = new double[TILE];
    private final double[] residual = new double[TILE];
    private final double[] slack = new double[TILE];
    private final double[] slopeEffect = new double[TILE];
    private final double[] exactlyFitted;

    SandwichSums(RegressorRows complete, int unknowns, double unit) {
        this.complete = complete;
        this.terms = complete.regressors().count();
        this.perUnit = 1 / unit;
        this.design = new double[unknowns][TILE];
        this.effects = new double[terms][TILE];
        this.squares = new double[terms][TILE];
        this.exactlyFitted = new double[terms];
    }

    double[] variances(SolvedWindow window, double[] weights, int from, int to, double logScale) {
        double scale = Math.exp(logScale - window.logMass());
        int used = Math.min(TILE, to - from);
        for (double[] sums : squares) {
            Arrays.fill(sums, 0, used, 0);
        }
        Arrays.fill(exactlyFitted, 0);
        for (int start = from; start < to; start += TILE) {
            int length = Math.min(TILE, to - start);
            load(window.point(), weights, scale, start, length);
            solveRows(window, length);
            inflateResiduals(length);
            for (int term = 0; term < terms; term++) {
                addSquares(squares[term], effects[term], residual, length);
            }
        }
        double[] variances = new double[terms];
        for (int term = 0; term < terms; term++) {
            for (int i = 0; i < used; i++) {
                variances[term] += squares[term][i];
            }
            if (exactlyFitted[term] > 0 && exactlyFitted[term] > NEGLIGIBLE * inverseVariance(window, term)) {
                variances[term] = Double.NaN;
            }
        }
        return variances;
    }

    private void load(double point, double[] weights, double scale, int start, int length) {
        System.arraycopy(complete.index(), start, distance, 0, length);
        System.arraycopy(weights, start, share, 0, length);
        System.arraycopy(complete.response(), start, residual, 0, length);
        for (int term = 0; term < terms; term++) {
            System.arraycopy(complete.regressors().centred(term), start, design[term], 0, length);
        }
        rescale(distance, point, perUnit, length);
        rescale(share, 0, scale, length);
        for (int unknown = terms; unknown < design.length; unknown++) {
            Arrays.fill(design[unknown], 0, length, 0);
            addProducts(design[unknown], design[unknown - terms], distance, length);
        }
    }

    /** Leaves e in the residuals, Z′A⁻¹Z in the slack, and the level part of A⁻¹Z in the effects. */
    private void solveRows(SolvedWindow window, int length) {
        double[] solution = window.solution();
        Arrays.fill(slack, 0, length, 0);
        for (int unknown = 0; unknown < design.length; unknown++) {
            addMultiple(residual, design[unknown], -solution[unknown], length);
            double[] effect = unknown < terms ? effects[unknown] : slopeEffect;
            Arrays.fill(effect, 0, length, 0);
            for (int other = 0; other < design.length; other++) {
                addMultiple(effect, design[other], window.inverse()[unknown * design.length + other], length);
            }
            addProducts(slack, design[unknown], effect, length);
        }
        for (int term = 1; complete.regressors().hasIntercept() && term < terms; term++) {
            addMultiple(effects[0], effects[term], -complete.regressors().centre(term), length);
        }
    }

    /** Turns e into K w e/(1 − H). */
    private void inflateResiduals(int length) {
        complement(slack, share, length);
        for (int i = 0; i < length; i++) {
            if (Math.abs(slack[i]) < EXACT_FIT) {
                for (int term = 0; term < terms; term++) {
                    exactlyFitted[term] += Math.abs(share[i]) * effects[term][i] * effects[term][i];
                }
                slack[i] = Double.POSITIVE_INFINITY;
            }
        }
        inflate(residual, share, slack, length);
    }

    /** Σ K w effect² over the window, which is the coefficient's diagonal entry of A⁻¹. */
    private double inverseVariance(SolvedWindow window, int term) {
        double[] contrast = complete.regressors().contrast(term);
        double sum = 0;
        for (int row = 0; row < terms; row++) {
            for (int column = 0; column < terms; column++) {
                sum += contrast[row] * window.inverse()[row * design.length + column] * contrast[column];
            }
        }
        return Math.abs(sum);
    }

    private static void rescale(double[] values, double origin, double factor, int length) {
        for (int i = 0; i < length; i++) {
            values[i] = (values[i] - origin) * factor;
        }
    }

    private static void addMultiple(double[] sums, double[] values, double factor, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] += values[i] * factor;
        }
    }

    private static void addProducts(double[] sums, double[] left, double[] right, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] += left[i] * right[i];
        }
    }

    private static void complement(double[] values, double[] factors, int length) {
        for (int i = 0; i < length; i++) {
            values[i] = 1 - values[i] * factors[i];
        }
    }

    private static void inflate(double[] values, double[] factors, double[] divisors, int length) {
        for (int i = 0; i < length; i++) {
            values[i] = values[i] * factors[i] / divisors[i];
        }
    }

    private static void addSquares(double[] sums, double[] left, double[] right, int length) {
        for (int i = 0; i < length; i++) {
            double product = left[i] * right[i];
            sums[i] += product * product;
        }
    }
}
