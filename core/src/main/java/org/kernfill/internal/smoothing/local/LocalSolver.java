package org.kernfill.internal.smoothing.local;

import java.util.Arrays;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.numeric.Monomials;
import org.kernfill.internal.numeric.OrderedSolver;

/** Turns one query's moments into its local polynomial. Mutable, so each visitor has its own. */
final class LocalSolver {
    final int size;
    final OrderedSolver solver;

    private final SumPlan plan;
    /** For each entry of the normal matrix, the moment that it holds. */
    final int[] entries;

    private final double[] coefficients;
    private final double[] intercept;

    LocalSolver(SumPlan plan, int degree) {
        this.plan = plan;
        Monomials monomials = plan.monomials();
        size = monomials.variables() == 0 ? 1 : monomials.count(degree);
        entries = new int[size * size];
        for (int entry = 0; entry < entries.length; entry++) {
            entries[entry] = monomials.product(entry / size, entry % size);
        }

        solver = new OrderedSolver(size);
        coefficients = new double[size];
        intercept = new double[size];
    }

    /** Takes a query's moments; false if its window is empty. */
    boolean load(double[] moments) {
        if (size > 1 && moments[0] > 0) {
            solver.factor(moments, entries, 1);
        }
        return moments[0] > 0;
    }

    boolean isSingular() {
        return size > 1 && solver.rank() < size;
    }

    /** The polynomial of one response, in the plan's units. The array is reused. */
    double[] coefficients(double[] moments, int response) {
        if (size == 1) {
            coefficients[0] = moments[response + 1] / moments[0];
        } else {
            System.arraycopy(moments, plan.offset(response), coefficients, 0, size);
            solver.solve(coefficients);
        }
        return coefficients;
    }

    /** The polynomial that, times a donor's weight, is that donor's share in the fit. The array is reused. */
    double[] interceptRow(double[] moments) {
        if (size == 1) {
            intercept[0] = 1 / moments[0];
        } else {
            Arrays.fill(intercept, 0);
            intercept[0] = 1;
            solver.solve(intercept);
        }
        return intercept;
    }

    /** Adds the fit's derivative in each moment; {@link #coefficients} of response 0 must be at hand. */
    void addDerivatives(double[] moments, double[] derivatives) {
        double[] row = interceptRow(moments);
        for (int a = 0; a < size; a++) {
            derivatives[plan.offset(0) + a] += row[a];
            for (int b = 0; b < size; b++) {
                derivatives[entries[a * size + b]] -= row[a] * coefficients[b];
            }
        }
    }
}
