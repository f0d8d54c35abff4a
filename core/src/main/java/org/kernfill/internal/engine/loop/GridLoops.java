package org.kernfill.internal.engine.loop;

/** The loops of the grid. They work on matrices stored row after row, whose widths are multiples of {@link #COLUMNS}. */
public interface GridLoops {
    /** The number of rows of a product's result is a multiple of this. */
    int ROWS = 6;

    /** The number of its columns is a multiple of this. */
    int COLUMNS = 2 * Loops.WIDTH;

    /** Some rows of a matrix: the entry in row r and column c is {@code values[at + r·step + c]}. Reused, so mutable. */
    final class Block {
        public double[] values = {};
        public int at;
        public int step;

        public Block of(double[] array, int first, int rowStep) {
            values = array;
            at = first;
            step = rowStep;
            return this;
        }
    }

    /** c += a·b, where a has {@code rows} rows and b has {@code depth}. */
    void multiplyAdd(Block a, Block b, Block c, int rows, int depth, int columns);

    /** c += aᵀ·b, where both a and b have {@code depth} rows. */
    void transposedMultiplyAdd(Block a, Block b, Block c, int rows, int depth, int columns);

    /**
     * Follows the first {@code rows} rows of a matrix by the same rows times T₁(u), then times T₂(u), and so on below
     * {@code rank}, which is at least 2. Each column has its own u, and their count is a multiple of {@link Loops#WIDTH}.
     */
    void chebyshev(double[] u, int count, int rows, int rank, double[] matrix, int step);

    /** out[r][c] = nodes[c] − points[r], for as many columns as there are nodes. */
    void differences(double[] nodes, double[] points, int rows, double[] out);

    /** out[r][c] = 2^(−(nodes[c] − points[r])²). */
    void bells(double[] nodes, double[] points, int rows, double[] out);

    /** out[r][c] = in[r][c]·factors[r]. */
    void scaleRows(double[] in, double[] factors, int rows, int columns, double[] out);

    /** Adds Σ a[r][c]·b[r][c] to slot r of {@link Partials}. */
    void rowDots(double[] a, double[] b, int rows, int columns, double[] partials);
}
