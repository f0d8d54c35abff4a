package org.kernfill.internal.sums.path;

/** The constants of the paths' costs. */
final class Costs {
    /** Below this, no path repays its bookkeeping. */
    static final double PLANNING = 1e5;

    /** One pair's weight. */
    static final double WEIGHT = 0.8;

    /** One pair's part in one moment. */
    static final double MOMENT = 0.1;

    /** A pass that also gives the gradient, in plain passes. */
    static final double GRADIENT = 2.2;

    /** The same two for a pair that serves both of its rows. */
    static final double SHARED_WEIGHT = 0.45;

    static final double SHARED_MOMENT = 0.15;

    /** Finding and checking one query's window. */
    static final double WINDOW = 100;

    /** One donor in one cell's panels, or two queries, for each moment and one more. */
    static final double PANEL = 40;

    /** Sorting one row, or handing it the sums of its group. */
    static final double ROW = 20;

    private Costs() {}
}
