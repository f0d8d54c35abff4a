package org.kernfill.internal.smooth;

import java.util.Arrays;
import org.kernfill.internal.space.Pairs;
import org.kernfill.internal.sums.SumPlan;
import org.kernfill.internal.sums.direct.WeightRow;

/** The monomials of a local fit, for one pair at a time. Mutable, so each visitor has its own. */
public final class Basis {
    /** That of the pointwise band's centre. */
    private static final int HIGHEST_DEGREE = 4;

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

    /** Multiplies each weight of a row by a polynomial at its pair. */
    void multiply(WeightRow row, double[] coefficients) {
        double[] weights = row.weights();
        if (coefficients.length == 1) {
            for (int i = 0; i < row.size(); i++) {
                weights[row.donor(i)] *= coefficients[0];
            }
        } else if (terms.length == 1 && coefficients.length <= HIGHEST_DEGREE + 1) {
            multiplyInOneTerm(row, coefficients);
        } else {
            for (int i = 0; i < row.size(); i++) {
                int donor = row.donor(i);
                if (weights[donor] != 0) {
                    load(row.query(), donor);
                    weights[donor] *= times(coefficients);
                }
            }
        }
    }

    /** Horner's rule needs no table of monomials, and is several times as fast. */
    private void multiplyInOneTerm(WeightRow row, double[] coefficients) {
        double[] weights = row.weights();
        double[] column = pairs.donors().column(terms[0]);
        double x = pairs.queries().column(terms[0])[row.query()];
        double perUnit = 1 / plan.unit(terms[0]);
        double[] c = Arrays.copyOf(coefficients, HIGHEST_DEGREE + 1);
        for (int i = 0; i < row.size(); i++) {
            int donor = row.donor(i);
            double z = (column[donor] - x) * perUnit;
            double weight = weights[donor];
            weights[donor] = weight == 0 ? 0 : weight * (c[0] + z * (c[1] + z * (c[2] + z * (c[3] + z * c[4]))));
        }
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
