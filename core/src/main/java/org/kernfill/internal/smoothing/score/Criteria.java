package org.kernfill.internal.smoothing.score;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.LocalFits;

/** The formulas that the scores share. */
public final class Criteria {
    private Criteria() {}

    /** The squared error of each prediction. One that is NaN, for an empty window, is the mean of the other responses. */
    public static double[] squaredErrors(double[] response, double[] weights, double[] predictions) {
        return squaredErrors(response, Weighted.meansOfOthers(response, weights), predictions);
    }

    /** The same for some of the rows, given what stands in for each prediction. */
    public static double[] squaredErrors(double[] response, IntToDoubleFunction fallback, double[] predictions) {
        double[] squares = new double[response.length];
        for (int row = 0; row < squares.length; row++) {
            double error =
                    response[row] - (Double.isNaN(predictions[row]) ? fallback.applyAsDouble(row) : predictions[row]);
            squares[row] = error * error;
        }
        return squares;
    }

    /** The corrected Akaike criterion, from the leverages of some or all of the rows; +∞ where the fit uses up the degrees of freedom. */
    public static double correctedAic(double meanSquare, double[] leverages, int rows) {
        double trace = Columns.sum(leverages) * ((double) rows / leverages.length);
        double freedom = rows - trace - 2;
        return freedom > 0
                ? Math.log(Math.max(Double.MIN_NORMAL, meanSquare)) + (rows + trace) / freedom
                : Double.POSITIVE_INFINITY;
    }

    /** Each row's weight in its own fit; 0 in an empty window. */
    public static double[] leverages(LocalFits fits, double[] weights) {
        double[] leverages = Columns.product(fits.leverage(), weights);
        Arrays.setAll(leverages, row -> Double.isNaN(leverages[row]) ? 0 : leverages[row]);
        return leverages;
    }
}
