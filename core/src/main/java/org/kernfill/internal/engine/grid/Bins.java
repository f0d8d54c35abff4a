package org.kernfill.internal.engine.grid;

import java.util.Arrays;
import org.kernfill.internal.engine.grid.axis.GridAxis;
import org.kernfill.internal.engine.grid.axis.GridTerm;
import org.kernfill.internal.engine.grid.axis.NodeField;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;

/** Donors or queries sorted by discrete cell and then by their bin on the three axes. An index is a position. */
final class Bins {
    /** The most points that pass through the loops together; their stencils then stay in the first cache. */
    static final int BATCH = 8 * GridLoops.ROWS;

    final GridAxis.Side[] sides = new GridAxis.Side[3];

    /** The row at each position, and its place in a field of spans. */
    final int[] rows;

    final int[] spans;

    /** By axis: the values by position; empty for a flat axis. */
    final double[][] columns = new double[3][0];

    /** The bins of one cell. */
    final int perCell;

    private final int[] starts;

    Bins(Job job, GridShape shape, boolean query, int[] chosen) {
        double[][] byRow = new double[3][0];
        Groups cells = query ? shape.problem.cells.queries() : shape.problem.cells.donors();
        for (int axis = 0; axis < 3; axis++) {
            sides[axis] = shape.axes[axis].side(query);
            GridTerm term = shape.term(axis);
            byRow[axis] = term == null ? byRow[axis] : query ? term.queries() : term.donors();
        }
        perCell = sides[0].bins() * sides[1].bins() * sides[2].bins();
        starts = new int[cells.count() * perCell + 1];
        rows = new int[chosen.length];
        spans = new int[chosen.length];
        // A stable counting sort, which comes out the same however the points are shared among threads.
        int parts = Math.max(1, Math.min(job.threads(), chosen.length / starts.length));
        Tasks tasks = new Tasks(chosen.length, (chosen.length + parts - 1) / parts);
        int[][] counts = new int[tasks.count()][starts.length];
        int[] binOf = new int[chosen.length];
        int[] spanOf = new int[chosen.length];
        job.forEach(tasks.count(), task -> {
            for (int i = tasks.start(task); i < tasks.end(task) && cells.count() > 1; i++) {
                binOf[i] = cells.groupOf()[chosen[i]];
            }
            for (GridAxis axis : shape.axes) {
                locate(axis, query, byRow[axis.axis], chosen, tasks.start(task), tasks.end(task), binOf, spanOf);
            }
            for (int i = tasks.start(task), end = tasks.end(task); i < end; i++) {
                counts[task][binOf[i]]++;
            }
        });
        for (int bin = 0, position = 0; bin < starts.length; bin++) {
            starts[bin] = position;
            for (int[] count : counts) {
                position += count[bin];
                count[bin] = position - count[bin];
            }
        }
        job.forEach(tasks.count(), task -> {
            for (int i = tasks.start(task), end = tasks.end(task); i < end; i++) {
                int position = counts[task][binOf[i]]++;
                rows[position] = chosen[i];
                spans[position] = spanOf[i];
            }
        });
        job.forEach(
                3,
                axis -> columns[2 - axis] =
                        byRow[2 - axis].length == 0 ? byRow[2 - axis] : Columns.gather(byRow[2 - axis], rows));
    }

    private void locate(
            GridAxis axis, boolean query, double[] column, int[] chosen, int from, int to, int[] binOf, int[] spanOf) {
        GridAxis.Side side = sides[axis.axis];
        int[] binOfSpan = new int[side.spans()];
        Arrays.setAll(binOfSpan, span -> span / side.spansPerBin());
        for (int i = from; i < to && column.length > 0; i++) {
            int span = axis.span(query, column[chosen[i]]);
            binOf[i] = binOf[i] * side.bins() + binOfSpan[span];
            spanOf[i] = spanOf[i] * side.spans() + span;
        }
    }

    /** Where a bin's points begin; the bins of all cells are counted in one run. */
    int start(int bin) {
        return starts[bin];
    }

    /** The bin that holds a position, which is not before a given one. */
    int binAt(int position, int earliest) {
        int bin = earliest;
        while (starts[bin + 1] <= position) {
            bin++;
        }
        return bin;
    }

    /** A bin's place along one axis. */
    int along(int axis, int bin) {
        int stride = axis == 2 ? 1 : axis == 1 ? sides[2].bins() : sides[2].bins() * sides[1].bins();
        return bin / stride % sides[axis].bins();
    }

    /** A bin's first node along one axis. */
    int firstNode(int axis, int bin) {
        return along(axis, bin) * sides[axis].step();
    }

    NodeField newField() {
        return new NodeField(sides[0].nodes(), sides[1].nodes(), sides[2].nodes());
    }

    NodeField newFieldOfSpans() {
        return new NodeField(sides[0].spans(), sides[1].spans(), sides[2].spans());
    }
}
