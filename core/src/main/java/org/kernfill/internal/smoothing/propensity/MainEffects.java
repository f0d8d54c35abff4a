package org.kernfill.internal.smoothing.propensity;

import java.util.Arrays;
import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.OrderedSolver;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.kernel.Kernel;

/**
 * The design of a parametric regression: an intercept, each numeric or ordered term standardised, and an indicator for
 * each level of a factor. Indicators are never stored, so memory does not grow with the number of levels.
 */
public final class MainEffects {
    private static final int MOST_COEFFICIENTS = 1000;
    /** Plain sums are more accurate than kernel sums, and a level that is nearly separated has this little left. */
    private static final double ALIASED = 1e-13;

    private final double[][] columns;
    private final boolean[] isFactor;
    private final int[] firstCoefficient;
    private final int rows;
    private final int size;

    public MainEffects(List<Kernel> kernels, Rows data) {
        int terms = kernels.size();
        rows = data.size();
        columns = new double[terms][];
        isFactor = new boolean[terms];
        firstCoefficient = new int[terms];
        int next = 1;
        for (int term = 0; term < terms; term++) {
            int levels = kernels.get(term).levels();
            isFactor[term] = levels > 0;
            columns[term] = isFactor[term] ? data.column(term) : standardised(data.column(term), data.weights());
            firstCoefficient[term] = next;
            next += Math.max(1, levels);
        }
        size = next;
        if (size > MOST_COEFFICIENTS) {
            throw new InvalidInputException("A parametric fit to these terms needs " + size + " coefficients; at most "
                    + MOST_COEFFICIENTS + " are allowed. Merge factor levels, or use the kernel method.");
        }
    }

    /**
     * Returns, at every row, the fitted value X b where b solves (X' diag(weights) X) b = X' weightedResponse. Aliased
     * columns are harmless, since every solution gives the same fitted values at the rows that have weight.
     */
    public double[] project(double[] weights, double[] weightedResponse) {
        double[] gram = new double[size * size];
        double[] coefficients = new double[size];
        int[] position = new int[columns.length + 1];
        double[] value = new double[columns.length + 1];
        for (int row = 0; row < rows; row++) {
            load(row, position, value);
            for (int a = 0; a < value.length; a++) {
                coefficients[position[a]] += value[a] * weightedResponse[row];
                double weighted = weights[row] * value[a];
                for (int b = 0; b < value.length; b++) {
                    gram[position[a] * size + position[b]] += weighted * value[b];
                }
            }
        }
        OrderedSolver solver = new OrderedSolver(size, ALIASED);
        solver.factor(gram);
        solver.solve(coefficients);

        double[] fitted = new double[rows];
        for (int row = 0; row < rows; row++) {
            load(row, position, value);
            for (int a = 0; a < value.length; a++) {
                fitted[row] += value[a] * coefficients[position[a]];
            }
        }
        return fitted;
    }

    /** Writes the row's non-zero entries. A factor's first level is the baseline. */
    private void load(int row, int[] position, double[] value) {
        value[0] = 1;
        for (int term = 0; term < columns.length; term++) {
            double x = columns[term][row];
            position[term + 1] = firstCoefficient[term] + (isFactor[term] ? (int) x : 0);
            value[term + 1] = isFactor[term] ? Math.min(x, 1) : x;
        }
    }

    private static double[] standardised(double[] column, double[] weights) {
        double mean = Weighted.mean(column, weights);
        double spread = Math.sqrt(Weighted.variance(column, weights));
        return Arrays.stream(column)
                .map(value -> spread > 0 ? (value - mean) / spread : 0)
                .toArray();
    }
}
