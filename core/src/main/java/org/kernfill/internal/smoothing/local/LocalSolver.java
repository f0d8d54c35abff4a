package org.kernfill.internal.smoothing.local;

import java.util.Arrays;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Monomials;
import org.kernfill.internal.numeric.OrderedSolver;

/**
 * Turns one query's moments into its local fit, by weighted least squares on each regressor times each monomial in t − x.
 * A local polynomial has the one regressor 1. Unknowns are ordered by monomial and then by regressor, so that a singular
 * window loses slopes before levels, and later regressors before earlier ones.
 *
 * <p>Normal equations square a window's condition number, and their sums are only good to 1e-10. So where a term has
 * little of its square left, both the digits and the rank are in doubt, and {@link RowFits} decides from the rows. Mutable,
 * so each visitor has its own.
 */
public final class LocalSolver {
    /** A kept term is in doubt if it has less than this share of its square left. */
    private static final double SURELY_KEPT = 1e-5;

    /** A dropped one is if it has more than this, times the least share of a kept one, which magnifies its error. */
    private static final double SURELY_DROPPED = 2e-11;

    private static final double[][] NO_ROWS = {};

    /** The number of unknowns. */
    public final int size;

    /** For each entry of the normal matrix, the moment that it holds. */
    final int[] entries;

    /** By response and unknown: the moment on the right-hand side. */
    private final int[][] rights;

    private final OrderedSolver solver;
    private final double[] coefficients;
    private final double[] intercept;

    /** Whether the one equation is the mass itself, as for a local constant. It is then factored once for all. */
    private final boolean isRatio;

    private double[] moments = {};
    private double mass;

    /** By response, if the window was solved from its rows. */
    private double[][] fromRows = NO_ROWS;

    /** A local polynomial for each of the plan's columns. */
    LocalSolver(SumPlan plan, int degree) {
        this(plan, degree, 1, new int[] {0}, 0);
    }

    /**
     * @param products where the moments of each entry of XX′ begin, for its lower triangle row by row
     * @param firstRight the plan's column from which on it holds XY, for one response after another
     */
    public LocalSolver(SumPlan plan, int degree, int regressors, int[] products, int firstRight) {
        Monomials monomials = plan.monomials();
        size = regressors * (monomials.variables() == 0 ? 1 : monomials.count(degree));
        entries = new int[size * size];
        rights = new int[(plan.columns() - firstRight) / regressors][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                int later = Math.max(row % regressors, column % regressors);
                int earlier = Math.min(row % regressors, column % regressors);
                entries[row * size + column] = products[later * (later + 1) / 2 + earlier]
                        + monomials.product(row / regressors, column / regressors);
            }
            for (int k = 0; k < rights.length; k++) {
                rights[k][row] = plan.offset(firstRight + k * regressors + row % regressors) + row / regressors;
            }
        }
        solver = new OrderedSolver(size);
        coefficients = new double[size];
        intercept = new double[size];
        isRatio = size == 1 && entries[0] == 0;
        if (isRatio) {
            solver.factor(new double[] {1});
        }
    }

    /** Takes a query's moments, which must stay as they are; false if its window is empty. */
    public boolean load(double[] sums) {
        moments = sums;
        mass = sums[0];
        fromRows = NO_ROWS;
        if (mass > 0 && !isRatio) {
            solver.factor(sums, entries, 1 / mass);
        }
        return mass > 0;
    }

    /** Takes rows that stand for a window of this mass. Their columns are the unknowns' and then the responses'. */
    void load(double[][] columns, double[] weights, double total) {
        mass = total;
        fromRows = solver.factorRows(columns, Columns.scaled(1 / total, weights));
    }

    /** The window's total weight, on the scale of its sums. */
    public double mass() {
        return mass;
    }

    /** Whether the moments are too coarse for this window. */
    public boolean isInDoubt() {
        return solver.smallestShare() < SURELY_KEPT
                || solver.largestDropped() > SURELY_DROPPED * solver.smallestShare();
    }

    public int rank() {
        return solver.rank();
    }

    public boolean isSingular() {
        return solver.rank() < size;
    }

    public boolean isDropped(int unknown) {
        return solver.isAliased(unknown);
    }

    /** The unknowns for one response, in the plan's units; 0 where dropped. The array is reused. */
    public double[] coefficients(int response) {
        if (fromRows.length > 0) {
            return fromRows[response];
        }
        for (int unknown = 0; unknown < size; unknown++) {
            coefficients[unknown] = moments[rights[response][unknown]] / mass;
        }
        if (!isRatio) {
            solver.solve(coefficients);
        }
        return coefficients;
    }

    /** The inverse of the equations, once divided by the mass, applied to a vector. That is padded with zeros if it is short. */
    public double[] solve(double[] vector) {
        double[] solution = Arrays.copyOf(vector, size);
        solver.solve(solution);
        return solution;
    }

    /** The polynomial that, times a donor's share of the mass, is its share in the fit. The array is reused. */
    double[] interceptRow() {
        Arrays.fill(intercept, 0);
        intercept[0] = 1;
        solver.solve(intercept);
        return intercept;
    }

    /** Adds the fit's derivative in each moment; {@link #coefficients} of response 0 must be at hand. */
    void addDerivatives(double[] derivatives) {
        double[] row = interceptRow();
        for (int a = 0; a < size; a++) {
            double share = row[a] / mass;
            derivatives[rights[0][a]] += share;
            for (int b = 0; b < size; b++) {
                derivatives[entries[a * size + b]] -= share * coefficients[b];
            }
        }
    }
}
