package org.kernfill.internal.estimators.regression.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.regression.FitDonors;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.local.Centres;

/**
 * A regression's donors with those of each of the {@link Patches} merged into two sites: one for the observed rows and
 * one for the filled ones. A site's error is the weighted mean of its rows' errors, so errors that are simulated on the
 * sites have nearly the fits that they have on the rows.
 */
final class MergedDonors {
    /** If more than this share of the rows would be left, only tied rows are merged. */
    private static final double MOST_SITES = 0.7;

    final FitDonors sites;

    /** The queries in patches of their own. */
    final Groups queryPatches;

    /** By observed row: its observed site, and its share in that site's weight. */
    private final int[] siteOf;

    private final double[] shares;

    /**
     * @param fits the local fits on the observed rows, of which the first is the regression's own
     * @param lastFits those on all donors
     */
    MergedDonors(Job job, FitDonors donors, Rows queries, List<LocalSmoother> fits, List<LocalSmoother> lastFits) {
        Rows all = donors.all();
        int[] places = donors.observedPlace();
        double[] atDonors = Patches.leverages(job, all, fits);
        double[] atQueries = Patches.leverages(job, queries, fits);
        queryPatches = Patches.ofQueries(fits.get(0), queries, atQueries, all);

        double[] carried = Columns.product(atDonors, all.weights());
        Groups patches = Patches.ofDonors(fits.get(0), all, carried);
        if (patches.count() > MOST_SITES * all.size()) {
            patches = all.groups();
        } else {
            double weight = Columns.sum(all.weights()) / all.size();
            Rows thin = queries.select(Columns.where(queries.size(), q -> Patches.isLarge(weight * atQueries[q])));
            Rows gaps =
                    all.select(Columns.where(all.size(), j -> places[j] < 0 && Patches.isLarge(weight * atDonors[j])));
            double[] ofObserved = largestWeights(job, fits, thin, gaps);
            double[] ofAll = largestWeights(job, lastFits, thin);
            for (int j = 0; j < carried.length; j++) {
                carried[j] = Math.max(Math.max(carried[j], ofAll[j]), places[j] < 0 ? 0 : ofObserved[places[j]]);
            }
            patches = Patches.ofDonors(fits.get(0), all, carried);
        }
        int[] patchOf = patches.groupOf();
        double[] keys = new double[all.size()];
        Arrays.setAll(keys, j -> 2.0 * patchOf[j] + (places[j] < 0 ? 1 : 0));
        Groups groups = Groups.of(keys.length, keys);
        Rows centres = Centres.of(all, groups);
        int[] firsts = groups.firsts();
        int[] order = centres.order(fits.get(0).donors().kernels());
        sites = FitDonors.of(centres.select(order), site -> places[firsts[order[site]]] >= 0);

        int[] sorted = Sorting.places(order, order.length);
        siteOf = new int[donors.observed().size()];
        shares = new double[siteOf.length];
        for (int j = 0; j < places.length; j++) {
            int group = groups.groupOf()[j];
            if (places[j] >= 0) {
                siteOf[places[j]] = sites.observedPlace()[sorted[group]];
                shares[places[j]] = all.weights()[j] / centres.weights()[group];
            }
        }
    }

    /** A query in a gap leans on the few rows at the gap's edge, however many neighbours those have themselves. */
    private static double[] largestWeights(Job job, List<LocalSmoother> fits, Rows... thin) {
        double[] largest = new double[fits.get(0).donors().rows().size()];
        for (LocalSmoother fit : fits) {
            for (Rows queries : thin) {
                if (queries.size() > 0) {
                    double[] own = fit.linearWeights(job, queries).largestByDonor();
                    Arrays.setAll(largest, donor -> Math.max(largest[donor], own[donor]));
                }
            }
        }
        return largest;
    }

    /** The same errors at the observed sites. */
    Function<RandomStream, double[]> draws(SimulatedErrors errors) {
        double[] deviations = Columns.product(errors.deviations(), shares);
        if (errors.shape().length > 0) {
            return random -> bySite(errors.standard(random), deviations);
        }
        // A sum of normal errors is normal, so a site needs one draw.
        double[] ofSites = bySite(deviations, deviations);
        Arrays.setAll(ofSites, site -> Math.sqrt(ofSites[site]));
        return random -> Columns.product(random.normals(ofSites.length), ofSites);
    }

    private double[] bySite(double[] values, double[] factors) {
        return Centres.totals(siteOf, sites.observed().size(), values, factors);
    }
}
