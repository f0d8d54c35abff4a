package org.kernfill.internal.sums;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kernfill.internal.kernel.Feature;

/** Merges identical rows, sums over the distinct ones, and deals the results out to the rows again. */
final class Ties {
    private final Pairs pairs;
    private final MomentLayout moments;
    private final Sites sites;
    private final Groups queries;
    private final SumPlan merged;
    private final double logUnit;

    Ties(Pairs pairs, double[][] values, MomentLayout moments) {
        this.pairs = pairs;
        this.moments = moments;
        double unit = Layout.weightUnit(pairs.donors.weights());
        logUnit = Math.log(unit);
        sites = new Sites(pairs, values, unit);
        double[] mass = sites.totals[0];
        double[][] means = new double[values.length][mass.length];
        for (int k = 0; k < means.length; k++) {
            for (int site = 0; site < mass.length; site++) {
                means[k][site] = sites.totals[k + 1][site] / mass[site];
            }
        }
        Rows donors = pairs.donors.select(sites.groups.firsts()).withWeights(mass);
        boolean sameRows = pairs.queries.equals(pairs.donors);
        queries = sameRows ? sites.groups : Pairs.group(pairs.queries);
        int[] firsts = queries.firsts();
        int[] ownSites = null;
        if (pairs.leavesOwnRow) {
            ownSites = new int[firsts.length];
            Arrays.setAll(ownSites, q -> sites.groups.groupOf()[pairs.excluded(firsts[q])]);
        }
        Rows distinct = sameRows ? donors : pairs.queries.select(firsts);
        merged = new SumPlan(
                new Pairs(pairs.kernels, distinct, donors, ownSites, pairs.leavesOwnRow, pairs.form), means, moments);
    }

    double cost(Job job, double[] bandwidths) {
        return merged.cost(job.forcing(null), bandwidths) + 20.0 * pairs.queries.size();
    }

    void run(Job job, double[] bandwidths, boolean scaled, Supplier<? extends SumPlan.Visitor> visitors) {
        merged.runRelative(job.forcing(null), bandwidths, scaled || pairs.leavesOwnRow, () -> {
            SumPlan.Visitor visitor = visitors.get();
            Peaks peaks = new Peaks(pairs.kernels, bandwidths, merged.pairs.queries);
            double[] own = new double[moments.size];
            return (site, sums, logScale) -> {
                double logOwn = pairs.leavesOwnRow ? peaks.logOwn(site) : Feature.NONE;
                deal(site, sums, logScale, logOwn, own, visitor);
            };
        });
    }

    /** A row that is left out still has the other rows at its site as donors. */
    private void deal(int site, double[] sums, double logScale, double logOwn, double[] own, SumPlan.Visitor visitor) {
        boolean addsOthers = !Feature.isNone(logOwn);
        double jointScale = sums[0] == 0 ? logOwn : Math.max(logScale, logOwn);
        double farFactor = sums[0] == 0 ? 0 : Math.exp(logScale - jointScale);
        double nearFactor = Math.exp(logOwn - jointScale);
        for (int i = queries.start(site); i < queries.start(site + 1); i++) {
            int query = queries.members()[i];
            int row = pairs.excluded(query);
            if (addsOthers && sites.others[0][row] > 0) {
                for (int m = 0; m < own.length; m++) {
                    own[m] = sums[m] * farFactor;
                }
                for (int k = 0; k < moments.columns(); k++) {
                    own[moments.offsets[k]] += nearFactor * sites.others[k][row];
                }
                visitor.accept(query, own, jointScale + logUnit);
            } else {
                System.arraycopy(sums, 0, own, 0, own.length);
                visitor.accept(query, own, logScale + logUnit);
            }
        }
    }
}
