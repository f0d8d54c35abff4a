package org.kernfill.internal.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.grid.axis.Extent;
import org.kernfill.internal.engine.grid.axis.GridCosts;
import org.kernfill.internal.engine.grid.axis.GridTerm;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.numeric.Sorting;

/**
 * Covers the queries with grids. A region that is too large for one grid, or too empty, is divided, so that memory stays
 * bounded whatever the outliers. A region with too few queries to repay a grid is left to the caller.
 */
public final class GridSums {
    private static final int SAMPLE = 255;

    /** The share of a region's queries at each end of a term that counts as its tail. */
    private static final double TAIL = 0.02;

    /** A region shorter than this many kernel widths is mostly margin, so dividing it saves no nodes. */
    private static final double SHORTEST = 30;

    /** The tree sums fewer donors than this in about the time of one gather, so no grid is kept for them. */
    private static final int FEWEST_KEPT = 256;

    /** A kept grid may hold this many numbers for each donor in its region, and cost this much for each. */
    private static final double KEPT_PER_DONOR = 100;

    private static final double KEPT_COST_PER_DONOR = 2e4;

    private final Job job;
    private final GridProblem problem;
    private final ColumnTotals totals;

    private GridSums(Job job, GridProblem problem) {
        this.job = job;
        this.problem = problem;
        totals = new ColumnTotals(job, problem);
    }

    /**
     * Visits the queries that a grid can vouch for, each with all the problem's outputs, and returns the others.
     *
     * @param directCost what some queries would cost without a grid
     */
    public static int[] run(
            Job job, GridProblem problem, ToDoubleFunction<int[]> directCost, Supplier<? extends SumVisitor> visitors) {
        List<int[]> rest = new ArrayList<>();
        int[] queries = Sorting.identity(problem.pairs.queries().size());
        new GridSums(job, problem).cover(queries, problem.pairs.prepared.positive(), directCost, visitors, rest);
        return rest.stream().flatMapToInt(Arrays::stream).sorted().toArray();
    }

    /**
     * Grids to keep for queries that are still to come, over the regions where donors are dense. The problem's queries
     * must be its donors. All the grids together hold at most 100 MB.
     */
    public static List<KeptGrid> keep(Job job, GridProblem problem) {
        List<KeptGrid> kept = new ArrayList<>();
        int[] donors = problem.pairs.prepared.positive();
        new GridSums(job, problem).keep(donors, donors, kept);
        return kept;
    }

    /** The cost of a grid over all queries but the tails of a sample; infinite if not even a small one would fit. */
    public static double cost(GridProblem problem) {
        int queries = problem.pairs.queries().size();
        int[] sample = sample(queries, query -> query);
        List<Extent> bulk = new ArrayList<>();
        List<Extent> centres = new ArrayList<>();
        for (GridTerm term : problem.terms) {
            double[] values = sorted(term, sample);
            bulk.add(Extent.of(values, IntStream.range(1, SAMPLE - 1).toArray()));
            centres.add(Extent.of(values, new int[] {SAMPLE / 2}));
        }
        GridShape shape = GridShape.of(problem, bulk, reaches(problem, bulk));
        GridShape smallest = shape != null && shape.columnsAtOnce() == 0
                ? GridShape.of(problem, centres, reaches(problem, centres))
                : shape;
        if (shape == null || smallest == null || smallest.columnsAtOnce() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        // Where several grids are needed, each has margins of its own.
        return (shape.columnsAtOnce() == 0 ? 2 : 1)
                * (shape.nodeCost() + shape.pointCost(problem.pairs.prepared.size(), queries));
    }

    private static int[] sample(int count, IntUnaryOperator rows) {
        RandomStream random = new RandomStream(0);
        return IntStream.range(0, SAMPLE)
                .map(i -> rows.applyAsInt(random.nextInt(count)))
                .toArray();
    }

    private static double[] sorted(GridTerm term, int[] queries) {
        double[] values = Columns.gather(term.queries(), queries);
        Arrays.sort(values);
        return values;
    }

    private static List<Extent> reaches(GridProblem problem, List<Extent> queries) {
        return IntStream.range(0, queries.size())
                .mapToObj(c -> problem.terms.get(c).reach(queries.get(c)))
                .toList();
    }

    private void keep(int[] region, int[] candidates, List<KeptGrid> kept) {
        Job.checkInterrupt();
        if (region.length < FEWEST_KEPT) {
            return;
        }
        List<Extent> extents = extents(region, GridTerm::queries);
        int[] donors = within(reaches(problem, extents), candidates);
        GridShape shape = donors.length == 0 ? null : GridShape.of(problem, extents, extents(donors, GridTerm::donors));
        double room = region.length * Math.min(KEPT_PER_DONOR, GridShape.MOST_VALUES / problem.pairs.prepared.size());
        if (shape != null
                && shape.columnsAtOnce() > 0
                && shape.keptValues() <= room
                && shape.nodeCost() <= KEPT_COST_PER_DONOR * region.length) {
            kept.add(new KeptGrid(job, shape, extents, donors, totals));
        } else if (donors.length > 0) {
            divide(region, extents, shape == null).forEach(part -> keep(part, donors, kept));
        }
    }

    private void cover(
            int[] queries,
            int[] candidates,
            ToDoubleFunction<int[]> directCost,
            Supplier<? extends SumVisitor> visitors,
            List<int[]> rest) {
        Job.checkInterrupt();
        double direct = directCost.applyAsDouble(queries);
        if (direct < GridCosts.SETUP + GridCosts.POINT * queries.length) {
            rest.add(queries);
            return;
        }
        List<Extent> extents = extents(queries, GridTerm::queries);
        int[] donors = within(reaches(problem, extents), candidates);
        GridShape shape = donors.length == 0 ? null : GridShape.of(problem, extents, extents(donors, GridTerm::donors));
        double nodes = shape == null || shape.columnsAtOnce() == 0 ? Double.POSITIVE_INFINITY : shape.nodeCost();
        double points = shape == null ? 0 : shape.pointCost(donors.length, queries.length);
        boolean hopeless = donors.length == 0 || points > direct;
        List<int[]> parts = hopeless || nodes < points ? List.of() : divide(queries, extents, Double.isInfinite(nodes));
        if (!parts.isEmpty()) {
            parts.forEach(part -> cover(part, donors, directCost, visitors, rest));
        } else if (shape != null && nodes + points < direct) {
            rest.add(new GridRun(job, shape, queries, donors, totals).run(visitors));
        } else {
            rest.add(queries);
        }
    }

    private List<Extent> extents(int[] rows, Function<GridTerm, double[]> column) {
        Extent[] extents = new Extent[problem.terms.size()];
        job.forEach(extents.length, c -> extents[c] = Extent.of(column.apply(problem.terms.get(c)), rows));
        return List.of(extents);
    }

    private int[] within(List<Extent> reaches, int[] donors) {
        int[] near = donors;
        for (int c = 0; c < reaches.size(); c++) {
            GridTerm term = problem.terms.get(c);
            Extent reach = reaches.get(c);
            double[] column = term.donors();
            if (reach.low() > problem.pairs.prepared.low(term.index())
                    || reach.high() < problem.pairs.prepared.high(term.index())) {
                near = Columns.filter(near, column, reach.low(), reach.high());
            }
        }
        return near;
    }

    /** Cuts the longest term: a long tail comes off, and otherwise it is halved. Nothing if that is no use. */
    private List<int[]> divide(int[] queries, List<Extent> extents, boolean needed) {
        double[] lengths = new double[extents.size()];
        Arrays.setAll(
                lengths, c -> -Math.min(Double.MAX_VALUE, problem.terms.get(c).widths(extents.get(c))));
        int longest = Sorting.order(lengths)[0];
        GridTerm term = problem.terms.get(longest);
        Extent extent = extents.get(longest);
        double[] values = sorted(term, sample(queries.length, i -> queries[i]));
        double lowTail = values[(int) (TAIL * SAMPLE)];
        double highTail = values[SAMPLE - 1 - (int) (TAIL * SAMPLE)];
        double below = lowTail - extent.low();
        double above = extent.high() - highTail;
        boolean hasTail = Math.max(below, above) > (extent.high() - extent.low()) / 4;
        double cut =
                !hasTail ? extent.low() / 2 + extent.high() / 2 : below > above ? Math.nextDown(lowTail) : highTail;
        if (-lengths[longest] < (needed ? 1 : hasTail ? SHORTEST : 4 * SHORTEST)
                || !(cut >= extent.low() && cut < extent.high())) {
            return List.of();
        }
        double[] column = term.queries();
        return List.of(
                Columns.filter(queries, column, extent.low(), cut),
                Columns.filter(queries, column, Math.nextUp(cut), extent.high()));
    }
}
