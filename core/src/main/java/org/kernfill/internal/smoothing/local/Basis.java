package org.kernfill.internal.smoothing.local;

import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.rows.Pairs;

/** The monomials of a local fit, for one pair at a time. Mutable, so each visitor has its own. */
public final class Basis {
    final double[] values;

    private final Pairs pairs;
    private final SumPlan plan;
    private final int[] terms;
    private final double[] offsets;

    /** For these pairs, in the units of a plan over the same donors in any order. */
    Basis(Pairs pairs, SumPlan plan, int size) {
        this.pairs = pairs;
        this.plan = plan;
        terms = pairs.continuous;
        offsets = new double[terms.length];
        values = new double[size];
    }

    void load(int query, int donor) {
        for (int c = 0; c < terms.length; c++) {
            int term = terms[c];
            offsets[c] = (pairs.donors().column(term)[donor] - pairs.queries().column(term)[query]) / plan.unit(term);
        }
        plan.monomials().evaluate(offsets, values, values.length);
    }

    /** The value of a polynomial at the loaded pair. */
    double times(double[] coefficients) {
        double sum = 0;
        for (int m = 0; m < values.length; m++) {
            sum += values[m] * coefficients[m];
        }
        return sum;
    }
}
