package org.kernfill.internal.estimators.additive.marginal;

import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Matrix;

/** The layout of a tile's two sums: each strip has the masses of eight rows, then their weighted responses. */
final class Strips {
    static final int ROWS = Loops.WIDTH;
    static final int WIDTH = Matrix.STRIP;

    /** A factor below this is set to 0, so that no product of two is subnormal, which is slow. */
    static final double NEGLIGIBLE = 1e-150;

    /** A mass below this may have lost digits to the factors set to 0. */
    static final double DOUBTFUL = 1e-128;

    private Strips() {}

    static int count(int rows) {
        return (rows + ROWS - 1) / ROWS;
    }

    /** Where a row's mass is among the strips laid side by side; its weighted response is {@link #ROWS} further on. */
    static int place(int row) {
        return row + (row & -ROWS);
    }

    static double flushed(double factor) {
        return Math.abs(factor) < NEGLIGIBLE ? 0 : factor;
    }
}
