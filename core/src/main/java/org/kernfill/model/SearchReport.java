package org.kernfill.model;

import java.util.List;

/** How a bandwidth search went. Only Kernfill implements this; later releases may add default methods. */
public interface SearchReport {
    /**
     * The lowest score that was found. With several bandwidths and more than 32,768 rows to score, it is that of a sample
     * of so many; the fit's own score is that of all.
     */
    double score();

    /** Whether the search ended because the score stopped falling, and not because it ran out of steps. */
    boolean converged();

    /** How many times the score was computed, on samples of the rows too. */
    int evaluations();

    /**
     * The terms whose bandwidths ended on a bound. Under the default bounds, one on its upper bound has been smoothed
     * out; that does not follow under bounds from {@link Bandwidth#withRange}.
     */
    List<String> atBound();
}
