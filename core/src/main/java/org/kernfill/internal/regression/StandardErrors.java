package org.kernfill.internal.regression;

import java.util.concurrent.atomic.AtomicInteger;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;

/** se² = Σ l² s², with the regression's exact weights l on the observed responses and smoothed error variances s². */
public final class StandardErrors {
    private final Regression regression;
    private final RegressionWeights weights;
    private final double[] variances;

    public StandardErrors(Regression regression) {
        this.regression = regression;
        weights = new RegressionWeights(regression);
        Responses observed = weights.observed;
        if (KernelFacts.continuousTerms(regression.sample.kernels()).length == 1) {
            Pilots pilots = new Pilots(regression.smoother, observed.rows());
            variances = new ErrorVariances(regression.job, pilots, observed).values();
        } else {
            variances = averagedResiduals(observed);
        }
    }

    private double[] averagedResiduals(Responses observed) {
        Responses squares = regression.squaredResiduals(observed);
        double[] averages = regression
                .localAverage(observed.rows(), squares, Double.POSITIVE_INFINITY)
                .byQuery();
        for (int row = 0; row < averages.length; row++) {
            // An asymmetric kernel can leave a row out of its own window; its own residual is then all there is.
            if (Double.isNaN(averages[row])) {
                averages[row] = squares.values()[row];
            }
        }
        return averages;
    }

    /** NaN in an empty window, and where an error variance that counts is unknown. */
    public Values at(Rows queries) {
        double[] errors = Values.unknown(queries.size());
        AtomicInteger filled = new AtomicInteger();
        Smoother.RowVisitor record = (query, row, from, to) -> {
            errors[query] = WeightBlock.standardError(row, from, to, variances);
            filled.incrementAndGet();
        };
        if (regression.hasImputations()) {
            weights.forEachBlock(queries, false, (block, members) -> {
                for (int i = 0; i < members.length; i++) {
                    if (block.known[i]) {
                        record.visit(members[i], block.rows[i], block.from, block.to);
                    }
                }
            });
        } else {
            regression.smoother.weights(regression.job, queries, weights.observed.rows(), record);
        }
        return new Values(errors, errors.length - filled.get(), 0);
    }
}
