package org.kernfill.internal.engine.grid.axis;

/**
 * How accurate a grid must be.
 *
 * @param degree the highest power of t − x in any moment
 * @param terms the number of continuous terms
 * @param isFit whether the sums are those of a local fit, whose errors are measured against its mass
 */
public record GridAccuracy(double tolerance, int degree, int terms, boolean isFit) {
    /** The log weight below which a donor is left out. Many millions of them are still negligible. */
    public double logCutoff() {
        return Math.log(tolerance) - 27;
    }

    /** Longer spans are cheaper, but their lower bounds get looser with each term and each power. A fit hardly needs those. */
    boolean hasFineSpans() {
        return !isFit && (degree > 0 || terms > 2);
    }

    /** Whether few digits are wanted, so that fewer nodes serve a longer piece. */
    boolean isLoose() {
        return tolerance > 1e-6;
    }
}
