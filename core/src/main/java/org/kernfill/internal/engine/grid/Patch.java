package org.kernfill.internal.engine.grid;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.internal.engine.grid.axis.GridAxis;
import org.kernfill.internal.engine.loop.GridLoops;

/**
 * Some points that share their bin on the first axis, with the box of nodes that they touch. It is one task's work.
 * Patches are cut by the points alone, so no sum depends on the number of threads.
 */
final class Patch {
    /** Enough points to repay the nodes that neighbouring patches both handle. */
    private static final int MOST_POINTS = 8192;

    /** A patch's bins begin within this many rows and columns of nodes, which bounds its buffers. */
    private static final int MOST_ROWS = 128;

    private static final int MOST_COLUMNS = 256;

    /** Positions, from one bin on, that also share their bin on the second axis, and whose columns of nodes have no gap. */
    record Run(int bin, int from, int to, int firstRow, int firstColumn, int endColumn) {
        int columns() {
            return endColumn - firstColumn;
        }
    }

    final List<Run> runs = new ArrayList<>();
    final int firstPlane;
    final int firstRow;
    int endRow;
    int firstColumn = Integer.MAX_VALUE;
    int endColumn;

    private int points;

    private Patch(Bins bins, int bin) {
        firstPlane = bins.firstNode(0, bin);
        firstRow = bins.firstNode(1, bin);
    }

    /** The patches that hold the points of one discrete cell. */
    static List<Patch> cut(Bins bins, int cell) {
        List<Patch> patches = new ArrayList<>();
        int perRow = bins.sides[2].bins();
        int perPlane = bins.sides[1].bins() * perRow;
        int across = Math.max(1, MOST_COLUMNS / bins.sides[2].step());
        for (int plane = cell * bins.perCell; plane < (cell + 1) * bins.perCell; plane += perPlane) {
            for (int first = 0; first < perRow; first += across) {
                cut(bins, plane + first, Math.min(across, perRow - first), patches);
            }
        }
        return patches;
    }

    /** Adds the patches of a strip that begins at one bin, is some bins wide, and spans the second axis. */
    private static void cut(Bins bins, int corner, int width, List<Patch> patches) {
        Patch open = null;
        for (int row = 0; row < bins.sides[1].bins(); row++) {
            int bin = corner + row * bins.sides[2].bins();
            int end = bins.start(bin + width);
            for (int position = bins.start(bin); position < end; ) {
                bin = bins.binAt(position, bin);
                if (open == null || open.points == MOST_POINTS || bins.firstNode(1, bin) >= open.firstRow + MOST_ROWS) {
                    open = new Patch(bins, bin);
                    patches.add(open);
                }
                position = open.addRun(bins, bin, position, end);
            }
        }
    }

    /** Takes positions up to the end, a gap or the last that there is room for, and returns the next. */
    private int addRun(Bins bins, int firstBin, int from, int end) {
        int limit = from + Math.min(end - from, MOST_POINTS - points);
        int first = bins.firstNode(2, firstBin);
        int low = first / GridLoops.COLUMNS * GridLoops.COLUMNS;
        int high = first;
        int to = from;
        for (int bin = firstBin, node = first; to < limit && node <= high; bin++, node += bins.sides[2].step()) {
            if (bins.start(bin + 1) > to) {
                to = Math.min(limit, bins.start(bin + 1));
                high = GridAxis.padded(node + bins.sides[2].columns(), GridLoops.COLUMNS);
            }
        }
        Run run = new Run(firstBin, from, to, bins.firstNode(1, firstBin), low, high);
        runs.add(run);
        points += to - from;
        endRow = run.firstRow() + bins.sides[1].window();
        firstColumn = Math.min(firstColumn, low);
        endColumn = Math.max(endColumn, high);
        return to;
    }

    int columns() {
        return endColumn - firstColumn;
    }

    /** The nodes in one plane of the box. */
    int area() {
        return (endRow - firstRow) * columns();
    }

    /** Where a row and a column begin in a buffer of the box that holds, row after row, this many planes of each. */
    int at(int row, int column, int planes) {
        return (row - firstRow) * planes * columns() + column - firstColumn;
    }
}
