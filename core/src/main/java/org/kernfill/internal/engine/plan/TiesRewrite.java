package org.kernfill.internal.engine.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.SiteTotals;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.ScaledSums;

/** Merges identical rows, sums over the distinct ones by another path, and hands the results to the rows again. */
final class TiesRewrite implements Rewrite {
    @Override
    public boolean serves(Request request) {
        return request.isUniform();
    }

    @Override
    public boolean mayBeat(double cost, Request request) {
        return cost >= Math.max(Costs.PLANNING, 3 * Costs.ROW * request.queries())
                && serves(request)
                && request.pairs().prepared.repeatOften(false);
    }

    @Override
    public List<Request> parts(Request request) {
        return List.of(request.about(merged(request).sums, request.bandwidths()));
    }

    @Override
    public void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        Pairs pairs = request.pairs();
        MomentLayout moments = request.moments();
        Merged merged = merged(request);
        double logUnit = Math.log(merged.sums.pairs.prepared.weightUnit());
        Planner.runPart(job, parts(request).get(0), scaled || pairs.leavesOwnRow, () -> {
            SumVisitor visitor = visitors.get();
            SingleWeights normalisers =
                    new SingleWeights(pairs.kernels(), request.bandwidths(), merged.sums.pairs.queries());
            double[] own = new double[moments.size];
            double[] tied = new double[moments.size];
            return (site, sums, logScale) -> {
                double logOwn = pairs.leavesOwnRow ? normalisers.logOwn(site) : KernelShape.NONE;
                for (int i = merged.queries.start(site); i < merged.queries.start(site + 1); i++) {
                    int query = merged.queries.members()[i];
                    System.arraycopy(sums, 0, own, 0, own.length);
                    // A row that is left out still has the other rows at its site as donors.
                    for (int k = 0; k < moments.columns(); k++) {
                        tied[moments.offsets[k]] =
                                KernelShape.isNone(logOwn) ? 0 : merged.sites.others[k][pairs.excluded(query)];
                    }
                    visitor.accept(query, own, ScaledSums.add(own, logScale + logUnit, tied, logOwn));
                }
            };
        });
    }

    private static Merged merged(Request request) {
        return request.summation().built(Merged.class, Merged::new);
    }

    /** The same sums between the distinct rows. */
    private static final class Merged {
        final SiteTotals sites;
        final Groups queries;
        final Summation sums;

        Merged(Summation all) {
            Pairs pairs = all.pairs;
            sites = new SiteTotals(pairs, all.values);
            double[] mass = sites.totals[0];
            double[][] means = new double[all.values.length][mass.length];
            for (int k = 0; k < means.length; k++) {
                for (int site = 0; site < mass.length; site++) {
                    means[k][site] = sites.totals[k + 1][site] / mass[site];
                }
            }
            Rows donors = pairs.donors().select(sites.groups.firsts()).withWeights(mass);
            boolean sameRows = pairs.queries().equals(pairs.donors());
            queries = sameRows ? sites.groups : pairs.queries().groups();
            int[] firsts = queries.firsts();
            int[] ownSites = pairs.leavesOwnRow
                    ? Arrays.stream(firsts)
                            .map(query -> sites.groups.groupOf()[pairs.excluded(query)])
                            .toArray()
                    : null;
            Rows distinct = sameRows ? donors : pairs.queries().select(firsts);
            sums = new Summation(
                    new Pairs(distinct, new Donors(pairs.kernels(), donors), ownSites, pairs.leavesOwnRow, pairs.form),
                    means,
                    all.moments);
        }
    }
}
