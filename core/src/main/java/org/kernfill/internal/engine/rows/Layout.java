package org.kernfill.internal.engine.rows;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Sorting;

/** Queries beside ordered donors. Beside sorted donors they are grouped by cell, and sorted within it. */
public final class Layout {
    public final Pairs pairs;
    public final OrderedDonors donors;

    /** The number of donors. */
    public final int size;

    /** The term that the donors are sorted by, or −1. */
    public final int sortTerm;

    /** The query at each position. */
    public final int[] queryRows;

    /** By term, then position. */
    public final double[][] queries;

    /** Where each cell's queries begin, and then their end. */
    private final int[] cellStarts;

    /** Where each leaf of the queries' tree ends. Without a tree they are all one leaf. */
    private final int[] leafEnds;

    /** The position of the donor that each query leaves out or else is; null if that is its own position. */
    private final int @Nullable [] own;

    Layout(Job job, Pairs pairs, OrderedDonors donors) {
        this.pairs = pairs;
        this.donors = donors;
        size = donors.size;
        sortTerm = donors.order.sortTerm();
        // Nearby queries share a block, so they are put in order even where the donors are not.
        boolean unordered = donors.order.equals(RowOrder.GIVEN);
        RowOrder order = unordered ? new RowOrder.ByCell(pairs.kernels()) : donors.order;
        boolean same = pairs.isAmongDonors() && !unordered;
        RowOrder.Arrangement arranged = same
                ? new RowOrder.Arrangement(donors.rows, sortTerm < 0 ? new double[0] : donors.column(sortTerm), null)
                : arrange(job, order, pairs);
        IntStream.Builder ends = IntStream.builder();
        addLeafEnds(same ? donors.splits : arranged.splits(), ends);
        leafEnds = ends.add(arranged.rows().length).build().toArray();
        Groups cells = pairs.discrete.length == 0 || sortTerm < 0
                ? null
                : pairs.queries().terms(pairs.discrete).select(arranged.rows()).groups();
        queryRows = cells == null ? arranged.rows() : Columns.gather(arranged.rows(), cells.members());
        cellStarts = cells == null
                ? new int[] {0, queryRows.length}
                : IntStream.rangeClosed(0, cells.count()).map(cells::start).toArray();
        queries = new double[pairs.kernels().size()][];
        for (int term = 0; term < queries.length; term++) {
            boolean atHand = cells == null && (same || term == sortTerm);
            queries[term] = !atHand
                    ? Columns.gather(pairs.queries().column(term), queryRows)
                    : same ? donors.column(term) : arranged.keys();
        }
        if (same) {
            own = cells == null ? null : cells.members();
        } else {
            own = excludes() ? excludedPositions(pairs, donors, queryRows) : null;
        }
    }

    private static RowOrder.Arrangement arrange(Job job, RowOrder order, Pairs pairs) {
        int[] all = Sorting.identity(pairs.queries().size());
        if (order instanceof TreeOrder tree) {
            TreeOrder own = tree.equals(pairs.sharedTree) ? tree : tree.levelsFirst();
            return own.arrange(job, pairs.queries(), all, TreeOrder.queryLeaf(all.length, pairs.prepared.size()));
        }
        return order.arrange(job, pairs.queries(), all);
    }

    private static void addLeafEnds(RowOrder.@Nullable Division split, IntStream.Builder ends) {
        if (split != null) {
            addLeafEnds(split.first(), ends);
            ends.add(split.at());
            addLeafEnds(split.second(), ends);
        }
    }

    private Layout(Layout layout, OrderedDonors donors) {
        this.donors = donors;
        pairs = layout.pairs;
        size = layout.size;
        sortTerm = layout.sortTerm;
        queryRows = layout.queryRows;
        queries = layout.queries;
        cellStarts = layout.cellStarts;
        leafEnds = layout.leafEnds;
        own = layout.own;
    }

    /** One query, whose values the caller writes into {@link #queries}, beside donors in any order. */
    public static Layout ofMovingPoint(Job job, Donors donors, OrderedDonors ordered) {
        Pairs pairs = Pairs.between(Rows.of(new double[donors.kernels().size()][1]), donors);
        return new Layout(job, pairs, ordered);
    }

    /** The same, with more entries after the donors' in one column. */
    public Layout withColumn(int term, double[] longer) {
        return new Layout(this, new OrderedDonors(donors, term, longer));
    }

    private boolean excludes() {
        return pairs.leavesOwnRow || pairs.excludesOthers();
    }

    /** The position of the donor that a query is or leaves out; only for pairs that have such a donor. */
    public int own(int query) {
        return own == null ? query : own[query];
    }

    /** The position of the donor that a query leaves out, or −1. */
    public int excluded(int query) {
        return excludes() ? own(query) : -1;
    }

    /** The end of the leaf that a query is in. */
    public int leafEnd(int query) {
        return leafEnds[Bisection.first(0, leafEnds.length - 1, leaf -> leafEnds[leaf] > query)];
    }

    public int cells() {
        return cellStarts.length - 1;
    }

    /** The end of the cell that a query is in. */
    public int cellEnd(int query) {
        return cellStarts[Bisection.first(1, cells(), cell -> cellStarts[cell] > query)];
    }

    private static int[] excludedPositions(Pairs pairs, OrderedDonors donors, int[] queryRows) {
        int[] positionOf = Sorting.places(donors.rows, pairs.donors().size());
        int[] positions = new int[queryRows.length];
        for (int q = 0; q < positions.length; q++) {
            int row = pairs.excluded(queryRows[q]);
            positions[q] = row < 0 ? -1 : positionOf[row];
        }
        return positions;
    }
}
