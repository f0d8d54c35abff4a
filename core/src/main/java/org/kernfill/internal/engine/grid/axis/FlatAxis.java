package org.kernfill.internal.engine.grid.axis;

import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.run.Job;

/** The axis of a field that no term uses. It has one node of weight 1. */
public final class FlatAxis extends GridAxis {
    public FlatAxis(int axis) {
        this(axis, axis == 0 ? 1 : multiple(axis));
    }

    private FlatAxis(int axis, int nodes) {
        super(axis, new Side(nodes, nodes, 1, 1, nodes, nodes), new Side(1, 1, 1, 1, nodes, nodes));
    }

    @Override
    public int span(boolean query, double value) {
        return 0;
    }

    @Override
    public void stencils(
            Loops loops, boolean query, int bin, double[] points, int count, double[][] tables, double[] scratch) {
        for (int point = 0; point < count; point++) {
            tables[0][point * GridLoops.COLUMNS] = 1;
        }
    }

    @Override
    public int rank() {
        return 1;
    }

    @Override
    public void places(boolean query, int bin, double[] column, int from, int count, double[] out) {}

    @Override
    public Bounds bounds(Job job, int power) {
        return new Bounds(null, null, null);
    }

    @Override
    public double farthest() {
        return 1;
    }
}
