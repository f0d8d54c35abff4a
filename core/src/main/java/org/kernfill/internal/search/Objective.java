package org.kernfill.internal.search;

import org.kernfill.internal.run.Job;

/** A score to be minimised over the bandwidths. Several starts may call it at once, so it must be thread-safe. */
public interface Objective {
    /** The score, of either sign. NaN and +∞ mark bandwidths that cannot be used. */
    double score(Job job, double[] bandwidths);

    /** Whether {@link #scoreAndGradient} exists here, and costs less than differencing this many bandwidths. */
    default boolean prefersGradient(Job job, double[] bandwidths, int free) {
        return false;
    }

    /** The score, writing its derivatives in each log h and each λ. Every λ is positive. */
    default double scoreAndGradient(Job job, double[] bandwidths, double[] gradient) {
        throw new UnsupportedOperationException("this score has no gradient");
    }

    /** A cheaper score with much the same valleys, for sorting out the starts; this one if there is none. */
    default Objective screening(Job job, double[] bandwidths) {
        return this;
    }

    /** The score at about an eighth of its rows, each still predicted from all donors; this one if there are few. */
    default Objective sampled() {
        return this;
    }

    /** About how many pair evaluations one score costs. It sets how thorough the search is. */
    default double cost(Job job, double[] bandwidths) {
        return 1e7;
    }

    /** What changes in the score are measured against; 1 for a score that is a log. */
    default double magnitude(double score) {
        return Math.abs(score);
    }

    /** How far below the rule the starts reach, in log h. */
    default double startDepth() {
        return 1;
    }

    /** A lower bound on a continuous term's bandwidth, which a range from the user overrides. */
    default double smallestBandwidth(int term) {
        return 0;
    }
}
