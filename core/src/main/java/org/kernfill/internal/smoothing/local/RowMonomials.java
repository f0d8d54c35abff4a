package org.kernfill.internal.smoothing.local;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.rows.Pairs;

/**
 * The monomials in the offsets from the query, for the donors of a row of weights. It takes them a tile at a time, in
 * short loops that the compiler vectorises. For one thread.
 */
final class RowMonomials {
    static final int TILE = 128;

    /** The donors of the tile, all of which have weight. */
    final int[] donors = new int[TILE];

    private final Pairs pairs;
    private final SumPlan plan;

    private final double[] sums = new double[TILE];

    /** By monomial and donor of the tile. The offsets are monomials 1, 2, …. */
    final double[][] monomials;

    /** For these pairs, in the units of a plan over the same donors in any order. */
    RowMonomials(Pairs pairs, SumPlan plan, int size) {
        this.pairs = pairs;
        this.plan = plan;
        monomials = new double[size][TILE];
        Arrays.fill(monomials[0], 1);
    }

    /** Loads one tile after another, and tells the visitor how many donors it has. */
    void forEachTile(WeightRow row, IntConsumer visitor) {
        double[] weights = row.weights();
        for (int next = 0; next < row.size(); ) {
            int count = 0;
            while (next < row.size() && count < TILE) {
                donors[count] = row.donor(next++);
                count += weights[donors[count]] == 0 ? 0 : 1;
            }
            for (int m = 1; m < monomials.length; m++) {
                int variable = plan.monomials().variable(m);
                if (m == 1 + variable) {
                    offsets(row.query(), pairs.continuous[variable], monomials[m], count);
                } else {
                    multiply(monomials[plan.monomials().parent(m)], monomials[1 + variable], monomials[m], count);
                }
            }
            visitor.accept(count);
        }
    }

    /** Multiplies each weight of a row by a polynomial. */
    void multiply(WeightRow row, double[] coefficients) {
        double[] weights = row.weights();
        forEachTile(row, count -> {
            Arrays.fill(sums, coefficients[0]);
            for (int m = 1; m < monomials.length; m++) {
                add(coefficients[m], monomials[m], sums, count);
            }
            for (int i = 0; i < count; i++) {
                weights[donors[i]] *= sums[i];
            }
        });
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
