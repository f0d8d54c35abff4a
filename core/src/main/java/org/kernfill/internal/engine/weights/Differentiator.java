package org.kernfill.internal.engine.weights;

/** Takes the sums of queries, and says how one number for each query depends on them. */
public interface Differentiator {
    /** Writes the derivative of the number in each moment. Weights are relative to their peak, on any scale. */
    void accept(int query, double[] moments, double[] derivatives);
}
