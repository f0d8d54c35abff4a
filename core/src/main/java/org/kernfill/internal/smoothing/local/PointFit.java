package org.kernfill.internal.smoothing.local;

import java.util.Set;
import java.util.function.Supplier;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.point.PointFunction;

/** A {@link LocalFit} of one response at one point after another, from kept sums. For one thread. */
public final class PointFit implements PointFunction {
    private final PointSums sums;
    private final BandwidthRule rule;
    private final LocalFit fit;
    private final PointSums.Evaluator evaluator;
    private final LocalSolver local;

    private PointFit(PointSums sums, BandwidthRule rule, LocalFit fit) {
        this.sums = sums;
        this.rule = rule;
        this.fit = fit;
        evaluator = sums.evaluator();
        local = new LocalSolver(fit.plan, fit.degree);
    }

    /** Builds the kept sums, and gives a function on them to each thread that asks. */
    public static Supplier<PointFunction> prepare(
            Job job, BandwidthRule rule, Donors donors, int degree, double[] response) {
        LocalFit fit = LocalFit.of(PointSums.pairs(donors), degree, response);
        PointSums sums = new PointSums(job, rule, fit.plan);
        return () -> new PointFit(sums, rule, fit);
    }

    @Override
    public double at(double[] point, Set<Trouble> troubles) {
        double[] moments = evaluator.at(point);
        if (!local.load(moments)) {
            troubles.add(Trouble.EMPTY);
            return Double.NaN;
        }
        if (local.isInDoubt()) {
            // The rows must decide, and the ordinary fit visits them.
            Job job = sums.job();
            Rows query = evaluator.query();
            LocalFits fits = fit.at(Pairs.between(query, fit.pairs.prepared)).fit(job, rule.at(job, query, false));
            return noted(fits.fitted(0)[0], fits.singular() > 0, troubles);
        }
        return noted(local.coefficients(0)[0], local.isSingular(), troubles);
    }

    private static double noted(double value, boolean singular, Set<Trouble> troubles) {
        if (singular) {
            troubles.add(Trouble.SINGULAR);
        }
        return value;
    }
}
