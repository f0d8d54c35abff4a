package org.kernfill.internal.engine.direct;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.BlockWeights;
import org.kernfill.internal.engine.weights.MomentSums;
import org.kernfill.internal.engine.weights.QueryBlock;

/**
 * Sums pair by pair. A block of nearby queries meets its donors tile by tile, so that a tile is read from memory and packed
 * once. A query that the block does not serve well is taken again alone. For one thread.
 */
public abstract class BlockPass {
    private static final int TILES_PER_CHECK = 8;

    final DonorSelection selection;
    final MomentSums sums;
    final BlockWeights block;

    /** The moments of each query of the block. */
    final double[][] found;

    /** The queries that still lack donors, and those that have just got enough. */
    private final int[] open = new int[QueryBlock.MOST];

    private final int[] finished = new int[QueryBlock.MOST];

    /** Sets of a block's queries, as bits: those whose weights underflow, and those too far from its centre. */
    private long tiny;

    private long offCentre;

    BlockPass(DonorSelection selection) {
        this.selection = selection;
        sums = selection.sums;
        block = sums.block;
        found = new double[block.most()][selection.moments.size];
    }

    /** Takes the finished sums of some queries of the block, which have met the selection's first {@code tiles}. */
    abstract void finish(int[] queries, int count, int tiles);

    /** Hears that some queries have met a tile. */
    void afterTile(int tile, int[] queries, int count) {}

    /** Forgets earlier tasks, which depend on the thread. */
    public final void beginTask() {
        selection.beginTask();
    }

    /** Sums for the queries at these positions. In a tree, those are all the leaves that begin there. */
    final void runBlocks(int start, int stop) {
        int to = selection.taskStart(stop);
        for (int first = selection.taskStart(start); first < to; ) {
            if (!selection.begin(first)) {
                finishEmpty();
                first++;
                continue;
            }
            int end = first + 1;
            while (end < to && selection.add(end)) {
                end++;
            }
            sum(true);
            long underflowed = tiny;
            for (long rest = tiny | offCentre; rest != 0; rest &= rest - 1) {
                int r = Long.numberOfTrailingZeros(rest);
                runAlone(first + r, (underflowed >> r & 1) == 1);
            }
            first = end;
        }
    }

    private void runAlone(int position, boolean underflows) {
        selection.begin(position);
        if (!underflows) {
            sum(false);
        }
        if (underflows || tiny != 0) {
            if (selection.rescale()) {
                sum(false);
            } else {
                finishEmpty();
            }
        }
    }

    private void finishEmpty() {
        Arrays.fill(found[0], 0);
        block.get(0).rescale(0);
        finished[0] = 0;
        finish(finished, 1, 0);
    }

    /** Adds donors until what is left out is negligible. */
    private void sum(boolean learns) {
        tiny = 0;
        offCentre = 0;
        int count = block.size();
        for (int r = 0; r < count; r++) {
            open[r] = r;
        }
        sums.clear();
        selection.open();
        for (boolean first = true; ; first = false) {
            accumulate(count);
            double worst = 0;
            int stillOpen = 0;
            int done = 0;
            for (int i = 0; i < count; i++) {
                int r = open[i];
                boolean accurate = sums.take(r, found[r]);
                boolean underflowed = block.get(r).mayHaveUnderflowed(found[r][0]);
                double excess = underflowed ? 0 : selection.excess(found[r]);
                worst = Math.max(worst, excess);
                if (underflowed) {
                    tiny |= 1L << r;
                } else if (excess > 1) {
                    open[stillOpen++] = r;
                } else if (accurate) {
                    finished[done++] = r;
                } else {
                    offCentre |= 1L << r;
                }
            }
            if (first && learns) {
                selection.learn(worst);
            }
            if (done > 0) {
                finish(finished, done, selection.tiles());
            }
            count = stillOpen;
            if (count == 0) {
                return;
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

    private void accumulate(int count) {
        for (int tile = selection.firstNewTile(); tile < selection.tiles(); tile++) {
            checkInterrupt(tile);
            sums.load(selection.from(tile), selection.count(tile));
            for (int first = 0; first < count; first += Loops.ROWS) {
                sums.add(open, first, Math.min(Loops.ROWS, count - first));
            }
            afterTile(tile, open, count);
        }
    }
}
