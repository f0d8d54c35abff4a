package org.kernfill.internal.smoothing.average;

import java.util.function.IntFunction;
import org.kernfill.internal.engine.neighbour.NeighbourSites;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;

/** The nearest donors of the queries that fall back. Each donor counts by its row weight alone. */
final class Neighbourhoods {

    private final NeighbourSites sites;
    private final double[] weights;
    private final int[] queries;
    private final boolean leaveOut;
    private final int[][] nearest;

    /** Serves the rows of {@code rows} listed in {@code queries}; with {@code leaveOut}, those rows are the donors. */
    Neighbourhoods(ObservedDonors donors, Rows rows, int[] queries, boolean leaveOut) {
        this.sites = donors.sites();
        this.weights = donors.rows().weights();
        this.queries = queries;
        this.leaveOut = leaveOut;
        this.nearest = sites.nearest(rows, queries, donors.neighbours(), leaveOut);
    }

    /** Writes each served query's mean of the donors' values; NaN if it is the only donor and is left out. */
    void fillMeans(double[] values, double[] means) {
        double[] weighted = Columns.product(weights, values);
        double[] sums = sites.sumBySite(weighted);
        double[] masses = sites.sumBySite(weights);
        for (int i = 0; i < queries.length; i++) {
            int query = queries[i];
            double sum = 0;
            double mass = 0;
            for (int site : nearest[i]) {
                boolean own = leaveOut && site == sites.groups.groupOf()[query];
                sum += sums[site] - (own ? weighted[query] : 0);
                mass += masses[site] - (own ? weights[query] : 0);
            }
            means[query] = sum / mass;
        }
    }

    /** Adds to each donor its share of the served queries' weights. */
    void addDonations(double[] queryWeights, double[] donated) {
        double[] masses = sites.sumBySite(weights);
        double[] perUnitWeight = new double[sites.size()];
        for (int i = 0; i < queries.length; i++) {
            double share = queryWeights[queries[i]] / total(masses, nearest[i]);
            for (int site : nearest[i]) {
                perUnitWeight[site] += share;
            }
        }
        int[] siteOf = sites.groups.groupOf();
        for (int donor = 0; donor < donated.length; donor++) {
            donated[donor] += weights[donor] * perUnitWeight[siteOf[donor]];
        }
    }

    /** The row weights of the i-th served query's neighbours, by donor, and zero for the other donors. */
    double[] weightsOf(int i) {
        double[] row = new double[weights.length];
        int[] members = sites.groups.members();
        for (int site : nearest[i]) {
            for (int at = sites.groups.start(site); at < sites.groups.start(site + 1); at++) {
                row[members[at]] = weights[members[at]];
            }
        }
        return row;
    }

    /** Writes for each served query one of its neighbours, drawn in proportion to its row weight times its factor. */
    void draw(double[] factors, IntFunction<RandomStream> streams, int[] drawn) {
        int[] members = sites.groups.members();
        double[] running = new double[members.length];
        double[] masses = new double[sites.size()];
        for (int site = 0; site < masses.length; site++) {
            for (int at = sites.groups.start(site); at < sites.groups.start(site + 1); at++) {
                masses[site] += weights[members[at]] * factors[members[at]];
                running[at] = masses[site];
            }
        }
        for (int i = 0; i < queries.length; i++) {
            int[] near = nearest[i];
            double target = streams.apply(queries[i]).nextDouble() * total(masses, near);
            int k = 0;
            while (k < near.length - 1 && target >= masses[near[k]]) {
                target -= masses[near[k++]];
            }
            int first = sites.groups.start(near[k]);
            int last = sites.groups.start(near[k] + 1) - 1;
            drawn[queries[i]] = members[Bisection.firstAbove(running, first, last, target)];
        }
    }

    private static double total(double[] masses, int[] near) {
        double total = 0;
        for (int site : near) {
            total += masses[site];
        }
        return total;
    }
}
