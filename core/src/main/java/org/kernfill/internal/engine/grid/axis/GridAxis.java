package org.kernfill.internal.engine.grid.axis;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Memo;

/**
 * One term's weight as a product of three short factors: a stencil that spreads a donor over some nodes, a matrix
 * between nodes, and a stencil that gathers them at a query. Points that share their nodes form a bin. Each bin is
 * divided into spans, between which the axis bounds the weight and its own error.
 */
public abstract class GridAxis {
    /**
     * What multiplies the weight.
     *
     * @param power that of (t − x)/unit
     * @param derived whether the log weight's derivative in log h does too
     */
    public record Moment(int power, boolean derived) {
        public static final Moment PLAIN = new Moment(0, false);
    }

    /**
     * The donors' or the queries' half of an axis.
     *
     * @param window the nodes of one bin
     * @param step how many nodes on the next bin begins
     */
    public record Side(int window, int step, int bins, int spansPerBin, int nodes, int spans) {
        static Side of(int axis, int window, int step, int bins, int spansPerBin) {
            return new Side(
                    window,
                    step,
                    bins,
                    spansPerBin,
                    padded((bins - 1) * step + padded(window, multiple(axis)), multiple(axis)),
                    padded(bins * spansPerBin, multiple(axis)));
        }

        /** The columns of a table of stencils, which has a row for each point. */
        public int columns() {
            return padded(window, GridLoops.COLUMNS);
        }
    }

    /**
     * Matrices from donors' spans to queries' spans; null stands for the identity, and for no error.
     *
     * @param lower at most the absolute value of the weight times its power
     * @param upper at least that, and at least what the grid makes of it
     */
    public record Bounds(
            @Nullable BandMatrix lower,
            @Nullable BandMatrix upper,
            @Nullable BandMatrix error) {}

    /** Which of a field's three axes this is. */
    public final int axis;

    public final Side donors;
    public final Side queries;

    private final Memo<Integer, Expansion> expansions = new Memo<>(Integer.MAX_VALUE);

    GridAxis(int axis, Side donors, Side queries) {
        this.axis = axis;
        this.donors = donors;
        this.queries = queries;
    }

    public final Side side(boolean query) {
        return query ? queries : donors;
    }

    /** What the length of a field's axis is a multiple of. */
    static int multiple(int axis) {
        return axis == 2 ? GridLoops.COLUMNS : GridLoops.ROWS;
    }

    public static int padded(int count, int multiple) {
        return (count + multiple - 1) / multiple * multiple;
    }

    /** The span that a value lies in, counted along the whole side. */
    public abstract int span(boolean query, double value);

    /** Fills each of the tables with the stencils of some points of a bin. It may overwrite the points and the scratch. */
    public abstract void stencils(
            Loops loops, boolean query, int bin, double[] points, int count, double[][] tables, double[] scratch);

    /** How many Chebyshev polynomials make up the stencils within one bin. The last axis does without them. */
    public abstract int rank();

    /** Writes where some values of a column lie within their bin, from −1 to 1. */
    public abstract void places(boolean query, int bin, double[] column, int from, int count, double[] out);

    /** One table of stencils in terms of those polynomials; by default they are the stencils themselves. */
    public final Expansion expansion(int table) {
        return expansions.get(table, () -> expand(table));
    }

    Expansion expand(int table) {
        return new Expansion(rank(), rank(), (degree, node) -> degree == node ? 1 : 0);
    }

    /** Which table of stencils gathers a moment. */
    public int table(Moment moment) {
        return 0;
    }

    /** What a gathered moment is still to be multiplied by. */
    public double scale(Moment moment) {
        return 1;
    }

    /** Whether {@link #transfer} depends on the moment. */
    public boolean hasTransfer() {
        return false;
    }

    /** The matrix from the donors' nodes to the queries'; null if they are the same nodes. */
    @Nullable
    public BandMatrix transfer(Job job, Moment moment) {
        return null;
    }

    public abstract Bounds bounds(Job job, int power);

    /** The error that {@link #bounds} leave out, because it is a share of each weight. */
    public double relativeError() {
        return 0;
    }

    /** A distance in units whose powers, times the cutoff, bound the moments of any donor that the grid leaves out. */
    public abstract double farthest();

    /** How much the grid may add to a weight past the cutoff, in a moment divided by that power of {@link #farthest}. */
    public double strayWeight(int power) {
        return 0;
    }

    /** Gives the moment of a donor that lies at the query, for one thread. */
    public DoubleUnaryOperator ownWeights(Moment moment) {
        return x -> moment.equals(Moment.PLAIN) ? 1 : 0;
    }

    /** The cost of making one {@link #transfer}. */
    public double transferCost() {
        return 0;
    }
}
