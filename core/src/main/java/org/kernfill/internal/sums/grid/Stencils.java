package org.kernfill.internal.sums.grid;

import java.util.Arrays;
import org.kernfill.internal.loop.GridLoops;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;
import org.kernfill.internal.numeric.Columns;

/** The stencils of one batch of points, and the matrix products that spread or gather by them. For one thread. */
final class Stencils {
    private final Loops loops;
    private final GridLoops products;
    private final GridAxis[] axes;
    private final Bins bins;
    private final boolean query;

    /** By axis and table; each has a row for each point. */
    private final double[][][] tables = new double[3][][];

    private final int[] columns = new int[3];
    private final int[] firstNodes = new int[3];
    private final double[] points = new double[Bins.BATCH];
    private final double[] factors = new double[Bins.BATCH];
    private final double[] scratch;
    private final double[] gathered;
    private final double[] ones;
    private final double[] partials = Partials.create(Bins.BATCH);
    private final GridLoops.Block a = new GridLoops.Block();
    private final GridLoops.Block b = new GridLoops.Block();
    private final GridLoops.Block c = new GridLoops.Block();
    private int position;
    private int count;

    /** {@code tableCounts} says how many tables of each axis are wanted. */
    Stencils(Loops loops, GridAxis[] axes, Bins bins, boolean query, int... tableCounts) {
        this.loops = loops;
        this.axes = axes;
        this.bins = bins;
        this.query = query;
        products = loops.grids();
        for (int axis = 0; axis < 3; axis++) {
            columns[axis] = bins.sides[axis].columns();
            tables[axis] = new double[tableCounts[axis]][Bins.BATCH * columns[axis]];
        }
        scratch = new double[Bins.BATCH * Math.max(columns[0], Math.max(columns[1], columns[2]))];
        gathered = new double[Bins.BATCH * columns[2]];
        ones = Columns.ones(columns[1]);
    }

    /** Takes the points of a bin from a position on, as many as make a batch, and returns the position after them. */
    int load(int bin, int first) {
        int left = bins.start(bin + 1) - first;
        // Batches of equal size leave no short one at the end.
        int batches = (left + Bins.BATCH - 1) / Bins.BATCH;
        position = first;
        count = Math.min(left, GridAxis.padded((left + batches - 1) / batches, GridLoops.ROWS));
        for (int axis = 0; axis < 3; axis++) {
            if (bins.columns[axis].length > 0) {
                System.arraycopy(bins.columns[axis], first, points, 0, count);
            }
            firstNodes[axis] = bins.firstNode(axis, bin);
            axes[axis].stencils(loops, query, bins.along(axis, bin), points, count, tables[axis], scratch);
        }
        return first + count;
    }

    /** Adds the batch's values, which are by position, to the nodes from {@code low} up to {@code high} along one axis. */
    void spread(double[] values, NodeField field, int axis, int low, int high) {
        int from = Math.max(0, low - firstNodes[axis]);
        int to = Math.min(bins.sides[axis].window(), high - firstNodes[axis]);
        int firstRow = axis == 1 ? from : 0;
        int rows = axis == 1 ? to - from : bins.sides[1].window();
        a.of(tables[1][0], firstRow, columns[1]);
        b.of(scratch, 0, columns[2]);
        for (int plane = axis == 0 ? from : 0; plane < (axis == 0 ? to : 1); plane++) {
            for (int i = 0; i < count; i++) {
                factors[i] = values[position + i] * tables[0][0][i * columns[0] + plane];
            }
            products.scaleRows(tables[2][0], factors, count, columns[2], scratch);
            c.of(
                    field.values,
                    field.at(firstNodes[0] + plane, firstNodes[1] + firstRow, firstNodes[2]),
                    field.sizes[2]);
            products.transposedMultiplyAdd(a, b, c, ones, rows, count, columns[2]);
        }
    }

    /** Sums a field over its planes and rows by two tables, which leaves a row of nodes for each point. */
    void gather(NodeField field, int planeTable, int rowTable) {
        int rows = GridAxis.padded(count, GridLoops.ROWS);
        int planes = bins.sides[0].window();
        Arrays.fill(gathered, 0, rows * columns[2], 0);
        int depth = bins.sides[1].window();
        c.of(gathered, 0, columns[2]);
        if (planes == 1) {
            products.multiplyAdd(a.of(tables[1][rowTable], 0, columns[1]), nodes(field, 0), c, rows, depth, columns[2]);
            return;
        }
        // Many planes repay turning the table for the quicker product.
        for (int i = 0; i < rows; i++) {
            for (int node = 0; node < depth; node++) {
                scratch[node * Bins.BATCH + i] = tables[1][rowTable][i * columns[1] + node];
            }
        }
        a.of(scratch, 0, Bins.BATCH);
        for (int plane = 0; plane < planes; plane++) {
            for (int i = 0; i < count; i++) {
                factors[i] = tables[0][planeTable][i * columns[0] + plane];
            }
            products.transposedMultiplyAdd(a, nodes(field, plane), c, factors, rows, depth, columns[2]);
        }
    }

    private GridLoops.Block nodes(NodeField field, int plane) {
        return b.of(field.values, field.at(firstNodes[0] + plane, firstNodes[1], firstNodes[2]), field.sizes[2]);
    }

    /** Sums what {@link #gather} left by a table of the last axis, into results by position. */
    void finish(int table, double scale, double[] results) {
        products.rowDots(gathered, tables[2][table], count, columns[2], partials);
        for (int i = 0; i < count; i++) {
            results[position + i] = scale * Partials.take(partials, i);
        }
    }
}
