package org.kernfill.internal.engine.loop;

/**
 * The matrix product for short inner ranges. Its lanes run across the output, so it needs no lane totals and no padding
 * of the range.
 */
public interface TileLoops {
    /** The rows of the left matrix that one call takes. */
    int ROWS = 4;

    /** The columns of a strip: the right matrix is cut into strips, each stored row after row. */
    int STRIP = 2 * Loops.WIDTH;

    /** out[row + r][at + c] = Σ left[row + r][j]·strip[j·STRIP + c] over j in [from, to), for r below ROWS. */
    void multiply(double[][] left, int row, int from, int to, double[] strip, double[][] out, int at);
}
