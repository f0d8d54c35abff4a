package org.kernfill.internal.smoothing.score;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Criterion;

/** The criteria of a regression, as objectives for the search. */
public final class Scores {
    /** An objective that can also give its value to the last digits, at more cost than a search wants. */
    public interface Score extends Objective {
        double exactScore(Job job, double[] bandwidths);
    }

    /** A score of the complete-case fit, which each row can take at bandwidths of its own. */
    interface LocalScore extends Score {
        double score(Job job, BandwidthRule rule);

        @Override
        LocalScore sample(RowSample rows, double[] near);
    }

    /** A fit has its digits relative to the response's size, which may be this many standard deviations. */
    private static final double MOST_OFFSET = 30;

    private static final double MOST_LEVERAGE = 0.9;

    private Scores() {}

    /** The response is by row of {@code all}, with NaN where it is missing. */
    public static Score of(Criterion criterion, List<Kernel> kernels, int degree, Rows all, double[] response) {
        if (criterion == Criterion.CV_IMPUTED && degree != 0) {
            throw new InvalidInputException(
                    "the criterion cv-imputed needs degree 0, not " + degree + "; use cv or aic at this degree");
        }
        ObservedRows observed = new ObservedRows(kernels, all, response);
        return switch (criterion) {
            case CV -> new CrossValidation(kernels, degree, observed);
            case AIC -> new CorrectedAic(kernels, degree, observed);
            case CV_IMPUTED -> {
                int[] missing = ObservedRows.sorted(kernels, all, response, false);
                CrossValidation complete = new CrossValidation(kernels, 0, observed);
                yield missing.length == 0
                        ? complete
                        : new ImputedCrossValidation(kernels, observed, all.select(missing), complete);
            }
        };
    }

    /**
     * The cross-validation score of a local average from its fits at the rows themselves, which saves a pass. A residual e
     * with leverage H is e/(1 − H) without its row. Where that would cancel, the row is left out in fact.
     */
    public static double fromOwnFits(Job job, ProductKernel kernel, Rows rows, double[] response, LocalFits fits) {
        double[] weights = rows.weights();
        double[] residuals = Columns.plus(response, -1, fits.fitted(0));
        boolean drowned = !(Columns.sumOfSquares(response, weights) / Columns.sum(weights)
                <= MOST_OFFSET * MOST_OFFSET * Weighted.variance(response, weights));
        int[] doubtful = Columns.where(residuals.length, row -> {
            double leverage = fits.leverage()[row] * weights[row];
            residuals[row] /= 1 - leverage;
            return drowned || !(leverage >= 0 && leverage <= MOST_LEVERAGE);
        });
        if (doubtful.length > 0) {
            double[] centred = Columns.shifted(response, -Weighted.mean(response, weights));
            Pairs pairs = Pairs.leaveOneOut(kernel.kernels(), rows);
            double[] without = LocalFit.of(drowned ? pairs : pairs.select(doubtful), 0, centred)
                    .fit(job, Bandwidths.of(kernel.bandwidths()))
                    .fitted(0);
            IntToDoubleFunction others = Weighted.meansOfOthers(centred, weights);
            for (int i = 0; i < doubtful.length; i++) {
                int row = doubtful[i];
                residuals[row] = centred[row] - (Double.isNaN(without[i]) ? others.applyAsDouble(row) : without[i]);
            }
        }
        return Weighted.mean(Columns.product(residuals, residuals), weights);
    }
}
