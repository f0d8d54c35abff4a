package org.kernfill.internal.sums.weights;

import org.kernfill.internal.numeric.Monomials;

/** Where each sum stands in a query's array of moments. Column 0 is the mass; the value columns follow. */
public final class MomentLayout {
    public final int[] continuous;
    /** By term: what t − x is divided by. */
    public final double[] units;

    public final Monomials monomials;
    public final int[] degrees;
    public final int[] offsets;
    public final int highestDegree;
    public final int size;

    public MomentLayout(int[] continuous, double[] units, int massDegree, int[] valueDegrees) {
        this.continuous = continuous;
        this.units = units;
        degrees = new int[valueDegrees.length + 1];
        degrees[0] = massDegree;
        System.arraycopy(valueDegrees, 0, degrees, 1, valueDegrees.length);
        int highest = 0;
        for (int k = 0; k < degrees.length; k++) {
            degrees[k] = continuous.length == 0 ? 0 : degrees[k];
            highest = Math.max(highest, degrees[k]);
        }
        highestDegree = highest;
        monomials = new Monomials(continuous.length, highest);
        offsets = new int[degrees.length];
        int total = 0;
        for (int k = 0; k < degrees.length; k++) {
            offsets[k] = total;
            total += monomials.count(degrees[k]);
        }
        size = total;
    }

    public int columns() {
        return degrees.length;
    }
}
