package org.kernfill.internal.engine.grid.axis;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Loops;

/**
 * A number at each node of a box, stored plane after plane and row after row. Rows have a multiple of
 * {@link GridLoops#COLUMNS} entries, and planes a multiple of {@link GridLoops#ROWS} rows.
 */
public final class NodeField {
    /** The planes, rows and columns. */
    public final int[] sizes;

    public final double[] values;

    public NodeField(int... sizes) {
        this.sizes = sizes;
        values = new double[sizes[0] * sizes[1] * sizes[2]];
    }

    public int at(int plane, int row, int column) {
        return (plane * sizes[1] + row) * sizes[2] + column;
    }

    /** Points a block at one row of each plane, from a node on. */
    public void alongPlanes(int plane, int row, int column, GridLoops.Block block) {
        block.of(values, at(plane, row, column), sizes[1] * sizes[2]);
    }

    /** A buffer that begins with this many zeros: the old one if it is long enough. */
    public static double[] cleared(double[] old, int length) {
        if (old.length < length) {
            return new double[Math.max(length, old.length + old.length / 2)];
        }
        Arrays.fill(old, 0, length, 0);
        return old;
    }

    /** Σ weights[i]·fields[i], which is the one field itself where that will do. */
    public static NodeField mixed(Loops loops, NodeField[] fields, double[] weights) {
        if (fields.length == 1 && weights[0] == 1) {
            return fields[0];
        }
        NodeField sum = new NodeField(fields[0].sizes);
        for (int i = 0; i < fields.length; i++) {
            if (weights[i] != 0) {
                loops.addScaled(fields[i].values, sum.values.length, 0, sum.values, weights[i]);
            }
        }
        return sum;
    }
}
