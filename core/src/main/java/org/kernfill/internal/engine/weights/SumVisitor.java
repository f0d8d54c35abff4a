package org.kernfill.internal.engine.weights;

/** Takes the sums of queries, in any order, on a worker thread. Each task has its own visitor. */
public interface SumVisitor {
    /** What a progress listener is told while sums are taken. */
    String STAGE = "kernel sums";
    /**
     * The mass and its moments come first, then each column's, as {@link MomentLayout} places them. A mass of 0 or less
     * is an empty window. The normalised sums are these times exp(logScale). The array is reused.
     */
    void accept(int query, double[] moments, double logScale);
}
