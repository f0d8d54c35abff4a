package org.kernfill.internal.regression;

import org.kernfill.internal.sums.Job;
import org.kernfill.model.Criterion;

/** Each observed row's share of the cross-validation score or of the corrected AIC. */
final class RowScores {
    private static final double[] NO_LEVERAGES = {};

    private final Responses observed;
    private final double[] squares;
    /** Empty under cross-validation. */
    private final double[] leverages;

    private RowScores(Responses observed, double[] squares, double[] leverages) {
        this.observed = observed;
        this.squares = squares;
        this.leverages = leverages;
    }

    /** The rows must be sorted. */
    static RowScores of(Job job, Smoother smoother, Criterion criterion, Responses observed) {
        double[] response = observed.values();
        if (criterion != Criterion.AIC) {
            double[] fits = smoother.leaveOneOut(job, observed.rows(), response);
            return new RowScores(observed, observed.squaredResiduals(fits), NO_LEVERAGES);
        }
        double[] fits = new double[observed.size()];
        double[] leverages = new double[observed.size()];
        smoother.fitOwnRows(job, observed.rows(), response, fits, leverages);
        return new RowScores(observed, observed.squaredResiduals(fits), leverages);
    }

    /** Takes each row's share from between two neighbours in a ladder of scores, at a fractional position. */
    static RowScores interpolate(RowScores[] ladder, double[] positions) {
        double[] squares = new double[positions.length];
        double[] leverages = new double[ladder[0].leverages.length];
        for (int row = 0; row < positions.length; row++) {
            int rung = Math.min((int) positions[row], ladder.length - 2);
            double share = positions[row] - rung;
            squares[row] = (1 - share) * ladder[rung].squares[row] + share * ladder[rung + 1].squares[row];
            if (leverages.length > 0) {
                leverages[row] = (1 - share) * ladder[rung].leverages[row] + share * ladder[rung + 1].leverages[row];
            }
        }
        return new RowScores(ladder[0].observed, squares, leverages);
    }

    double total() {
        double meanSquare = observed.mean(squares);
        if (leverages.length == 0) {
            return meanSquare;
        }
        double trace = 0;
        for (double leverage : leverages) {
            trace += leverage;
        }
        double rows = leverages.length;
        return trace + 2 < rows
                ? Math.log(Math.max(Double.MIN_NORMAL, meanSquare)) + (rows + trace) / (rows - trace - 2)
                : Double.POSITIVE_INFINITY;
    }
}
