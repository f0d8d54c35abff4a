package org.kernfill.internal.engine.direct;

import java.util.Arrays;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Layout;
import org.kernfill.internal.engine.weights.BlockWeights;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.MomentSums;
import org.kernfill.internal.engine.weights.QueryBlock;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.TermWeights;
import org.kernfill.internal.engine.weights.ValueColumns;

/**
 * Chooses the tiles of donors that a block of nearby queries meets, and bounds what it leaves out. It opens the donors
 * whose log₂ weight may reach a cutoff, and lowers that until the rest are negligible beside each query's own sums.
 * For one thread.
 */
public abstract class DonorSelection {
    /** Makes the selection of one worker. */
    public interface Maker {
        DonorSelection make(BoundKernels bound, MomentLayout moments, ValueColumns columns, double tolerance);
    }

    /** A lower cutoff than this, below the first guess, is for one odd block and is not carried on to the next. */
    private static final double MOST_CARRIED = 100;

    /** The partial sums of a block may take this many slots, which is 256 kB. */
    private static final int MOST_SLOTS = 4096;

    final BoundKernels bound;
    public final Layout layout;
    final MomentLayout moments;
    final ValueColumns columns;
    final MomentSums sums;
    final BlockWeights block;

    /** By column, bounds on Σ|W·V| over the donors left out, on the block's scale: plain, and for moments. */
    final double[] leftOut;

    final double[] leftOutOfMoments;

    /** By continuous term, what {@link #leftOutOfMoments} is to be multiplied by for each power of t − x. */
    final double[] reach;

    /** By column, whether some query may still lack too much of it. Only the mass does at first. */
    final boolean[] wanted;

    double cutoff;

    final double tolerance;
    private final double firstGuess;
    private final double[] monomialReach;
    private final double[] yardsticks;
    private double carried;
    private double longestStep;
    private int[] bounds = new int[16];
    private int tiles;
    private int firstNewTile;
    private double top;
    private boolean rescaling;
    private boolean fresh;
    private boolean leavesOut;

    /** The first cutoff lies {@code margin} bits below the tolerance. */
    DonorSelection(BoundKernels bound, MomentLayout moments, ValueColumns columns, double tolerance, double margin) {
        this.bound = bound;
        this.moments = moments;
        this.columns = columns;
        this.tolerance = tolerance;
        layout = bound.layout;
        int affordable = Math.max(Loops.ROWS, MOST_SLOTS / moments.size & -Loops.ROWS);
        int mostQueries = Math.max(1, Math.min(Math.min(QueryBlock.MOST, affordable), layout.queryRows.length));
        sums = new MomentSums(bound, moments, columns, mostQueries, tolerance);
        block = sums.block;
        leftOut = new double[moments.columns()];
        leftOutOfMoments = new double[moments.columns()];
        wanted = new boolean[moments.columns()];
        reach = new double[moments.continuous.length];
        monomialReach = new double[moments.monomials.count(moments.highestDegree)];
        yardsticks = new double[moments.size];
        firstGuess = Math.max(Double.MIN_EXPONENT - 52, Math.log(tolerance) * Exp2.PER_NAT) - margin;
        carried = firstGuess;
    }

    /** Forgets what has been opened for the {@link #block}. */
    abstract void reset();

    /** Whether a query shares enough of the block's donors to join it. */
    abstract boolean admits(QueryWeights query);

    /** Calls {@link #addRange} for the donors that {@link #cutoff} newly opens; returns a bound on the logs of the
     * others that are {@link #wanted}. {@code first} is true after a {@link #reset}.
     */
    abstract double openToCutoff(boolean first);

    /** Fills {@link #leftOut}, {@link #leftOutOfMoments} and {@link #reach}; false if no donor is left out. */
    abstract boolean boundLeftOut(double largestLog);

    /** The first position from this one on at which a task may begin. */
    int taskStart(int position) {
        return position;
    }

    /** Forgets earlier tasks, which depend on the thread. */
    void beginTask() {
        carried = firstGuess;
    }

    /** Begins a block with the query at a position; false if no donor can have weight for it. */
    final boolean begin(int position) {
        boolean possible = block.begin(position);
        if (possible) {
            beginAgain();
        }
        return possible;
    }

    private void beginAgain() {
        QueryWeights query = block.get(0);
        rescaling = query.isRescaled();
        cutoff = below(carried + query.shift());
        longestStep = 32;
        restart();
    }

    private void restart() {
        tiles = 0;
        fresh = true;
        wanted[0] = true;
        reset();
    }

    private void openNewTiles() {
        firstNewTile = tiles;
        top = openToCutoff(fresh);
        fresh = false;
    }

    /** Adds the query at a position to the block, if it suits the others. */
    final boolean add(int position) {
        boolean suits = block.canAdd(position) && admits(block.get(block.size()));
        if (suits) {
            block.add();
        }
        return suits;
    }

    /** Opens donors down to the cutoff. Their tiles are those from {@link #firstNewTile} on, in rising order. */
    final void open() {
        openNewTiles();
        Arrays.fill(wanted, false);
        leavesOut = boundLeftOut(top);
        if (leavesOut) {
            moments.monomials.evaluate(reach, monomialReach, monomialReach.length);
        }
    }

    /** How many times too large the donors left out may be for these sums. */
    final double excess(double[] found) {
        double worst = 0;
        if (leavesOut) {
            moments.yardsticks(found, yardsticks);
        }
        for (int k = 0; k < leftOut.length && leavesOut; k++) {
            for (int m = moments.monomials.count(moments.degrees[k]) - 1; m >= 0; m--) {
                double most = m == 0 ? leftOut[k] : leftOutOfMoments[k] * monomialReach[m];
                double allowed = tolerance * yardsticks[moments.offsets[k] + m];
                worst = most > worst * allowed ? most / allowed : worst;
                wanted[k] |= most > allowed;
            }
        }
        return worst;
    }

    /** Moves the next block's cutoff towards what this one needed. */
    final void learn(double excess) {
        if (excess > 0) {
            double change = Math.max(-8, Math.min(1, -Math.log(excess) * Exp2.PER_NAT - 1.5));
            carried = Math.max(firstGuess - MOST_CARRIED, Math.min(-4, carried + change));
        }
    }

    /** Opens more donors, enough to remove an excess if the sums stay as they are. */
    final void deepen(double excess) {
        lowerCutoff(excess);
        open();
    }

    /** As {@link #deepen}, but all tiles are new again, and so in rising order. */
    final void reopen(double excess) {
        lowerCutoff(excess);
        restart();
        open();
    }

    private void lowerCutoff(double excess) {
        longestStep *= 2;
        double lower = cutoff - Math.min(longestStep, Math.log(excess) * Exp2.PER_NAT + 1);
        cutoff = below(KernelShape.isNone(top) ? lower : Math.min(top, lower));
    }

    /** Puts a block of one query on the scale of its largest weight, and begins it again; false if no donor counts. */
    final boolean rescale() {
        beginAgain();
        rescaling = true;
        double largest = KernelShape.NONE;
        for (double step = 8; ; step *= 2) {
            openNewTiles();
            for (int tile = firstNewTile; tile < tiles; tile++) {
                largest = Math.max(largest, block.largestLog(from(tile), from(tile) + count(tile)));
            }
            if (KernelShape.isNone(top) || !(top > largest)) {
                break;
            }
            cutoff = below(Math.max(largest, top - step));
        }
        block.get(0).rescale(largest);
        beginAgain();
        return !KernelShape.isNone(largest);
    }

    /** Whether the block is one query that is on a scale of its own, or about to be. */
    final boolean isRescaling() {
        return rescaling;
    }

    /** A bound and the loops round differently, which shows where logs are huge. */
    private static double below(double log) {
        return log - 1e-9 * Math.abs(log);
    }

    /** A bound on the product of the polynomial parts of the block's weights. */
    final double largestProfile() {
        double product = 1;
        for (int c = 0; c < reach.length; c++) {
            double largest = 1;
            for (int r = 0; r < block.size() && !bound.isPlain(moments.continuous[c]); r++) {
                TermWeights term = block.get(r).terms[c];
                largest = Math.max(largest, term.largestProfile(farthest(c, term.x)));
            }
            product *= largest;
        }
        return product;
    }

    /** The distance from x to the farthest donor in the c-th continuous term. */
    final double farthest(int c, double x) {
        Donors donors = layout.pairs.prepared;
        return Math.max(x - donors.low(moments.continuous[c]), donors.high(moments.continuous[c]) - x);
    }

    final void addRange(int start, int end) {
        int from = start;
        if (tiles > firstNewTile && bounds[2 * tiles - 1] == start) {
            from = bounds[2 * --tiles];
        }
        for (; from < end; from += bound.tile) {
            if (2 * tiles == bounds.length) {
                bounds = Arrays.copyOf(bounds, 4 * tiles);
            }
            bounds[2 * tiles] = from;
            bounds[2 * tiles++ + 1] = Math.min(end, from + bound.tile);
        }
    }

    final int tiles() {
        return tiles;
    }

    final int firstNewTile() {
        return firstNewTile;
    }

    final int from(int tile) {
        return bounds[2 * tile];
    }

    final int count(int tile) {
        return bounds[2 * tile + 1] - bounds[2 * tile];
    }
}
