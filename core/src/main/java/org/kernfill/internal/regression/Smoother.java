package org.kernfill.internal.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.score.Criteria;
import org.kernfill.internal.score.Scores;
import org.kernfill.internal.smooth.LocalFit;
import org.kernfill.internal.smooth.LocalFits;
import org.kernfill.internal.smooth.linear.LocalSmoother;
import org.kernfill.internal.space.Bandwidths;
import org.kernfill.internal.space.Donors;
import org.kernfill.internal.space.Pairs;
import org.kernfill.internal.space.Rows;
import org.kernfill.internal.space.Terms;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Criterion;

/** The local fit at chosen bandwidths. With a curve, that of the one continuous term varies along it. */
public record Smoother(
        ProductKernel kernel, int degree, @Nullable BandwidthCurve curve) {
    public Bandwidths bandwidthsAt(Rows queries) {
        Bandwidths common = Bandwidths.of(kernel.bandwidths());
        if (curve == null) {
            return common;
        }
        int term = Terms.continuous(kernel.kernels())[0];
        return common.withByQuery(
                term, Arrays.stream(queries.column(term)).map(curve::at).toArray());
    }

    public LocalSmoother on(Rows donors) {
        return new LocalSmoother(new Donors(kernel.kernels(), donors), degree, this::bandwidthsAt);
    }

    /** The local average at the same bandwidths: degree 0, with no negative weight. */
    Smoother average() {
        return new Smoother(kernel.order2(), 0, curve);
    }

    /** The squared error of the fit at each row without that row. */
    double[] squaredResiduals(Job job, Responses observed) {
        Rows rows = observed.rows();
        LocalFits fits = LocalFit.of(Pairs.leaveOneOut(kernel.kernels(), rows), degree, observed.values())
                .fit(job, bandwidthsAt(rows));
        return Criteria.squaredErrors(observed.values(), rows.weights(), fits.fitted(0));
    }

    /** The criterion for a response with NaN where it is missing. */
    double score(Job job, Criterion criterion, Rows rows, double[] response) {
        return curve == null
                ? Scores.of(criterion, kernel.kernels(), degree, rows, response).exactScore(job, kernel.bandwidths())
                : RowScores.of(job, this, criterion, new Responses(rows, response).known())
                        .total();
    }
}
