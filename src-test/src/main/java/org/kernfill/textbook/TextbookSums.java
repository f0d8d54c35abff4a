package org.kernfill.textbook;

/** Kernel sums by a plain double loop, for any product kernel. */
public final class TextbookSums {
    /** By query. The normalised sums are these times exp(logScale). */
    public final double[] mass;

    public final double[] logScale;
    /** By value column and then query: Σ W·V, and Σ|W·V|, which errors are measured against. */
    public final double[][] sums;

    public final double[][] absoluteSums;

    private TextbookSums(
            TextbookKernel kernel,
            double[][] queries,
            double[][] donors,
            double[] weights,
            double[][] values,
            boolean leaveOneOut) {
        int count = queries[0].length;
        mass = new double[count];
        logScale = new double[count];
        sums = new double[values.length][count];
        absoluteSums = new double[values.length][count];
        double[] row = new double[weights.length];
        for (int q = 0; q < count; q++) {
            logScale[q] = kernel.row(TextbookKernel.point(queries, q), donors, weights, leaveOneOut ? q : -1, row);
            for (int j = 0; j < row.length; j++) {
                mass[q] += row[j];
                for (int k = 0; k < values.length && row[j] != 0; k++) {
                    sums[k][q] += row[j] * values[k][j];
                    absoluteSums[k][q] += Math.abs(row[j] * values[k][j]);
                }
            }
        }
    }

    public static TextbookSums between(
            TextbookKernel kernel, double[][] queries, double[][] donors, double[] weights, double[]... values) {
        return new TextbookSums(kernel, queries, donors, weights, values, false);
    }

    public static TextbookSums leaveOneOut(
            TextbookKernel kernel, double[][] rows, double[] weights, double[]... values) {
        return new TextbookSums(kernel, rows, rows, weights, values, true);
    }

    /** The weighted means of a column; NaN where the weights sum to 0 or less. */
    public double[] means(int column) {
        double[] means = new double[mass.length];
        for (int q = 0; q < means.length; q++) {
            means[q] = mass[q] > 0 ? sums[column][q] / mass[q] : Double.NaN;
        }
        return means;
    }
}
