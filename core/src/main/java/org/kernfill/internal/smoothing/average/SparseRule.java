package org.kernfill.internal.smoothing.average;

/**
 * What a query does when it has too few donors (Cheng and Chu 1996).
 *
 * @param threshold the density of observed rows under which a window that is not empty still counts as sparse
 * @param trims whether an empty or sparse window contributes nothing, in place of its nearest neighbours
 */
public record SparseRule(double threshold, boolean trims) {
    /** Only empty windows fall back. */
    public static final SparseRule NONE = new SparseRule(0, false);
}
