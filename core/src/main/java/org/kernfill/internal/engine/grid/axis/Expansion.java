package org.kernfill.internal.engine.grid.axis;

import org.kernfill.internal.engine.loop.GridLoops;

/**
 * Along one axis, each node's stencil as a series in the Chebyshev polynomials of a point's place in its bin. The
 * series is shorter than the stencil, so points meet the polynomials, and only their totals meet the nodes. Immutable.
 */
public final class Expansion {
    private final int rank;
    private final int window;

    /** By polynomial and node, both padded with zeros to the rows of a product. */
    private final GridLoops.Block coefficients;

    Expansion(int rank, int window, BandMatrix.Entries entries) {
        this.rank = rank;
        this.window = window;
        int step = rows(window);
        double[] values = new double[rows(rank) * step];
        for (int degree = 0; degree < rank; degree++) {
            for (int node = 0; node < window; node++) {
                values[degree * step + node] = entries.at(degree, node);
            }
        }
        coefficients = new GridLoops.Block().of(values, 0, step);
    }

    private static int rows(int count) {
        return GridAxis.padded(count, GridLoops.ROWS);
    }

    /** Adds rows by polynomial to rows by node. The padding adds zeros to up to five more rows. */
    public void toNodes(GridLoops loops, GridLoops.Block polynomials, GridLoops.Block nodes, int columns) {
        if (window == 1) {
            addRow(polynomials, nodes, columns);
        } else {
            loops.transposedMultiplyAdd(coefficients, polynomials, nodes, rows(window), rank, columns);
        }
    }

    /** The transpose of {@link #toNodes}. */
    public void fromNodes(GridLoops loops, GridLoops.Block nodes, GridLoops.Block polynomials, int columns) {
        if (window == 1) {
            addRow(nodes, polynomials, columns);
        } else {
            loops.multiplyAdd(coefficients, nodes, polynomials, rows(rank), window, columns);
        }
    }

    /** A flat axis has no room for padding. */
    private static void addRow(GridLoops.Block from, GridLoops.Block to, int columns) {
        for (int column = 0; column < columns; column++) {
            to.values[to.at + column] += from.values[from.at + column];
        }
    }
}
