package org.kernfill.internal.estimators.additive.marginal;

import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.ProductKernel;

/** Marginal means by one kept kernel sum for each row that is averaged over, which suits few points. Thread-safe. */
final class RowSums {
    /** What one kept sum costs with one or two continuous terms, in pair evaluations. */
    static final double SUM_COST = 2000;

    private final MarginalMeans margin;
    private final PointSums sums;

    /** The donors are the margin's, with any weights. */
    RowSums(Job job, MarginalMeans margin, ProductKernel kernel, Rows donors) {
        this.margin = margin;
        sums = PointSums.of(job, BandwidthRule.fixed(kernel), new Donors(kernel.kernels(), donors), margin.response);
    }

    /** The sums over the rows at each point. */
    Averages at(Job job, double[] points) {
        Averages averages = new Averages(points.length);
        job.forEachWith(points.length, () -> {
            PointSums.Evaluator evaluator = evaluator();
            return point -> add(evaluator, points[point], averages, point);
        });
        return averages;
    }

    PointSums.Evaluator evaluator() {
        return sums.evaluator();
    }

    /** Adds to one target the fit at each row whose window is not empty, with the held term at a value. */
    void add(PointSums.Evaluator evaluator, double held, Averages averages, int target) {
        double[] query = new double[margin.otherTerms.length + 1];
        query[margin.term] = held;
        double total = 0;
        double share = 0;
        for (int row = 0; row < margin.over.size(); row++) {
            Job.checkInterrupt();
            for (int other = 0; other < margin.otherTerms.length; other++) {
                query[margin.otherTerms[other]] = margin.over.column(other)[row];
            }
            double[] found = evaluator.at(query);
            if (found[0] > 0) {
                total += margin.over.weights()[row] * found[1] / found[0];
                share += margin.over.weights()[row];
            }
        }
        averages.add(target, total, share);
    }
}
