package org.kernfill.internal.propensity;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.Kernel;

/**
 * The design of a parametric regression: an intercept, each numeric or ordered term standardised, and an indicator for
 * each level of a factor. Indicators are never stored, so memory does not grow with the number of levels.
 */
public final class MainEffects {
    private static final int MOST_COEFFICIENTS = 1000;
    private static final double RANK_TOLERANCE = 1e-14;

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
        DMatrixRMaj gram = new DMatrixRMaj(size, size);
        DMatrixRMaj moments = new DMatrixRMaj(size, 1);
        int[] position = new int[columns.length + 1];
        double[] value = new double[columns.length + 1];
        for (int row = 0; row < rows; row++) {
            load(row, position, value);
            for (int a = 0; a < value.length; a++) {
                moments.data[position[a]] += value[a] * weightedResponse[row];
                double weighted = weights[row] * value[a];
                for (int b = 0; b < value.length; b++) {
                    gram.data[position[a] * size + position[b]] += weighted * value[b];
                }
            }
        }
        DMatrixRMaj coefficients = new DMatrixRMaj(size, 1);
        SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM(size, size);
        solver.setThreshold(RANK_TOLERANCE);
        if (!solver.setA(gram)) {
            throw new IllegalStateException("The singular value decomposition of a design matrix did not converge");
        }
        solver.solve(moments, coefficients);

        double[] fitted = new double[rows];
        for (int row = 0; row < rows; row++) {
            load(row, position, value);
            for (int a = 0; a < value.length; a++) {
                fitted[row] += value[a] * coefficients.data[position[a]];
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
        double total = 0;
        double mean = 0;
        double squares = 0;
        for (int row = 0; row < column.length; row++) {
            if (weights[row] > 0) {
                total += weights[row];
                double deviation = column[row] - mean;
                mean += deviation * (weights[row] / total);
                squares += weights[row] * deviation * (column[row] - mean);
            }
        }
        double spread = Math.sqrt(squares / total);
        double[] result = new double[column.length];
        for (int row = 0; row < column.length && spread > 0; row++) {
            result[row] = (column[row] - mean) / spread;
        }
        return result;
    }
}
