package org.kernfill.internal.smoothing.score;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Interpolation;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.model.Criterion;

/** Each observed row's share of the cross-validation score or of the corrected AIC. */
public final class RowScores {
    private static final double[] NO_LEVERAGES = {};

    private final double[] weights;
    private final double[] squares;
    /** Empty under cross-validation. */
    private final double[] leverages;

    private RowScores(double[] weights, double[] squares, double[] leverages) {
        this.weights = weights;
        this.squares = squares;
        this.leverages = leverages;
    }

    /** The rows must all be observed. */
    public static RowScores of(
            Job job, BandwidthRule rule, int degree, Criterion criterion, Rows rows, double[] response) {
        boolean leaveOut = criterion != Criterion.AIC;
        LocalFit fit = leaveOut
                ? LocalFit.of(Pairs.leaveOneOut(rule.kernels(), rows), degree, response)
                : LocalFit.between(rule.kernels(), degree, rows, rows, response).withLeverage();
        LocalFits fits = fit.fit(job, rule.at(job, rows, leaveOut));
        double[] squares = Criteria.squaredErrors(response, rows.weights(), fits.fitted(0));
        return new RowScores(
                rows.weights(), squares, leaveOut ? NO_LEVERAGES : Criteria.leverages(fits, rows.weights()));
    }

    /** The squared error at each row. */
    public double[] squares() {
        return squares;
    }

    /** Takes each row's share from between two neighbours in a ladder of scores, at a fractional position. */
    public static RowScores interpolate(RowScores[] ladder, double[] positions) {
        double[] squares = new double[positions.length];
        double[] leverages = new double[ladder[0].leverages.length];
        Arrays.setAll(squares, row -> Interpolation.linear(rung -> ladder[rung].squares[row], positions[row]));
        Arrays.setAll(leverages, row -> Interpolation.linear(rung -> ladder[rung].leverages[row], positions[row]));
        return new RowScores(ladder[0].weights, squares, leverages);
    }

    public double total() {
        double meanSquare = Weighted.mean(squares, weights);
        return leverages.length == 0 ? meanSquare : Criteria.correctedAic(meanSquare, leverages, leverages.length);
    }
}
