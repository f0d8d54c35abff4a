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

    /** How much more a weight row costs if each weight must be moved to its donor's own place. */
    static final double MOVED_ROW = 3;

    /** Building the tree, for each row. */
    static final double TREE_ROW = 150;

    /** One query's share in a descent of the tree. */
    static final double DESCENT = 400;

    /** The donors that a block meets for each one that a query needs. */
    static final double TREE_SLACK = 1.3;

    /** What no grid costs less than: in all, and for each row. */
    static final double GRID_PLANNING = 3e6;

    static final double GRID_ROW = 120;

    /** The donors and stand-ins that one query meets, with the cost of choosing them. */
    static final double PROXY_QUERY = 2500;

    /** One donor's part in one stand-in's value. */
    static final double PROXY_VALUE = 1.5;

    /** One donor in one cell's panels, or two queries, for each moment and one more. */
    static final double PANEL = 40;

    /** Sorting one row, or handing it the sums of its group. */
    static final double ROW = 20;

    private Costs() {}
}
