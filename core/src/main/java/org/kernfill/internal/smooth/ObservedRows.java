package org.kernfill.internal.smooth;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.Sorting;
import org.kernfill.kernel.Kernel;

/**
 * The rows that a score is taken over. They are sorted once, so that each evaluation walks memory in order, and their
 * responses are centred, so that no offset drowns the residuals.
 */
final class ObservedRows {
    final Rows rows;
    final double[] response;
    final double totalWeight;

    private final double total;
    private final int heaviest;
    private final double meanWithoutHeaviest;

    ObservedRows(List<Kernel> kernels, Rows all, double[] allResponses) {
        int[] kept = sorted(kernels, all, allResponses, true);
        rows = all.select(kept);
        response = Rows.gather(allResponses, kept);
        double[] weights = rows.weights();
        double centre = mean(response, weights);
        double sum = 0;
        double weightSum = 0;
        int top = 0;
        for (int i = 0; i < response.length; i++) {
            response[i] -= centre;
            sum += weights[i] * response[i];
            weightSum += weights[i];
            top = weights[i] > weights[top] ? i : top;
        }
        total = sum;
        totalWeight = weightSum;
        heaviest = top;
        double[] others = weights.clone();
        Arrays.fill(others, top, Math.min(top + 1, others.length), 0);
        meanWithoutHeaviest = mean(response, others);
    }

    /** The rows of positive weight whose response is observed, or else missing, by their first continuous term. */
    static int[] sorted(List<Kernel> kernels, Rows all, double[] response, boolean observed) {
        int[] rows = new int[response.length];
        int count = 0;
        for (int row = 0; row < response.length; row++) {
            if (all.weights()[row] > 0 && Double.isNaN(response[row]) != observed) {
                rows[count++] = row;
            }
        }
        int[] kept = Arrays.copyOf(rows, count);
        int[] continuous = KernelFacts.continuousTerms(kernels);
        if (continuous.length > 0) {
            Sorting.sort(Rows.gather(all.column(continuous[0]), kept), kept);
        }
        return kept;
    }

    /** The weighted mean, which is exact for a constant column; NaN if there is no weight. */
    static double mean(double[] values, double[] weights) {
        double first = Double.NaN;
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            if (weights[i] > 0) {
                first = total == 0 ? values[i] : first;
                sum += weights[i] * (values[i] - first);
                total += weights[i];
            }
        }
        return first + sum / total;
    }

    int size() {
        return response.length;
    }

    /** What predicts a row whose window is empty. Only the heaviest row could cancel the totals. */
    double meanOfOthers(int row) {
        double weight = rows.weights()[row];
        return row == heaviest ? meanWithoutHeaviest : (total - weight * response[row]) / (totalWeight - weight);
    }

    /** The weighted mean squared error of predictions by row, where NaN stands for an empty window. */
    double meanSquaredError(double[] predictions) {
        double[] weights = rows.weights();
        double sum = 0;
        for (int i = 0; i < response.length; i++) {
            double error = response[i] - (Double.isNaN(predictions[i]) ? meanOfOthers(i) : predictions[i]);
            sum += weights[i] * error * error;
        }
        return sum / totalWeight;
    }
}
