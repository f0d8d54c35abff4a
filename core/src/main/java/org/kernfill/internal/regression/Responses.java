package org.kernfill.internal.regression;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.Sorting;
import org.kernfill.kernel.Kernel;

/** Rows with a response for each. */
@SuppressWarnings("ArrayRecordComponent") // shared, never compared
record Responses(Rows rows, double[] values) {
    /** The order of rows by their first continuous covariate, if there is one; ties keep their own order. */
    static int[] order(List<Kernel> kernels, Rows rows) {
        int[] continuous = KernelFacts.continuousTerms(kernels);
        return continuous.length == 0 ? Sorting.identity(rows.size()) : Sorting.order(rows.column(continuous[0]));
    }

    int size() {
        return values.length;
    }

    Responses select(int[] indices) {
        return new Responses(rows.select(indices), Rows.gather(values, indices));
    }

    /** The rows that have a response and positive weight. */
    Responses counted() {
        int[] indices = new int[size()];
        int count = 0;
        for (int row = 0; row < indices.length; row++) {
            if (rows.weights()[row] > 0 && !Double.isNaN(values[row])) {
                indices[count++] = row;
            }
        }
        return count == size() ? this : select(Arrays.copyOf(indices, count));
    }

    /** The same in {@link #order}, so that a window is a narrow range of rows. */
    Responses sorted(List<Kernel> kernels) {
        return select(order(kernels, rows));
    }

    /** The weighted mean of a number for each row. */
    double mean(double[] byRow) {
        double sum = 0;
        double total = 0;
        for (int row = 0; row < byRow.length; row++) {
            sum += rows.weights()[row] * byRow[row];
            total += rows.weights()[row];
        }
        return sum / total;
    }

    /** Squared residuals from leave-one-out fits; an empty window is predicted by the mean of the other responses. */
    double[] squaredResiduals(double[] leftOutFits) {
        double[] weights = rows.weights();
        double mean = mean(values);
        double total = Arrays.stream(weights).sum();
        double[] squares = new double[size()];
        for (int row = 0; row < squares.length; row++) {
            double residual = values[row] - leftOutFits[row];
            if (Double.isNaN(residual)) {
                // Taking a row out of the totals would cancel if it held nearly all the weight.
                residual = weights[row] > total / 2
                        ? values[row] - meanWithout(row)
                        : (values[row] - mean) * total / (total - weights[row]);
            }
            squares[row] = residual * residual;
        }
        return squares;
    }

    private double meanWithout(int row) {
        double[] others = rows.weights().clone();
        others[row] = 0;
        return new Responses(rows.withWeights(others), values).mean(values);
    }
}
