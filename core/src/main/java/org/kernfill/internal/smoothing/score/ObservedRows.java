package org.kernfill.internal.smoothing.score;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.kernel.Kernel;

/**
 * The rows that a score is taken over. They are sorted once, so that each evaluation walks memory in order, and their
 * responses are centred, so that no offset drowns the residuals.
 */
final class ObservedRows {
    final Rows rows;
    final double[] response;
    final double variance;
    final IntToDoubleFunction meansOfOthers;

    ObservedRows(List<Kernel> kernels, Rows all, double[] allResponses) {
        int[] kept = sorted(kernels, all, allResponses, true);
        rows = all.select(kept);
        double[] given = Columns.gather(allResponses, kept);
        response = Columns.shifted(given, -Weighted.mean(given, rows.weights()));
        variance = Columns.sumOfSquares(response, rows.weights()) / Columns.sum(rows.weights());
        meansOfOthers = Weighted.meansOfOthers(response, rows.weights());
    }

    /** The rows of positive weight whose response is observed, or else missing, by their first continuous term. */
    static int[] sorted(List<Kernel> kernels, Rows all, double[] response, boolean observed) {
        int[] kept = Columns.where(
                response.length, row -> all.weights()[row] > 0 && Double.isNaN(response[row]) != observed);
        return Columns.gather(kept, all.select(kept).order(kernels));
    }

    int size() {
        return response.length;
    }

    /** The weighted mean squared error of predictions by row, where NaN stands for an empty window. */
    double meanSquaredError(double[] predictions) {
        return Weighted.mean(Criteria.squaredErrors(response, meansOfOthers, predictions), rows.weights());
    }
}
