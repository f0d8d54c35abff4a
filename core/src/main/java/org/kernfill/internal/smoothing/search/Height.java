package org.kernfill.internal.smoothing.search;

import org.kernfill.internal.numeric.Columns;

/**
 * The score at one point of a {@link Landscape}, which is +∞ where there is none.
 *
 * @param residuals those of a {@link SumOfSquares}; empty for any other score
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Height(double score, double[] residuals) {
    static final Height NONE = new Height(Double.POSITIVE_INFINITY, new double[0]);

    static Height of(double score) {
        return score < Double.POSITIVE_INFINITY ? new Height(score, NONE.residuals) : NONE;
    }

    static Height of(double[] residuals) {
        double score = Columns.dot(residuals, residuals);
        return score < Double.POSITIVE_INFINITY ? new Height(score, residuals) : NONE;
    }
}
