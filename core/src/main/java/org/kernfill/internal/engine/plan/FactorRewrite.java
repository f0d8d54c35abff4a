package org.kernfill.internal.engine.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Memo;
import org.kernfill.internal.numeric.ScaledSums;

/**
 * A factor of many levels. Its weight is s for every donor and 1 − s more within the query's own level, so the sums are
 * those without the factor plus those within its levels. Neither has to meet every pair of levels.
 */
final class FactorRewrite implements Rewrite {
    /** The other paths do as well with fewer levels, and asking them twice for each factor would be slow. */
    private static final int FEWEST_LEVELS = 32;

    @Override
    public boolean serves(Request request) {
        return request.result() == Request.Result.SUMS
                && request.pairs().form.slopeTerm() < 0
                && request.queries() * request.donors() > 0
                && factor(request) >= 0;
    }

    @Override
    public boolean mayBeat(double cost, Request request) {
        int factor = cost < Costs.PLANNING ? -1 : factor(request);
        return factor >= 0 && request.pairs().kernels().get(factor).levels() >= FEWEST_LEVELS;
    }

    @Override
    public List<Request> parts(Request request) {
        return List.of(without(request, factor(request)), within(request, factor(request)));
    }

    /** The smoothed factor with the most levels, or −1. */
    private static int factor(Request request) {
        int most = 1;
        int factor = -1;
        for (int term : request.pairs().discrete) {
            int levels = request.pairs().kernels().get(term).levels();
            if (levels > most && request.bandwidths().common(term) > 0) {
                most = levels;
                factor = term;
            }
        }
        return factor;
    }

    @Override
    public void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        int factor = factor(request);
        Pairs pairs = request.pairs();
        double step = Terms.discreteFamily(pairs.kernels().get(factor))
                .step(request.bandwidths().common(factor));
        double logShared = pairs.form.power() * Math.log(step);
        double logOwn = Math.log1p(-Math.exp(logShared));
        double[][] shared = new double[pairs.queries().size()][];
        double[] logScales = new double[shared.length];
        Planner.runPart(job, without(request, factor), true, () -> (query, sums, logScale) -> {
            shared[query] = sums.clone();
            logScales[query] = logScale + logShared;
        });
        Planner.runPart(job, within(request, factor), true, () -> {
            SumVisitor visitor = visitors.get();
            return (query, sums, logScale) -> {
                double joint = step == 1
                        ? logScales[query]
                        : ScaledSums.add(shared[query], logScales[query], sums, logScale + logOwn);
                visitor.accept(query, shared[query], joint);
            };
        });
    }

    private static Request within(Request request, int factor) {
        return request.about(request.summation(), request.bandwidths().with(factor, 0));
    }

    /** The sums without each factor that has been asked for. */
    private record Reduced(Memo<Integer, Summation> byFactor) {}

    private static Request without(Request request, int factor) {
        Summation all = request.summation();
        int[] kept = Columns.where(all.pairs.kernels().size(), term -> term != factor);
        Summation reduced = all.built(Reduced.class, unused -> new Reduced(new Memo<>(Integer.MAX_VALUE)))
                .byFactor
                .get(factor, () -> {
                    Pairs pairs = all.pairs.terms(kept);
                    int[] degrees = all.moments.degrees;
                    MomentLayout moments = new MomentLayout(
                            pairs.continuous,
                            Columns.gather(all.moments.units, kept),
                            degrees[0],
                            Arrays.copyOfRange(degrees, 1, degrees.length),
                            all.moments.spreads);
                    return new Summation(pairs, all.values, moments);
                });
        return request.about(reduced, request.bandwidths().terms(kept));
    }
}
