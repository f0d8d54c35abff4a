package org.kernfill.internal.smoothing.search;

import org.kernfill.internal.engine.run.Job;

/** A score to be minimised over the bandwidths. Several starts may call it at once, so it must be thread-safe. */
public interface Objective {
    /** The score, of either sign. NaN and +∞ mark bandwidths that cannot be used. */
    double score(Job job, double[] bandwidths);

    /** Whether {@link #differentiate} exists here, and is the quicker way to the derivatives in this many bandwidths. */
    default boolean hasDerivatives(Job job, double[] bandwidths, int free) {
        return false;
    }

    /**
     * For each term the derivatives of the score's parts in its log h or its λ, and last the parts. Unless the score is a
     * {@link SumOfSquares}, they are its rows' shares of a negative log likelihood. Derivatives at λ = 0 may be NaN.
     */
    default double[][] differentiate(Job job, double[] bandwidths) {
        throw new UnsupportedOperationException("this score has no derivatives");
    }

    /** How many rows the score is an average over. */
    default int rows() {
        return 1;
    }

    /**
     * The score on some of its rows, each still predicted from all donors. It may keep more, if fewer would save
     * little. It will be asked for at bandwidths like {@code near}.
     */
    default Objective sample(RowSample rows, double[] near) {
        return this;
    }

    /** The error in each kernel sum that cannot mislead a search whose score is about this large. */
    default double tolerance(double score) {
        return 1e-6;
    }

    /** About how many pair evaluations one score costs. It picks the back end, and nothing else. */
    default double cost(Job job, double[] bandwidths) {
        return 1e7;
    }

    /** What changes in the score are measured against; 1 for a score that is a log. */
    default double magnitude(double score) {
        return Math.abs(score);
    }

    /** A lower bound on a continuous term's bandwidth, which a range from the user overrides. */
    default double smallestBandwidth(int term) {
        return 0;
    }
}
