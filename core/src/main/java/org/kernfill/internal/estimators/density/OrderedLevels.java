package org.kernfill.internal.estimators.density;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.kernel.Kernel;

/**
 * Normalises the ordered kernels, the only ones that are not densities already. Each donor is divided by the total
 * weight that it gives to the levels, so that the estimate adds up to 1 over them.
 */
final class OrderedLevels {
    private final Rows rows;
    private final int[] terms;
    private final double[][] levels;

    OrderedLevels(List<Kernel> kernels, Rows rows) {
        this.rows = rows;
        terms = Columns.where(kernels.size(), term -> kernels.get(term).equals(Kernel.ordered()));
        levels = new double[terms.length][];
        Arrays.setAll(levels, k -> Groups.distinct(Columns.gather(rows.column(terms[k]), rows.positive())));
    }

    boolean isNeeded() {
        return terms.length > 0;
    }

    /** The columns to sum: one of the donors' divisors, inverted, or none if no term is ordered. */
    double[][] values(double[] bandwidths) {
        if (!isNeeded()) {
            return new double[0][];
        }
        double[] factors = Columns.ones(rows.size());
        int[] counted = rows.positive();
        for (int k = 0; k < terms.length; k++) {
            double[] labels = levels[k];
            double[] totals = totals(labels, bandwidths[terms[k]]);
            double[] column = rows.column(terms[k]);
            for (int row : counted) {
                factors[row] /= totals[Bisection.firstAtLeast(labels, column[row])];
            }
        }
        return new double[][] {factors};
    }

    /** The normalised sums, from a plan made with {@link #values}. */
    double[] sums(SumTable table) {
        return isNeeded() ? table.sums(0) : table.mass();
    }

    /** Σ λ^distance over the levels, for each level, by one sweep in each direction. */
    private static double[] totals(double[] labels, double lambda) {
        double[] totals = new double[labels.length];
        double below = 0;
        double above = 0;
        for (int up = 1, down = labels.length - 2; up < labels.length; up++, down--) {
            below = (below + 1) * Math.pow(lambda, labels[up] - labels[up - 1]);
            above = (above + 1) * Math.pow(lambda, labels[down + 1] - labels[down]);
            totals[up] += below;
            totals[down] += above;
        }
        Arrays.setAll(totals, level -> totals[level] + 1);
        return totals;
    }
}
