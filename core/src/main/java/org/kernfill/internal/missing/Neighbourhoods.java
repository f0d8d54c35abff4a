package org.kernfill.internal.missing;

import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Rows;

/** The nearest donors of the queries that fall back. Each donor counts by its row weight alone. */
final class Neighbourhoods {
    private static final int QUERIES_PER_TASK = 1024;

    private final Sites sites;
    private final double[] weights;
    private final int[] queries;
    private final boolean leaveOut;
    private final int[][] nearest;

    /** Serves the rows of {@code rows} listed in {@code queries}; with {@code leaveOut}, those rows are the donors. */
    Neighbourhoods(Donors donors, Rows rows, int[] queries, boolean leaveOut) {
        Sites index = donors.sites();
        int[][] found = new int[queries.length][];
        Job job = donors.job();
        job.forEach(Math.floorDiv(queries.length + QUERIES_PER_TASK - 1, QUERIES_PER_TASK), task -> {
            NearestSites search = new NearestSites(index, donors.neighbours());
            for (int i = task * QUERIES_PER_TASK; i < Math.min(found.length, (task + 1) * QUERIES_PER_TASK); i++) {
                found[i] = search.of(rows, queries[i], leaveOut);
            }
        });
        this.sites = index;
        this.weights = donors.rows().weights();
        this.queries = queries;
        this.leaveOut = leaveOut;
        this.nearest = found;
    }

    /** Writes each served query's mean of the donors' values; NaN if it is the only donor and is left out. */
    void fillMeans(double[] values, double[] means) {
        double[] weighted = new double[values.length];
        for (int donor = 0; donor < values.length; donor++) {
            weighted[donor] = weights[donor] * values[donor];
        }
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
    void draw(double[] factors, IntFunction<RandomGenerator> streams, int[] drawn) {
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
            drawn[queries[i]] = members[Ascending.firstAbove(running, first, last, target)];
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
