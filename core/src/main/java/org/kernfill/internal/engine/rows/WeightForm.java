package org.kernfill.internal.engine.rows;

/**
 * What is summed in place of W(query, donor).
 *
 * @param slopeTerm the symmetric term whose kernel is differentiated in the query, or −1
 * @param power 2 for the squares of the kernels; row weights are not squared
 * @param transposed whether each donor is the centre of a kernel that is read at the query, relative to its peak
 */
public record WeightForm(int slopeTerm, int power, boolean transposed) {
    public static final WeightForm PLAIN = new WeightForm(-1, 1, false);
    public static final WeightForm SQUARED = new WeightForm(-1, 2, false);
    public static final WeightForm TRANSPOSED = new WeightForm(-1, 1, true);

    public static WeightForm slope(int term) {
        return new WeightForm(term, 1, false);
    }
}
