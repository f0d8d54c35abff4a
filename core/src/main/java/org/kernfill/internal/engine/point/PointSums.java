package org.kernfill.internal.engine.point;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.grid.GridProblem;
import org.kernfill.internal.engine.grid.GridSums;
import org.kernfill.internal.engine.grid.KeptGrid;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.plan.Summation;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.numeric.Bisection;

/**
 * A plan's sums at any one query, each within the job's tolerance of its own Σ|W·V|. Which route a query takes depends
 * on the donors and on that query alone, so its bits do not depend on what was asked before. Thread-safe.
 */
public final class PointSums {
    /** This many queries take about as long as waking a thread. */
    public static final int QUERIES_PER_TASK = 256;

    /** What building costs for each donor, in pair evaluations. It decides the back end, for all later queries too. */
    private static final double COST_PER_DONOR = 100;

    private final Job job;
    private final BandwidthRule rule;
    private final Donors donors;
    private final int size;
    private final @Nullable ProxyTree tree;
    private final List<KeptGrid> grids;
    private final List<SlabTable> tables;

    /** The discrete terms' values in each cell that the grids know, in lexicographic order. */
    private final Rows cells;

    /** The plan's queries must be its donors; {@link #pairs} makes such pairs. */
    public PointSums(Job on, BandwidthRule rule, SumPlan plan) {
        Summation sums = plan.summation();
        this.rule = rule;
        donors = sums.pairs.prepared;
        size = plan.size();
        job = on.quiet().forCost(COST_PER_DONOR * donors.size());
        Bandwidths common = Bandwidths.of(rule.kernel().bandwidths());
        boolean bounded = true;
        for (int term : donors.continuous) {
            BoundKernels.check(donors, term, common.common(term), true);
            bounded &= !Terms.family(donors.kernels().get(term)).isUnbounded(common.common(term));
        }
        tree = donors.size() == 0 ? null : new ProxyTree(job, sums, common);
        tables = tree == null || rule.variation() != null ? List.of() : SlabTable.of(job, tree, common);
        if (tree != null && bounded && rule.variation() == null && GridProblem.isServed(sums.pairs, sums.moments)) {
            GridProblem.Cells groups = GridProblem.Cells.of(sums.pairs);
            grids = GridSums.keep(
                    job,
                    new GridProblem(sums.pairs, groups, sums.values, sums.moments, common, job.tolerance(), false));
            cells = donors.rows().terms(donors.discrete).select(groups.donors().firsts());
        } else {
            grids = List.of();
            cells = Rows.of(new double[0]);
        }
    }

    /** The mass and the plain sums of these columns. */
    public static PointSums of(Job job, BandwidthRule rule, Donors donors, double[]... values) {
        return new PointSums(job, rule, SumPlan.of(pairs(donors), values));
    }

    /** The pairs to plan kept sums on. */
    public static Pairs pairs(Donors donors) {
        return Pairs.between(donors.rows(), donors);
    }

    public Job job() {
        return job;
    }

    public Evaluator evaluator() {
        return new Evaluator(job.loops());
    }

    /** Takes the sums at one query after another. For one thread. */
    public final class Evaluator {
        private final double[] bandwidths = rule.kernel().bandwidths();
        private final double[] sums = new double[size];
        private final Rows query = Rows.of(new double[bandwidths.length][1]);
        private final KeptGrid.@Nullable Reader[] readers = new KeptGrid.Reader[grids.size()];
        private final @Nullable BiConsumer<Rows, double[]> variation;
        private final SingleWeights peaks = new SingleWeights(donors.kernels(), Bandwidths.of(bandwidths), query);

        /** All null if there is no donor. */
        private final @Nullable MovingPoint point;

        private final @Nullable SlabSums slabs;
        private final @Nullable PointWalk walk;

        Evaluator(Loops loops) {
            BandwidthRule.Variation varies = rule.variation();
            variation = varies == null
                    ? null
                    : varies.atPoints(job, Bandwidths.of(rule.kernel().bandwidths()));
            MovingPoint moving = tree == null
                    ? null
                    : new MovingPoint(job, loops, tree, rule.kernel().bandwidths());
            point = moving;
            walk = tree == null || moving == null ? null : new PointWalk(job.tolerance(), tree, moving, sums);
            slabs = tree == null || moving == null || tables.isEmpty()
                    ? null
                    : new SlabSums(job.tolerance(), tables, tree, moving, sums);
        }

        /**
         * The moments at a query that is given by term, as the plan lays them out. A mass of 0 or less is an empty
         * window. The array is reused.
         */
        public double[] at(double[] values) {
            for (int term = 0; term < bandwidths.length; term++) {
                query.column(term)[0] = values[term];
            }
            if (variation != null) {
                variation.accept(query, bandwidths);
                for (int term : donors.continuous) {
                    BoundKernels.check(donors, term, bandwidths[term], true);
                }
            }
            if (point == null || walk == null || !point.moveTo(values, bandwidths)) {
                Arrays.fill(sums, 0);
            } else if (!takeKeptSums(values)) {
                walk.run();
            }
            return sums;
        }

        /** From slabs or a grid; false if they cannot vouch for the point. */
        boolean takeKeptSums(double[] values) {
            return slabs == null ? gather(values) : slabs.run();
        }

        /** The last query's normalised sums are its moments times exp of this. */
        public double logScale() {
            SingleWeights own =
                    variation == null ? peaks : new SingleWeights(donors.kernels(), Bandwidths.of(bandwidths), query);
            return (point == null ? 0 : point.query.logScale()) + Math.log(donors.weightUnit()) + own.logPeak(0);
        }

        /** The last query as one row, for work that needs more than sums. It changes with the next query. */
        public Rows query() {
            return query;
        }

        private boolean gather(double[] values) {
            for (int g = 0; g < readers.length; g++) {
                if (grids.get(g).covers(values)) {
                    KeptGrid.Reader reader = readers[g] == null ? grids.get(g).reader() : readers[g];
                    readers[g] = reader;
                    int cell = Bisection.first(0, cells.size(), other -> compare(other, values) >= 0);
                    return cell < cells.size() && compare(cell, values) == 0 && reader.gather(values, cell, sums);
                }
            }
            return false;
        }

        private double compare(int cell, double[] values) {
            double difference = 0;
            for (int k = 0; k < donors.discrete.length && difference == 0; k++) {
                difference = cells.column(k)[cell] - values[donors.discrete[k]];
            }
            return difference;
        }
    }
}
