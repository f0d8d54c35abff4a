package org.kernfill.internal.sums.grid;

/**
 * How accurate a grid must be.
 *
 * @param degree the highest power of t − x in any moment
 * @param terms the number of continuous terms
 */
record GridAccuracy(double tolerance, int degree, int terms) {
    /** The log weight below which a donor is left out. Many millions of them are still negligible. */
    double logCutoff() {
        return Math.log(tolerance) - 27;
    }

    /** Longer spans are cheaper, but their bounds get looser with each term and each power. */
    boolean hasFineSpans() {
        return degree > 0 || terms > 2;
    }

    /** Whether few digits are wanted, so that fewer nodes serve a longer piece. */
    boolean isLoose() {
        return tolerance > 1e-6;
    }
}
