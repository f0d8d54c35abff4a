package org.kernfill.internal.smoothing.local;

import java.util.Arrays;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.rows.Pairs;

/**
 * Multiplies each weight of a row by a polynomial in the donor's offsets from the query. It takes the donors a tile at a
 * time, in short loops that the compiler vectorises. For one thread.
 */
final class RowPolynomial {
    private static final int TILE = 128;

    private final Pairs pairs;
    private final SumPlan plan;
    private final int[] donors = new int[TILE];
    private final double[] sums = new double[TILE];

    /** By monomial and donor of the tile. The offsets are monomials 1, 2, …. */
    private final double[][] monomials;

    /** For these pairs, in the units of a plan over the same donors in any order. */
    RowPolynomial(Pairs pairs, SumPlan plan, int size) {
        this.pairs = pairs;
        this.plan = plan;
        monomials = new double[size][TILE];
    }

    void multiply(WeightRow row, double[] coefficients) {
        double[] weights = row.weights();
        for (int next = 0; next < row.size(); ) {
            int count = 0;
            while (next < row.size() && count < TILE) {
                donors[count] = row.donor(next++);
                count += weights[donors[count]] == 0 ? 0 : 1;
            }
            evaluate(row.query(), coefficients, count);
            for (int i = 0; i < count; i++) {
                weights[donors[i]] *= sums[i];
            }
        }
    }

    private void evaluate(int query, double[] coefficients, int count) {
        Arrays.fill(sums, coefficients[0]);
        for (int m = 1; m < monomials.length; m++) {
            int variable = plan.monomials().variable(m);
            if (m == 1 + variable) {
                offsets(query, pairs.continuous[variable], monomials[m], count);
            } else {
                multiply(monomials[plan.monomials().parent(m)], monomials[1 + variable], monomials[m], count);
            }
            add(coefficients[m], monomials[m], sums, count);
        }
    }

    private void offsets(int query, int term, double[] out, int count) {
        double[] column = pairs.donors().column(term);
        double x = pairs.queries().column(term)[query];
        double unit = plan.unit(term);
        for (int i = 0; i < count; i++) {
            out[i] = column[donors[i]] - x;
        }
        for (int i = 0; i < count; i++) {
            out[i] /= unit;
        }
    }

    private static void multiply(double[] left, double[] right, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = left[i] * right[i];
        }
    }

    private static void add(double factor, double[] values, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] += factor * values[i];
        }
    }
}
