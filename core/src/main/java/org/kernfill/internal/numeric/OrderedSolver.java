package org.kernfill.internal.numeric;

import java.util.Arrays;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * Solves normal equations, dropping each term that the earlier ones explain. Pivoting would drop other terms, and a
 * ridge would change the answer, so the LDLᵀ factorisation goes in order. The matrix need not be positive definite.
 */
public final class OrderedSolver {
    /** The accuracy of kernel sums. */
    private static final double ALIASED = 1e-10;

    private final double aliased;
    private final int size;
    private final double[] gathered;
    private final double[] lower;
    /** 0 for an aliased term. */
    private final double[] inversePivots;

    private final double[] scaledRow;
    private int rank;
    private double smallestShare;
    private double largestDropped;

    public OrderedSolver(int size) {
        this(size, ALIASED);
    }

    /** A term is aliased if less than this share of its own square is left; the sums should be as accurate. */
    public OrderedSolver(int size, double aliased) {
        this.aliased = aliased;
        this.size = size;
        gathered = new double[size * size];
        lower = new double[size * size];
        inversePivots = new double[size];
        scaledRow = new double[size];
    }

    /** Factors the normal equations whose entries, by rows, are these of some moments, times a scale. */
    public void factor(double[] moments, int[] entries, double scale) {
        for (int entry = 0; entry < gathered.length; entry++) {
            gathered[entry] = moments[entries[entry]] * scale;
        }
        factor(gathered);
    }

    /** Factors a symmetric matrix, stored by rows. It reads the lower triangle and changes nothing. */
    public void factor(double[] gram) {
        begin();
        for (int i = 0; i < size; i++) {
            double pivot = gram[i * size + i];
            double magnitude = Math.abs(pivot);
            for (int j = 0; j < i; j++) {
                double entry = gram[i * size + j];
                for (int k = 0; k < j; k++) {
                    entry -= scaledRow[k] * lower[j * size + k];
                }
                scaledRow[j] = entry;
                lower[i * size + j] = entry * inversePivots[j];
                pivot -= entry * lower[i * size + j];
                magnitude = Math.max(magnitude, Math.abs(entry * lower[i * size + j]));
            }
            judge(i, pivot, magnitude);
        }
    }

    /**
     * Factors the normal equations of some weighted rows without forming them, by modified Gram–Schmidt.
     * That loses half as many digits. The columns are the terms and then any responses, and they are overwritten.
     *
     * @return by response, its coefficients
     */
    public double[][] factorRows(double[][] columns, double[] weights) {
        begin();
        double[] magnitudes = new double[size];
        Arrays.setAll(magnitudes, i -> Math.abs(Columns.sumOfSquares(columns[i], weights)));
        double[][] coefficients = new double[columns.length - size][size];
        for (int i = 0; i < size; i++) {
            double[] weighted = Columns.product(columns[i], weights);
            judge(i, Columns.dot(weighted, columns[i]), magnitudes[i]);
            for (int later = i + 1; later < columns.length; later++) {
                double entry = Columns.dot(weighted, columns[later]);
                double share = entry * inversePivots[i];
                columns[later] = Columns.plus(columns[later], -share, columns[i]);
                if (later < size) {
                    lower[later * size + i] = share;
                    magnitudes[later] = Math.max(magnitudes[later], Math.abs(entry * share));
                } else {
                    coefficients[later - size][i] = share;
                }
            }
        }
        for (double[] own : coefficients) {
            TriangularSolver_DDRM.solveTranL(lower, own, size);
        }
        return coefficients;
    }

    private void begin() {
        rank = 0;
        smallestShare = 1;
        largestDropped = 0;
    }

    /** The one rule of rank. */
    private void judge(int term, double pivot, double magnitude) {
        double share = Math.abs(pivot) > 1e-290 ? Math.abs(pivot) / magnitude : 0;
        lower[term * size + term] = 1;
        inversePivots[term] = share > aliased ? 1 / pivot : 0;
        if (share > aliased) {
            rank++;
            smallestShare = Math.min(smallestShare, share);
        } else {
            largestDropped = Math.max(largestDropped, share);
        }
    }

    public int rank() {
        return rank;
    }

    /** What the earlier terms leave of a term's square; 0 if it is aliased. */
    public double pivot(int term) {
        return isAliased(term) ? 0 : 1 / inversePivots[term];
    }

    public boolean isAliased(int term) {
        return inversePivots[term] == 0;
    }

    /** The least share that a kept term had left. A solution loses about as many digits as this has leading zeros. */
    public double smallestShare() {
        return smallestShare;
    }

    /** The most that a dropped term had left. */
    public double largestDropped() {
        return largestDropped;
    }

    /** Replaces a right-hand side by its solution, with 0 for the aliased terms. */
    public void solve(double[] rhs) {
        TriangularSolver_DDRM.solveL(lower, rhs, size);
        for (int i = 0; i < size; i++) {
            rhs[i] *= inversePivots[i];
        }
        TriangularSolver_DDRM.solveTranL(lower, rhs, size);
    }
}
