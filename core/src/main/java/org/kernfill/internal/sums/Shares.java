package org.kernfill.internal.sums;

/** How columns of zeros and ones are best averaged. */
public final class Shares {
    /**
     * Add this to the column, and take it from the average. The engine gives every sum to ten digits of its own size, so
     * deep in a stretch of zeros it would search far for a share of 1e-50 that nobody needs.
     */
    public static final double OFFSET = 1;

    private Shares() {}
}
