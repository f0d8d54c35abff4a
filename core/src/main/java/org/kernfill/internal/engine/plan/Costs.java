package org.kernfill.internal.engine.plan;

/**
 * The constants of the paths' costs. The unit is one pair of the dense path with three Gaussian terms and one column,
 * about 0.55 ns on a Zen 5 core with AVX-512.
 *
 * <p>Each began as a count of its step's operations. Those that name a job were then checked by timing their path on
 * that job, with uniform rows on one thread; the time came within a factor of 2 of the cost. The others are counts
 * alone. A wrong constant costs time, never accuracy.
 */
final class Costs {
    /** Below this, no path repays its bookkeeping. */
    static final double PLANNING = 1e5;

    /** One pair's weight. Checked with the next on 3,000 rows of three terms, with 1 and with 9 columns. */
    static final double WEIGHT = 0.8;

    /** One pair's part in one moment. */
    static final double MOMENT = 0.1;

    /** A pass that also gives the gradient, in plain passes. Checked on the same rows. */
    static final double GRADIENT = 2.2;

    /** The same two for a pair that serves both of its rows. Checked on the same rows. */
    static final double SHARED_WEIGHT = 0.45;

    static final double SHARED_MOMENT = 0.15;

    /** Finding and checking one query's window. Checked on 100,000 rows whose windows hold about ten donors. */
    static final double WINDOW = 300;

    /** How much more a weight row costs if each weight must be moved to its donor's own place. */
    static final double MOVED_ROW = 3;

    /** Up to this cost, visiting every pair was as quick as a tree, on tables of 400 to 1,500 rows. */
    static final double TREE_PLANNING = 2e6;
    /** With fewer donors than this, even a tree that stands already seldom repays asking for its cost. */
    static final double TREE_DONORS = 2000;

    /** Building the tree, for each row. Checked with the next two in the plane, at h = 0.0005 and h = 0.02. */
    static final double TREE_ROW = 150;

    /** One query's share in a descent of the tree. */
    static final double DESCENT = 400;

    /** How full a leaf is. */
    static final double LEAF_FILL = 0.7;

    /** A pair in the tree's short tiles, and packing a tile in queries. Checked on 3 to 9 terms, with 256 to 32,768 queries. */
    static final double SHORT_TILES = 1.2;

    static final double PACKING = 5;

    /** What no grid costs less than: in all, and for each row. */
    static final double GRID_PLANNING = 6e6;

    static final double GRID_ROW = 120;

    /** The donors and stand-ins that one query meets, with the cost of choosing them. */
    static final double PROXY_QUERY = 2500;

    /** One donor's part in one stand-in's value. */
    static final double PROXY_VALUE = 1.5;

    /** One donor in one cell's panels, or two queries, for each moment and one more. Checked on 200,000 rows. */
    static final double PANEL = 40;

    /** Sorting one row, or handing it the sums of its group. */
    static final double ROW = 20;

    private Costs() {}
}
