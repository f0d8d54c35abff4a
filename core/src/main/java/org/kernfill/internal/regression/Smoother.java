package org.kernfill.internal.regression;

import org.kernfill.internal.run.Job;
import org.kernfill.internal.score.RowScores;
import org.kernfill.internal.score.Scores;
import org.kernfill.internal.smooth.linear.LocalSmoother;
import org.kernfill.internal.space.BandwidthRule;
import org.kernfill.internal.space.Donors;
import org.kernfill.internal.space.Rows;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Criterion;

/** The local fit at chosen bandwidths. */
public record Smoother(BandwidthRule rule, int degree) {
    public ProductKernel kernel() {
        return rule.kernel();
    }

    public LocalSmoother on(Job job, Rows donors) {
        return new LocalSmoother(new Donors(rule.kernels(), donors), degree, queries -> rule.at(job, queries, false));
    }

    /** The local average at the same bandwidths: degree 0, with no negative weight. */
    Smoother average() {
        return new Smoother(rule.order2(), 0);
    }

    public RowScores rowScores(Job job, Criterion criterion, Responses observed) {
        return RowScores.of(job, rule, degree, criterion, observed.rows(), observed.values());
    }

    /** The criterion for a response with NaN where it is missing. */
    double score(Job job, Criterion criterion, Rows rows, double[] response) {
        return rule.variation() == null
                ? Scores.of(criterion, rule.kernels(), degree, rows, response).exactScore(job, kernel().bandwidths())
                : rowScores(job, criterion, new Responses(rows, response).known())
                        .total();
    }
}
