package org.kernfill.internal.engine.grid.axis;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;

/** A banded matrix that acts along one axis of a field. It is held as dense blocks of neighbouring rows. Immutable. */
public final class BandMatrix {
    /** A product of a few smaller entries could be subnormal, which is slow. */
    private static final double NEGLIGIBLE = 1e-80;

    interface Entries {
        double at(int row, int column);
    }

    private final int axis;
    private final int rows;
    private final int height;
    private final int[] starts;
    private final int[] depths;
    private final double[][] blocks;

    /** Each row has entries in the columns from its {@code start} up to its {@code end}. */
    BandMatrix(int axis, int rows, IntUnaryOperator start, IntUnaryOperator end, Entries entries) {
        this.axis = axis;
        this.rows = rows;
        height = GridAxis.multiple(axis);
        starts = new int[rows / height];
        depths = new int[starts.length];
        blocks = new double[starts.length][];
        for (int block = 0; block < blocks.length; block++) {
            int first = Integer.MAX_VALUE;
            int last = 0;
            for (int row = block * height; row < (block + 1) * height; row++) {
                first = start.applyAsInt(row) < end.applyAsInt(row) ? Math.min(first, start.applyAsInt(row)) : first;
                last = Math.max(last, end.applyAsInt(row));
            }
            starts[block] = Math.min(first, last);
            depths[block] = last - starts[block];
            blocks[block] = new double[height * depths[block]];
            for (int r = 0; r < height; r++) {
                int row = block * height + r;
                for (int column = start.applyAsInt(row), to = end.applyAsInt(row); column < to; column++) {
                    double entry = entries.at(row, column);
                    blocks[block][(column - starts[block]) * height + r] = Math.abs(entry) < NEGLIGIBLE ? 0 : entry;
                }
            }
        }
    }

    /** The product with a field; a matrix that is null stands for the identity. */
    public static NodeField times(Job job, @Nullable BandMatrix matrix, NodeField field) {
        if (matrix == null) {
            return field;
        }
        int[] sizes = field.sizes.clone();
        sizes[matrix.axis] = matrix.rows;
        NodeField product = new NodeField(sizes);
        matrix.addProduct(job, field, product);
        return product;
    }

    public void addProduct(Job job, NodeField in, NodeField out) {
        GridLoops loops = job.loops().grids();
        int parts = axis == 0 ? blocks.length : out.sizes[0] * out.sizes[1] / GridLoops.ROWS;
        int size = (int) Math.max(1, 20_000L * parts / out.values.length);
        Tasks tasks = new Tasks(parts, size);
        job.forEach(tasks.count(), task -> {
            GridLoops.Block a = new GridLoops.Block();
            GridLoops.Block b = new GridLoops.Block();
            GridLoops.Block c = new GridLoops.Block();
            int from = tasks.start(task);
            int to = tasks.end(task);
            if (axis == 2) {
                for (int block = 0; block < blocks.length; block++) {
                    a.of(in.values, in.at(0, from * GridLoops.ROWS, starts[block]), in.sizes[2]);
                    c.of(out.values, out.at(0, from * GridLoops.ROWS, block * height), rows);
                    loops.multiplyAdd(
                            a, b.of(blocks[block], 0, height), c, (to - from) * GridLoops.ROWS, depths[block], height);
                }
                return;
            }
            // Along the planes, each whole plane is one row of the product.
            int width = axis == 0 ? in.sizes[1] * in.sizes[2] : in.sizes[2];
            for (int part = from; part < to; part++) {
                int block = part % blocks.length;
                b.of(in.values, (part / blocks.length * in.sizes[axis] + starts[block]) * width, width);
                c.of(out.values, part * height * width, width);
                loops.transposedMultiplyAdd(a.of(blocks[block], 0, height), b, c, height, depths[block], width);
            }
        });
    }
}
