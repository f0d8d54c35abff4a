package org.kernfill.internal.sums;

import java.util.Arrays;
import org.kernfill.internal.loop.Partials;

/**
 * The dense path and the window path: a block of queries from one cell meets the donors tile by tile, so that a tile
 * is read from memory once. The other paths hand it the queries that they cannot vouch for.
 */
final class RowSums {
    /** A deeper window than this is for one odd query, and is not carried on to the next block. */
    private static final double DEEPEST_CARRIED = 100;

    private final Weighting weighting;
    private final Layout layout;
    private final boolean windowed;
    private final CellWeights cells;
    private final MomentSums sums;
    private final Truncation truncation;
    private final Row[] rows;
    private final double[] base;
    private final double[] weights;
    private final double[] partials;
    private final double[] moments;
    private final double[] fringe;
    private double depth = Truncation.USUAL_DEPTH;

    RowSums(Weighting weighting, MomentLayout moments, Columns columns, boolean windowed) {
        this.weighting = weighting;
        this.windowed = windowed && weighting.allowsWindows();
        layout = weighting.layout;
        cells = new CellWeights(weighting, !weighting.exponential);
        sums = new MomentSums(weighting, moments, columns);
        truncation = new Truncation(weighting, moments, columns);
        double[] scratch = new double[weighting.tile];
        boolean oneTile = layout.size <= weighting.tile && layout.pairs.discrete.length == 0;
        rows = new Row[oneTile ? 1 : Math.max(2, Math.min(16, 1024 / sums.slots()))];
        Arrays.setAll(rows, r -> new Row(weighting, cells, scratch));
        base = cells.newBuffer(weighting.tile);
        weights = new double[weighting.tile];
        partials = Partials.create(rows.length * sums.slots());
        this.moments = new double[moments.size];
        fringe = new double[moments.size];
    }

    /** Forgets earlier tasks, which depend on the thread. */
    void beginTask() {
        depth = Truncation.USUAL_DEPTH;
    }

    /** Visits the queries at these positions. */
    void run(int from, int to, SumPlan.Visitor visitor) {
        int query = from;
        while (query < to) {
            if (aim(rows[0], query)) {
                query += runBlock(query, Math.min(to, layout.cellEnd(query)), visitor);
            } else {
                Arrays.fill(moments, 0);
                visitor.accept(layout.queryRows[query++], moments, 0);
            }
        }
    }

    private boolean aim(Row row, int query) {
        boolean possible = row.aim(query);
        if (possible && windowed) {
            row.narrow(depth);
        }
        return possible;
    }

    /** Takes as many queries as share most of the first one's window, and returns their number. */
    private int runBlock(int first, int limit, SumPlan.Visitor visitor) {
        int start = rows[0].start;
        int end = rows[0].end;
        int widest = (end - start) + (end - start) / 4 + 32;
        int count = 1;
        while (count < rows.length && first + count < limit) {
            Row row = rows[count];
            if (!aim(row, first + count) || row.end - start > widest) {
                break;
            }
            start = Math.min(start, row.start);
            end = Math.max(end, row.end);
            count++;
        }
        cells.aim(first);
        accumulate(0, count, start, end);
        double covered = depth;
        double deepest = 0;
        for (int r = 0; r < count; r++) {
            Row row = rows[r];
            row.start = start;
            row.end = end;
            sums.take(partials, r * sums.slots(), moments);
            if (Math.abs(moments[0]) < Row.TINY && row.mayUnderflow()) {
                settle(r);
            } else if (windowed && !truncation.isExact()) {
                double needed = truncation.depth(row, moments);
                deepest = Math.max(deepest, needed);
                if (needed > covered) {
                    deepen(r, needed);
                }
            }
            visitor.accept(layout.queryRows[first + r], moments, row.logScale());
        }
        if (deepest > 0) {
            depth = Math.min(DEEPEST_CARRIED, Math.max(deepest + 2, depth - 0.5));
        }
        return count;
    }

    private void accumulate(int firstRow, int endRow, int start, int end) {
        for (int from = start; from < end; from += weighting.tile) {
            int count = Math.min(weighting.tile, end - from);
            cells.fill(base, from, count);
            for (int r = firstRow; r < endRow; r++) {
                rows[r].fill(base, weights, from, count);
                sums.add(rows[r], weights, from, count, partials, r * sums.slots());
            }
        }
    }

    /** Adds the donors that a deeper window brings. The row's sums are not tiny, so its scale can stay. */
    private void deepen(int r, double needed) {
        Row row = rows[r];
        int start = row.start;
        int end = row.end;
        if (row.widen(needed)) {
            accumulate(r, r + 1, row.start, start);
            accumulate(r, r + 1, end, row.end);
            sums.take(partials, r * sums.slots(), fringe);
            for (int m = 0; m < moments.length; m++) {
                moments[m] += fringe[m];
            }
        }
    }

    /** Takes one row again on its own scale, widening its window until what that leaves out is negligible. */
    private void settle(int r) {
        Row row = rows[r];
        do {
            if (!row.rescale(weights)) {
                Arrays.fill(moments, 0);
                return;
            }
            accumulate(r, r + 1, row.start, row.end);
            sums.take(partials, r * sums.slots(), moments);
        } while (windowed && row.widen(truncation.depth(row, moments)));
    }
}
