package org.kernfill.internal.smoothing.local;

import java.util.Set;
import java.util.function.Supplier;
import org.kernfill.internal.engine.point.PointFunction;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;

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
        if (local.isSingular()) {
            troubles.add(Trouble.SINGULAR);
        }
        return local.size > 1 && local.solver.smallestShare() < LocalFit.ILL_CONDITIONED
                ? refined(evaluator.query())
                : local.coefficients(moments, 0)[0];
    }

    /** Refining needs the rows themselves, which the ordinary fit visits. */
    private double refined(Rows query) {
        Job job = sums.job();
        return LocalFit.of(Pairs.between(query, fit.pairs.prepared), fit.degree, fit.responses)
                .fit(job, rule.at(job, query, false))
                .fitted(0)[0];
    }
}
