package org.kernfill.internal.engine.weights;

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

    /**
     * By column: the mean absolute value if the sums are for a local fit, and otherwise 0. A fit divides by the mass, so
     * it is accurate enough if each sum errs by a small share of the spread times the mass.
     */
    public final double[] spreads;

    final MomentShift shift;

    /** For sums whose errors are measured against their own Σ|W·V|. */
    public MomentLayout(int[] continuous, double[] units, int massDegree, int[] valueDegrees) {
        this(continuous, units, massDegree, valueDegrees, new double[valueDegrees.length + 1]);
    }

    public MomentLayout(int[] continuous, double[] units, int massDegree, int[] valueDegrees, double[] spreads) {
        this.spreads = spreads;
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
        shift = new MomentShift(this);
    }

    public int columns() {
        return degrees.length;
    }

    /** The root mean square of the c-th continuous term's offsets under a column, which must have degree 2 or more. */
    public double rootMeanSquare(double[] sums, int column, int c) {
        double square = sums[offsets[column] + monomials.times(1 + c, c)];
        return sums[offsets[column]] == 0 ? 0 : Math.sqrt(Math.abs(square / sums[offsets[column]]));
    }

    /**
     * Writes the size that each of a query's sums has its error measured against. That is the sum itself or, if it is
     * more, the column's spread times the size that the normal equations give to the monomial.
     */
    public void yardsticks(double[] sums, double[] out) {
        // The mass's places hold the monomials' sizes until the other columns have read them.
        int sized = degrees[0] < 2 ? 1 : monomials.count(degrees[0]);
        out[0] = Math.abs(sums[0]);
        for (int m = 1; m < sized; m++) {
            int variable = monomials.variable(m);
            out[m] = m == 1 + variable
                    ? out[0] * rootMeanSquare(sums, 0, variable)
                    : out[0] == 0 ? 0 : out[monomials.parent(m)] * (out[1 + variable] / out[0]);
        }
        for (int k = degrees.length - 1; k >= 0; k--) {
            for (int m = 0, count = monomials.count(degrees[k]); m < count; m++) {
                double own = Math.abs(sums[offsets[k] + m]);
                double ofFit = m < sized ? spreads[k] * out[m] : 0;
                out[offsets[k] + m] = ofFit > own ? ofFit : own;
            }
        }
    }
}
