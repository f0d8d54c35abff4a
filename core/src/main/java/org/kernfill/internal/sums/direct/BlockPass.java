package org.kernfill.internal.sums.direct;

import java.util.Arrays;
import org.kernfill.internal.loop.Partials;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.sums.weights.BoundKernels;
import org.kernfill.internal.sums.weights.CellWeights;
import org.kernfill.internal.sums.weights.MomentSums;
import org.kernfill.internal.sums.weights.QueryWeights;

/**
 * Sums pair by pair. A block of nearby queries from one cell meets its donors tile by tile, so that a tile is read from
 * memory once. Sets of a block's queries are bit masks. For one thread.
 */
public abstract class BlockPass {
    private static final int TILES_PER_CHECK = 8;

    final BoundKernels bound;
    final CellWeights cells;
    final MomentSums sums;
    final DonorSelection selection;
    final QueryWeights[] queries;

    /** The moments of each query of the block. */
    final double[][] found;

    private final double[] partials;
    private final double[] fringe;

    BlockPass(DonorSelection selection, int mostQueries) {
        this.selection = selection;
        bound = selection.bound;
        cells = new CellWeights(bound);
        sums = new MomentSums(bound, selection.moments, selection.columns);
        double[] scratch = new double[bound.tile];
        queries = new QueryWeights[Math.max(1, Math.min(mostQueries, Math.max(2, 1024 / sums.slots())))];
        Arrays.setAll(queries, r -> new QueryWeights(bound, cells, scratch));
        found = new double[queries.length][selection.moments.size];
        partials = Partials.create(queries.length * sums.slots());
        fringe = new double[selection.moments.size];
    }

    /** Where the weights of one query for one tile go. Neighbouring queries must not share it. */
    abstract double[] buffer(int tile, int query);

    /** Takes the finished sums of some queries of the block, which have met {@code tiles} tiles or fewer. */
    abstract void finish(int finished, int tiles);

    /** Forgets earlier tasks, which depend on the thread. */
    public final void beginTask() {
        selection.beginTask();
    }

    /** Sums for the queries at these positions. */
    final void runBlocks(int from, int to) {
        for (int first = from; first < to; ) {
            int count = 1;
            if (queries[0].setQuery(first)) {
                cells.setQuery(first);
                selection.begin(queries[0]);
                int most = queries.length == 1
                        ? 1
                        : Math.min(queries.length, Math.min(to, bound.layout.cellEnd(first)) - first);
                while (count < most && queries[count].setQuery(first + count) && selection.add(queries[count])) {
                    count++;
                }
                runBlock(count);
            } else {
                finishEmpty(0);
            }
            first += count;
        }
    }

    private void runBlock(int count) {
        for (int tiny = sum((1 << count) - 1, true); tiny != 0; tiny &= tiny - 1) {
            int r = Integer.numberOfTrailingZeros(tiny);
            if (selection.rescale(queries[r])) {
                sum(1 << r, false);
            } else {
                finishEmpty(r);
            }
        }
    }

    private void finishEmpty(int r) {
        Arrays.fill(found[r], 0);
        queries[r].rescale(0);
        finish(1 << r, 0);
    }

    /** Adds donors until what is left out is negligible; returns the queries that must first be rescaled. */
    private int sum(int wanted, boolean learns) {
        int tiny = 0;
        int open = wanted;
        selection.open();
        for (boolean first = true; ; first = false) {
            accumulate(open);
            double worst = 0;
            for (int rest = open; rest != 0; rest &= rest - 1) {
                int r = Integer.numberOfTrailingZeros(rest);
                take(r, first);
                boolean underflowed = queries[r].mayHaveUnderflowed(found[r][0]);
                double excess = underflowed ? 0 : selection.excess(found[r]);
                tiny |= underflowed ? 1 << r : 0;
                open &= excess > 1 ? -1 : ~(1 << r);
                worst = Math.max(worst, excess);
            }
            if (first && learns) {
                selection.learn(worst);
            }
            if (open == 0) {
                finish(wanted & ~tiny, selection.tiles());
                return tiny;
            }
            selection.deepen(worst);
        }
    }

    /** One block can meet millions of donors with thousands of moments, so the end of its task is too late to look. */
    static void checkInterrupt(int tile) {
        if (tile % TILES_PER_CHECK == TILES_PER_CHECK - 1) {
            Job.checkInterrupt();
        }
    }

    private void accumulate(int open) {
        for (int tile = selection.firstNewTile(); tile < selection.tiles(); tile++) {
            checkInterrupt(tile);
            int from = selection.from(tile);
            int count = selection.count(tile);
            double[] base = cells.tile(tile, from, count);
            for (int rest = open; rest != 0; rest &= rest - 1) {
                int r = Integer.numberOfTrailingZeros(rest);
                double[] weights = buffer(tile, r);
                if ((rest & (2 << r)) == 0 || !queries[r].sharesLoads()) {
                    sums.add(queries[r], base, weights, from, count, partials, r * sums.slots());
                    continue;
                }
                double[] next = buffer(tile, r + 1);
                queries[r].fillLogs(base, weights, queries[r + 1], next, from, count);
                sums.addLogs(queries[r], weights, from, count, partials, r * sums.slots());
                sums.addLogs(queries[r + 1], next, from, count, partials, (r + 1) * sums.slots());
                rest &= rest - 1;
            }
        }
    }

    private void take(int r, boolean first) {
        sums.take(partials, r * sums.slots(), first ? found[r] : fringe);
        for (int m = 0; !first && m < fringe.length; m++) {
            found[r][m] += fringe[m];
        }
    }
}
