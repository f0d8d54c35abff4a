package org.kernfill.internal.estimators.regression;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.score.RowScores;
import org.kernfill.internal.smoothing.score.Scores;
import org.kernfill.kernel.Kernel;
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

    /** The local average, with no negative weight, at the same bandwidths or at {@link VarianceBandwidths#limits}. */
    LocalSmoother average(Job job, Rows donors, double[] limits) {
        BandwidthRule positive = rule.order2();
        return new LocalSmoother(new Donors(positive.kernels(), donors), 0, queries -> {
            Bandwidths bandwidths = positive.at(job, queries, false);
            for (int term = 0; term < limits.length; term++) {
                Kernel kernel = positive.kernels().get(term);
                double limit = kernel.isDiscrete() || Double.isInfinite(limits[term])
                        ? limits[term]
                        : Terms.continuousFamily(kernel)
                                .fromGaussian(limits[term], Weighted.mean(donors.column(term), donors.weights()));
                double[] capped = Arrays.stream(bandwidths.values(term))
                        .map(h -> limit < h ? limit : h)
                        .toArray();
                bandwidths = bandwidths.varies(term)
                        ? bandwidths.withByQuery(term, capped)
                        : bandwidths.with(term, capped[0]);
            }
            return bandwidths;
        });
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
