package org.kernfill.internal.smoothing.average;

import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.neighbour.NeighbourSites;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.smoothing.point.PointFunction;

/** The mean of one column under {@link NormalisedWeights}, at single points and from kept sums. Thread-safe. */
public final class PointMeans {
    private final ObservedDonors donors;
    private final double[] values;
    private final SparseRule rule;
    private final double leastMass;
    private final PointSums sums;

    /** The weights and the weighted values by site. Few fits ever fall back, so these are made when one does. */
    private final Lazy<double[][]> bySite = new Lazy<>(this::sumBySite);

    /** The values are by donor. */
    public PointMeans(ObservedDonors donors, double[] values, SparseRule rule) {
        this.donors = donors;
        this.values = values;
        this.rule = rule;
        leastMass = rule.threshold() * (Columns.sum(donors.sample().rows().weights()) - 1);
        sums = new PointSums(donors.job(), donors.rule(), SumPlan.ofFit(PointSums.pairs(donors.prepared()), 0, values));
    }

    /** It gives NaN where a query is trimmed. */
    public PointFunction function() {
        PointSums.Evaluator evaluator = sums.evaluator();
        return (point, troubles) -> {
            double[] found = evaluator.at(point);
            if (found[0] > 0 && !(leastMass > 0 && found[0] * Math.exp(evaluator.logScale()) < leastMass)) {
                return found[1] / found[0];
            }
            troubles.add(rule.trims() ? PointFunction.Trouble.TRIMMED : PointFunction.Trouble.FALLBACK);
            return rule.trims() ? Double.NaN : meanOfNearest(evaluator.query());
        };
    }

    private double meanOfNearest(Rows query) {
        NeighbourSites sites = donors.sites();
        double[][] totals = bySite.getOnce();
        int[] nearest = sites.nearest(query, new int[1], donors.neighbours(), false)[0];
        return Columns.sum(Columns.gather(totals[1], nearest)) / Columns.sum(Columns.gather(totals[0], nearest));
    }

    private double[][] sumBySite() {
        double[] weights = donors.rows().weights();
        return new double[][] {
            donors.sites().sumBySite(weights), donors.sites().sumBySite(Columns.product(weights, values))
        };
    }
}
