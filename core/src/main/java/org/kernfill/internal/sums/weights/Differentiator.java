package org.kernfill.internal.sums.weights;

/** Takes the sums of queries, and says how a score depends on them. */
public interface Differentiator {
    /** Writes the derivative of the score in each moment. The score must not change if all are scaled alike. */
    void accept(int query, double[] moments, double[] derivatives);
}
