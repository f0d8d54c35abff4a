package org.kernfill.internal.sums;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The sums Σ_j w_j·W(q, j)·V[j, k]·z^a for each query q, with w the row weights and z = (t − x)/unit, ready to be run
 * at any bandwidths. Thread-safe.
 */
public final class SumPlan {
    /** Takes the sums of queries, in any order, on a worker thread. Each task has its own visitor. */
    public interface Visitor {
        /**
         * The mass and its moments come first, then each column's from {@link SumPlan#offset}, in the order of {@link
         * Monomials}. A mass of 0 or less is an empty window. The normalised sums are these times exp(logScale). The
         * array is reused.
         */
        void accept(int query, double[] moments, double logScale);
    }

    /** Takes the sums of queries, and says how a score depends on them. */
    public interface Differentiator {
        /** Writes the derivative of the score in each moment. The score must not change if all are scaled alike. */
        void accept(int query, double[] moments, double[] derivatives);
    }

    static final String STAGE = "kernel sums";

    final Pairs pairs;
    final double[][] values;
    final MomentLayout moments;

    private final Planner planner;
    private final @Nullable Columns[] columns;

    SumPlan(Pairs pairs, double[][] values, MomentLayout moments) {
        this.pairs = pairs;
        this.values = values;
        this.moments = moments;
        planner = new Planner(pairs, values, moments);
        columns = new Columns[pairs.kernels.size() + 1];
    }

    /** Where a value column's moments begin. */
    public int offset(int column) {
        return moments.offsets[column + 1];
    }

    /** How many moments a query has in all. */
    public int size() {
        return moments.size;
    }

    /** What a continuous term's t − x is divided by in the moments. */
    public double unit(int term) {
        return moments.units[term];
    }

    /** The monomials in the continuous terms, up to the highest degree planned. */
    public Monomials monomials() {
        return moments.monomials;
    }

    /** The path that a run would take. */
    public Path path(Job job, double[] bandwidths) {
        return planner.choose(job, bandwidths).path();
    }

    /** About how many pair evaluations a run costs; it depends on the job's shape alone. */
    public double cost(Job job, double[] bandwidths) {
        return planner.choose(job, bandwidths).cost();
    }

    public void run(Job job, double[] bandwidths, Supplier<? extends Visitor> visitors) {
        double derivative = pairs.form >= 0 ? -Math.log(bandwidths[pairs.form]) : 0;
        runRelative(job, bandwidths, true, () -> {
            Visitor visitor = visitors.get();
            Peaks peaks = new Peaks(pairs.kernels, bandwidths, pairs.queries);
            return (query, sums, logScale) -> visitor.accept(query, sums, logScale + derivative + peaks.logPeak(query));
        });
    }

    /** As {@link #run} for a caller that only takes ratios, and so can do without the log scale and its cost. */
    public void runUnscaled(Job job, double[] bandwidths, Supplier<? extends Visitor> visitors) {
        runRelative(job, bandwidths, false, visitors);
    }

    /** The sums of degree 0. */
    public SumTable collect(Job job, double[] bandwidths) {
        SumTable table = new SumTable(pairs.queries.size(), values.length);
        run(job, bandwidths, () -> (query, sums, logScale) -> {
            table.mass()[query] = sums[0];
            table.logScale()[query] = logScale;
            for (int k = 0; k < values.length; k++) {
                table.sums(k)[query] = sums[offset(k)];
            }
        });
        return table;
    }

    /** Whether {@link #differentiate} can serve: it needs kernels that are positive and smooth. */
    public boolean isDifferentiable() {
        return BandwidthDerivatives.serves(pairs);
    }

    /** The derivatives of a score in each log h and each λ, from the dense pass that gives the sums. Each λ must be positive. */
    public double[] differentiate(Job job, double[] bandwidths, Supplier<? extends Differentiator> visitors) {
        Layout layout = pairs.layout(job, pairs.usualLead());
        return new BandwidthDerivatives(new Weighting(job.loops(), layout, bandwidths), moments, columns(layout))
                .run(job, visitors);
    }

    /** Runs with log scales that leave out the kernels' peaks; without {@code scaled}, they may be anything. */
    void runRelative(Job job, double[] bandwidths, boolean scaled, Supplier<? extends Visitor> visitors) {
        Planner.Route route = planner.choose(job, bandwidths);
        Layout layout = pairs.layout(job, route.lead());
        if (route.path() == Path.TIES) {
            planner.ties().run(job, bandwidths, scaled, visitors);
            return;
        }
        Supplier<? extends Visitor> inUnits = layout.weightUnit == 1 ? visitors : rescaled(visitors, layout.weightUnit);
        Weighting weighting = new Weighting(job.loops(), layout, bandwidths);
        Columns packed = columns(layout);
        switch (route.path()) {
            case LATTICE -> planner.lattice(layout).run(job, weighting, packed, inUnits);
            case SYMMETRIC -> new SymmetricSums(weighting, moments, packed).run(job, inUnits);
            case PANELS -> Panels.run(job, weighting, moments, packed, scaled, inUnits);
            default -> runRows(job, weighting, packed, route, inUnits);
        }
    }

    private static Supplier<Visitor> rescaled(Supplier<? extends Visitor> visitors, double unit) {
        double logUnit = Math.log(unit);
        return () -> {
            Visitor visitor = visitors.get();
            return (query, sums, logScale) -> visitor.accept(query, sums, logScale + logUnit);
        };
    }

    private void runRows(
            Job job, Weighting weighting, Columns packed, Planner.Route route, Supplier<? extends Visitor> visitors) {
        Tasks tasks = Tasks.byCost(pairs.queries.size(), route.cost());
        job.forEachWith(STAGE, tasks.count(), () -> {
            RowSums rows = new RowSums(weighting, moments, packed, route.path() == Path.WINDOWS);
            return task -> {
                rows.beginTask();
                rows.run(tasks.start(task), tasks.end(task), visitors.get());
            };
        });
    }

    private synchronized Columns columns(Layout layout) {
        Columns packed = columns[layout.lead + 1];
        if (packed == null) {
            packed = new Columns(layout, values);
            columns[layout.lead + 1] = packed;
        }
        return packed;
    }
}
