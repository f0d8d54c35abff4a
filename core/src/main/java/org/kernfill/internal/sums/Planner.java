package org.kernfill.internal.sums;

import org.jspecify.annotations.Nullable;
import org.kernfill.kernel.Kernel;

/** Picks a plan's path by the shape of its job, never by the clock. Costs are counted in dense pair evaluations. */
final class Planner {
    record Route(Path path, int lead, double cost) {}

    /** Below this many pairs, nothing repays its bookkeeping. */
    private static final double FEW_PAIRS = 100_000;
    /** The share of rows that may be distinct for merging to pay. */
    private static final double MOST_DISTINCT = 0.6;
    /** How many standard deviations the window of an exponential kernel reaches. */
    private static final double REACH = 9;

    private static final double WINDOW_COST = 250;
    private static final double PANEL_COST = 40;

    private final Pairs pairs;
    private final double[][] values;
    private final MomentLayout moments;
    private int distinctLeads = -1;
    private @Nullable Ties ties;
    private @Nullable Lattice lattice;

    Planner(Pairs pairs, double[][] values, MomentLayout moments) {
        this.pairs = pairs;
        this.values = values;
        this.moments = moments;
    }

    Route choose(Job job, double[] bandwidths) {
        int usual = pairs.usualLead();
        Layout layout = pairs.layout(job, usual);
        double queries = pairs.queries.size();
        double count = queries * layout.size;
        double perPair = 0.8 + 0.1 * moments.size;
        Route best = new Route(Path.DENSE, usual, count * perPair);
        Path forced = job.forced();
        if (count == 0 || forced == Path.DENSE) {
            return best;
        }
        if (SymmetricSums.serves(layout, moments)) {
            best = better(best, new Route(Path.SYMMETRIC, usual, count * (0.45 + 0.15 * moments.size) + 2000), forced);
        }
        if (count < FEW_PAIRS && forced == null) {
            return best;
        }
        for (int term : pairs.continuous) {
            double cost = count * share(term, bandwidths[term]) * perPair * 1.1 + queries * WINDOW_COST;
            best = better(best, new Route(Path.WINDOWS, term, cost), forced);
        }
        if (pairs.excluded != null && !pairs.leavesOwnRow) {
            return best;
        }
        if (pairs.continuous.length == 1) {
            int cells = layout.queryCells.length - 1;
            double cost = PANEL_COST * (1 + moments.size) * (queries / 2 + (double) cells * layout.size);
            best = better(best, new Route(Path.PANELS, usual, cost), forced);
        }
        return withTies(job, layout, bandwidths, best);
    }

    /** Weighs the two paths that live on repeated values. */
    private Route withTies(Job job, Layout layout, double[] bandwidths, Route rival) {
        Path forced = job.forced();
        Route best = rival;
        int distinct = distinctLeads(layout);
        if (distinct > MOST_DISTINCT * layout.size && forced != Path.LATTICE && forced != Path.TIES) {
            return best;
        }
        if (Lattice.serves(layout, moments, distinct) && lattice(layout).fits()) {
            best = better(
                    best, new Route(Path.LATTICE, layout.lead, lattice(layout).cost()), forced);
        }
        boolean repeats = pairs.sites().count() <= MOST_DISTINCT * pairs.donors.size();
        if (forced == Path.TIES || (repeats && forced == null && best.path() != Path.LATTICE)) {
            best = better(best, new Route(Path.TIES, layout.lead, ties().cost(job, bandwidths)), forced);
        }
        return best;
    }

    private static Route better(Route best, Route rival, @Nullable Path forced) {
        if ((best.path() == forced) != (rival.path() == forced)) {
            return best.path() == forced ? best : rival;
        }
        return rival.cost() < best.cost() ? rival : best;
    }

    /** The share of donors within a term's window, from a fixed sample of pairs. */
    private double share(int term, double bandwidth) {
        Kernel kernel = pairs.kernels.get(term);
        double[] queries = pairs.queries.column(term);
        double[] donors = pairs.donors.column(term);
        int querySample = 8;
        int donorSample = 48;
        int inside = 0;
        for (int q = 0; q < querySample; q++) {
            double x = queries[(int) ((q + 0.5) / querySample * queries.length)];
            double reach = kernel.isCompact() ? bandwidth : REACH * KernelFacts.standardDeviation(kernel, bandwidth, x);
            for (int j = 0; j < donorSample; j++) {
                double t = donors[(int) ((j + (q + 0.3) / querySample) / donorSample * donors.length)];
                inside += Math.abs(t - x) <= reach ? 1 : 0;
            }
        }
        return (inside + 0.1) / (querySample * donorSample);
    }

    private synchronized int distinctLeads(Layout layout) {
        if (distinctLeads < 0) {
            distinctLeads = layout.distinctLeads();
        }
        return distinctLeads;
    }

    synchronized Ties ties() {
        if (ties == null) {
            ties = new Ties(pairs, values, moments);
        }
        return ties;
    }

    synchronized Lattice lattice(Layout layout) {
        if (lattice == null) {
            lattice = new Lattice(layout, values, moments);
        }
        return lattice;
    }
}
