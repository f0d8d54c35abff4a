package org.kernfill.internal.regression;

import java.util.Arrays;
import org.kernfill.internal.numeric.Interpolation;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.score.Criteria;
import org.kernfill.internal.smooth.LocalFit;
import org.kernfill.internal.smooth.LocalFits;
import org.kernfill.internal.space.Rows;
import org.kernfill.model.Criterion;

/** Each observed row's share of the cross-validation score or of the corrected AIC. */
public final class RowScores {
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

    public static RowScores of(Job job, Smoother smoother, Criterion criterion, Responses observed) {
        if (criterion != Criterion.AIC) {
            return new RowScores(observed, smoother.squaredResiduals(job, observed), NO_LEVERAGES);
        }
        Rows rows = observed.rows();
        LocalFits fits = smoother.on(rows).fit(job, rows, LocalFit::withLeverage, observed.values());
        return new RowScores(
                observed,
                Criteria.squaredErrors(observed.values(), rows.weights(), fits.fitted(0)),
                Criteria.leverages(fits, rows.weights()));
    }

    /** Takes each row's share from between two neighbours in a ladder of scores, at a fractional position. */
    public static RowScores interpolate(RowScores[] ladder, double[] positions) {
        double[] squares = new double[positions.length];
        double[] leverages = new double[ladder[0].leverages.length];
        Arrays.setAll(squares, row -> Interpolation.linear(rung -> ladder[rung].squares[row], positions[row]));
        Arrays.setAll(leverages, row -> Interpolation.linear(rung -> ladder[rung].leverages[row], positions[row]));
        return new RowScores(ladder[0].observed, squares, leverages);
    }

    public double total() {
        double meanSquare = observed.mean(squares);
        return leverages.length == 0 ? meanSquare : Criteria.correctedAic(meanSquare, leverages);
    }
}
