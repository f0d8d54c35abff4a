package org.kernfill.engine;

import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.SumTable;

/**
 * The sums Σ W·V for each query and value column, and the mass Σ W.
 *
 * <p>They are held divided by a scale for each query, so that they do not underflow far from the donors. Ratios such as
 * {@link #means} are right even where {@link #sums} is 0. Each method returns a new array, by query.
 */
public final class KernelSums {
    private final SumTable table;
    private final int columns;
    private final Backend backend;

    KernelSums(SumTable table, int columns, Backend backend) {
        this.table = table;
        this.columns = columns;
        this.backend = backend;
    }

    /** Σ W·V for one value column, counted from 0. */
    public double[] sums(int column) {
        return unscaled(table.sums(checked(column)));
    }

    /** Σ W. */
    public double[] mass() {
        return unscaled(table.mass());
    }

    /** Σ W·V / Σ W, the Nadaraya–Watson fit; NaN where the mass is 0 or less. */
    public double[] means(int column) {
        return table.mean(checked(column));
    }

    /** {@link #sums} divided by exp({@link #logScales}). */
    public double[] scaledSums(int column) {
        return table.sums(checked(column)).clone();
    }

    /** {@link #mass} divided by exp({@link #logScales}); it is 0 only if no donor has weight. */
    public double[] scaledMass() {
        return table.mass().clone();
    }

    /** The natural log of each query's scale. How a sum is split into scale and rest may differ between releases. */
    public double[] logScales() {
        return table.logScale().clone();
    }

    /** The back end that did the work; never {@link Backend#AUTO}. */
    public Backend backend() {
        return backend;
    }

    private int checked(int column) {
        if (column < 0 || column >= columns) {
            throw new InvalidInputException(
                    "column is " + column + "; these sums have " + columns + " value column(s), counted from 0");
        }
        return column;
    }

    private double[] unscaled(double[] scaled) {
        double[] sums = new double[scaled.length];
        for (int query = 0; query < sums.length; query++) {
            double half = Math.exp(table.logScale()[query] / 2);
            sums[query] = scaled[query] == 0 ? 0 : scaled[query] * half * half;
        }
        return sums;
    }
}
