package org.kernfill.internal.sums;

/** A way to evaluate kernel sums. All give the same answer to 1e-10 of each query's own Σ|W·V|. */
public enum Path {
    /** Every pair, in tiles. */
    DENSE,
    /** Identical rows merged, then any other path. */
    TIES,
    /** At most one continuous term: sums per discrete cell, mixed one factor at a time. */
    LATTICE,
    /** Each pair once, for both of its rows. */
    SYMMETRIC,
    /** Only the donors near each query, along one sorted term. */
    WINDOWS,
    /** One continuous term: a series or running sums shared by a panel of queries, in linear time. */
    PANELS
}
