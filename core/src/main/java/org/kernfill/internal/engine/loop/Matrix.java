package org.kernfill.internal.engine.loop;

import java.util.Arrays;

/**
 * A matrix stored row after row, with room for {@link GridLoops#multiplyAdd}. The right side of its products comes in
 * <em>strips</em> of {@link #STRIP} columns, each stored row after row, so that it is read in order. For one thread.
 */
public final class Matrix {
    public static final int STRIP = GridLoops.COLUMNS;

    private final int width;
    private final double[] values;
    private final GridLoops.Block left = new GridLoops.Block();
    private final GridLoops.Block right = new GridLoops.Block();
    private final GridLoops.Block out = new GridLoops.Block();

    public Matrix(int rows, int width) {
        this.width = width;
        values = new double[padded(rows) * width];
    }

    private static int padded(int rows) {
        return (rows + GridLoops.ROWS - 1) / GridLoops.ROWS * GridLoops.ROWS;
    }

    public double get(int row, int column) {
        return values[row * width + column];
    }

    /** Copies {@code count} values into a row, from one of its columns on. */
    public void set(int row, int column, double[] source, int from, int count) {
        System.arraycopy(source, from, values, row * width + column, count);
    }

    public void clear(int row, int from, int to) {
        Arrays.fill(values, row * width + from, row * width + to, 0);
    }

    /** Moves a row into an array, and leaves zeros. */
    public double[] take(int row, double[] into) {
        System.arraycopy(values, row * width, into, 0, width);
        clear(row, 0, width);
        return into;
    }

    /**
     * Adds this[r][j]·strip[skipped + j][c] to sums[r][column + c], for j in [from, to). The rows r begin at {@code first}, and run
     * on to a multiple of {@link GridLoops#ROWS}.
     */
    public void multiply(
            Loops loops, int first, int rows, int from, int to, double[] strip, int skipped, Matrix sums, int column) {
        left.of(values, first * width + from, width);
        right.of(strip, (skipped + from) * STRIP, STRIP);
        out.of(sums.values, first * sums.width + column, sums.width);
        loops.grids().multiplyAdd(left, right, out, padded(rows), to - from, STRIP);
    }
}
