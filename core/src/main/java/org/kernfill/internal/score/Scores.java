package org.kernfill.internal.score;

import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.search.Objective;
import org.kernfill.internal.search.RowSample;
import org.kernfill.internal.space.BandwidthRule;
import org.kernfill.internal.space.Rows;
import org.kernfill.kernel.Kernel;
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
}
