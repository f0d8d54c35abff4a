package org.kernfill.internal.sums;

/** How deep a window must reach for what it leaves out to be negligible beside a query's own sums. */
final class Truncation {
    /** A first guess at the depth, which suits most queries. */
    static final double USUAL_DEPTH = 38;

    /** A weight this far below the largest is not a double any more. */
    static final double UNDERFLOW = 745;

    private static final double LOG_TOLERANCE = Math.log(1e-12);
    /** Room for a polynomial that multiplies a Gaussian's tail. */
    private static final double PROFILE_ROOM = 10;

    private final Weighting weighting;
    private final MomentLayout moments;
    private final double[] totals;
    private final double[] lows;
    private final double[] highs;
    private final double[] reach;
    private final double[] monomialReach;
    private final double room;

    Truncation(Weighting weighting, MomentLayout moments, Columns columns) {
        this.weighting = weighting;
        this.moments = moments;
        totals = columns.totals;
        Layout layout = weighting.layout;
        int[] terms = moments.continuous;
        lows = new double[terms.length];
        highs = new double[terms.length];
        reach = new double[terms.length];
        monomialReach = new double[moments.monomials.count(moments.highestDegree)];
        for (int c = 0; c < terms.length; c++) {
            double[] column = layout.donors[terms[c]];
            // The unit is more than half the range, and any donor lies within the range of any other.
            double range = 2 * moments.units[terms[c]];
            lows[c] = terms[c] == layout.lead ? column[0] : column[0] - range;
            highs[c] = terms[c] == layout.lead ? column[layout.size] : column[0] + range;
        }
        boolean polynomial = layout.pairs.form >= 0
                || (layout.lead >= 0 && weighting.family(layout.lead).isOrder4());
        room = polynomial ? PROFILE_ROOM : 0;
    }

    /** Whether the lead's window holds every donor with weight, so that nothing needs checking. */
    boolean isExact() {
        return weighting.family(weighting.layout.lead).isCompact();
    }

    /** The depth that a row needs, given its sums so far. Each sum is a lower bound on its own Σ|W·V|. */
    double depth(Row row, double[] sums) {
        for (int c = 0; c < reach.length; c++) {
            double x = row.factors[c].x;
            reach[c] = Math.max(x - lows[c], highs[c] - x) / moments.units[moments.continuous[c]];
        }
        moments.monomials.evaluate(reach, monomialReach, monomialReach.length);
        double worst = 1;
        for (int k = 0; k < totals.length; k++) {
            for (int m = moments.monomials.count(moments.degrees[k]) - 1; m >= 0; m--) {
                double most = totals[k] * monomialReach[m];
                double sum = Math.abs(sums[moments.offsets[k] + m]);
                worst = most > worst * sum ? most / sum : worst;
            }
        }
        return depth(worst, row.logScale());
    }

    /** The depth for sums of this scale that are {@code ratio} times smaller than their columns' totals. */
    double depth(double ratio, double logScale) {
        return Math.min(UNDERFLOW, Math.log(ratio) - LOG_TOLERANCE + room) - logScale;
    }
}
