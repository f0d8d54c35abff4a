package org.kernfill.internal.engine.grid;

import java.util.Arrays;
import org.kernfill.internal.engine.grid.axis.GridAxis;
import org.kernfill.internal.engine.grid.axis.NodeField;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.run.Job;

/**
 * The stencils of one batch of points, and the matrix products that join them to a <em>pencil</em>. That has a row for
 * each product of a Chebyshev polynomial on the first axis and one on the second, and a column for each node that a
 * {@link Patch.Run} touches on the last. For one thread.
 */
final class Stencils {
    private final Loops loops;
    private final GridLoops products;
    private final GridAxis[] axes;
    private final Bins bins;
    private final boolean query;
    private final int columns;

    /** The rows of a pencil. */
    private final int terms;

    /** By term and point. */
    private final double[] polynomials;

    /** The last axis's stencils, by table; each has a row for each point. */
    private final double[][] tables;

    private final double[] points = new double[Bins.BATCH];
    private final double[] scratch;
    private final double[] partials = Partials.create(Bins.BATCH);
    private final GridLoops.Block a = new GridLoops.Block();
    private final GridLoops.Block b = new GridLoops.Block();
    private final GridLoops.Block c = new GridLoops.Block();
    private int bin;
    private int position;
    private int count;

    /** Where the batch's nodes begin in a row of the pencil, and that row's length. */
    private int firstColumn;

    private int pencilColumns;

    Stencils(Loops loops, GridAxis[] axes, Bins bins, boolean query, int tableCount) {
        this.loops = loops;
        this.axes = axes;
        this.bins = bins;
        this.query = query;
        products = loops.grids();
        columns = bins.sides[2].columns();
        terms = axes[0].rank() * axes[1].rank();
        polynomials = new double[GridAxis.padded(terms, GridLoops.ROWS) * Bins.BATCH];
        Arrays.fill(polynomials, 0, Bins.BATCH, 1);
        tables = new double[tableCount][Bins.BATCH * columns];
        scratch = new double[Bins.BATCH * columns];
    }

    /** An empty pencil for a run, in the old array if that is long enough. Spare rows take the padding of products. */
    double[] emptyPencil(Patch.Run run, double[] old) {
        return NodeField.cleared(old, (terms + GridLoops.ROWS) * run.columns());
    }

    /** Takes the points of a run from a position on, as many as make a batch, and returns the position after them. */
    int load(Patch.Run run, int first) {
        Job.checkInterrupt();
        bin = bins.binAt(first, first == run.from() ? run.bin() : bin);
        int left = Math.min(run.to(), bins.start(bin + 1)) - first;
        // Batches of equal size leave no short one at the end.
        int batches = (left + Bins.BATCH - 1) / Bins.BATCH;
        position = first;
        count = Math.min(left, GridAxis.padded((left + batches - 1) / batches, GridLoops.ROWS));
        firstColumn = bins.firstNode(2, bin) - run.firstColumn();
        pencilColumns = run.columns();
        multiplyPolynomials(1, 1);
        multiplyPolynomials(0, axes[1].rank());
        System.arraycopy(bins.columns[2], first, points, 0, count);
        axes[2].stencils(loops, query, bins.along(2, bin), points, count, tables, scratch);
        return first + count;
    }

    private void multiplyPolynomials(int axis, int rows) {
        if (axes[axis].rank() > 1) {
            axes[axis].places(query, bins.along(axis, bin), bins.columns[axis], position, count, points);
            // Whatever the last batch left in the padding could overflow.
            Arrays.fill(points, count, Loops.padded(count), 0);
            products.chebyshev(points, Loops.padded(count), rows, axes[axis].rank(), polynomials, Bins.BATCH);
        }
    }

    /** Adds the batch's values, which are by position, to its run's pencil. */
    void spread(double[] values, double[] pencil) {
        System.arraycopy(values, position, points, 0, count);
        products.scaleRows(tables[0], points, count, columns, scratch);
        products.multiplyAdd(
                a.of(polynomials, 0, Bins.BATCH),
                b.of(scratch, 0, columns),
                c.of(pencil, firstColumn, pencilColumns),
                GridAxis.padded(terms, GridLoops.ROWS),
                count,
                columns);
    }

    /** Sums a pencil over its rows, which leaves a row of nodes for each point. */
    void gather(double[] pencil) {
        int rows = GridAxis.padded(count, GridLoops.ROWS);
        Arrays.fill(scratch, 0, rows * columns, 0);
        products.transposedMultiplyAdd(
                a.of(polynomials, 0, Bins.BATCH),
                b.of(pencil, firstColumn, pencilColumns),
                c.of(scratch, 0, columns),
                rows,
                terms,
                columns);
    }

    /** Sums what {@link #gather} left by a table of the last axis, into results by position. */
    void finish(int table, double scale, double[] results) {
        products.rowDots(scratch, tables[table], count, columns, partials);
        for (int i = 0; i < count; i++) {
            results[position + i] = scale * Partials.take(partials, i);
        }
    }
}
