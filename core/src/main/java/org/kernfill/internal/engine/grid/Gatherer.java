package org.kernfill.internal.engine.grid;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.internal.engine.grid.axis.Expansion;
import org.kernfill.internal.engine.grid.axis.GridAxis;
import org.kernfill.internal.engine.grid.axis.NodeField;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.run.Job;

/**
 * The transpose of {@link Spreader}: from fields to sheets, from those to pencils, and from those to the queries of one
 * patch after another. Outputs share a sheet or a pencil as far as their tables agree. For one thread.
 */
final class Gatherer {
    /** An output, with the field that it comes from and the array that takes it by position. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Target(GridProblem.Output output, NodeField field, double[] results) {}

    private record Sheet(NodeField field, Expansion expansion) {}

    private record Pencil(int sheet, Expansion expansion) {}

    private final GridLoops loops;
    private final Stencils stencils;
    private final List<Target> targets;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Pencil> pencils = new ArrayList<>();
    private final double[][] sheetValues;
    private final double[][] pencilValues;

    /** By target. */
    private final int[] pencilOf;

    private final int[] lastTables;
    private final double[] scales;

    private final int planes;
    private final int rowRank;

    /** The planes of a sheet with their padding. */
    private final int height;

    private final GridLoops.Block from = new GridLoops.Block();
    private final GridLoops.Block to = new GridLoops.Block();

    Gatherer(Job job, GridShape shape, Bins queries, List<Target> targets) {
        this.targets = targets;
        loops = job.loops().grids();
        planes = shape.axes[0].rank();
        rowRank = shape.axes[1].rank();
        height = planes == 1 ? 1 : GridAxis.padded(planes, GridLoops.ROWS);
        pencilOf = new int[targets.size()];
        lastTables = new int[targets.size()];
        scales = new double[targets.size()];
        int tableCount = 1;
        for (int t = 0; t < targets.size(); t++) {
            GridProblem.Output output = targets.get(t).output();
            int sheet =
                    place(sheets, new Sheet(targets.get(t).field(), shape.axes[0].expansion(shape.table(output, 0))));
            pencilOf[t] = place(pencils, new Pencil(sheet, shape.axes[1].expansion(shape.table(output, 1))));
            lastTables[t] = shape.table(output, 2);
            scales[t] = shape.scale(output);
            tableCount = Math.max(tableCount, 1 + lastTables[t]);
        }
        sheetValues = new double[sheets.size()][0];
        pencilValues = new double[pencils.size()][0];
        stencils = new Stencils(job.loops(), shape.axes, queries, true, tableCount);
    }

    /** Where an item is in a list, to which it is added if it is new. */
    private static <T> int place(List<T> list, T item) {
        if (!list.contains(item)) {
            list.add(item);
        }
        return list.indexOf(item);
    }

    void gather(Patch patch) {
        for (int s = 0; s < sheetValues.length; s++) {
            fillSheet(s, patch);
        }
        for (Patch.Run run : patch.runs) {
            for (int p = 0; p < pencilValues.length; p++) {
                fillPencil(p, patch, run);
            }
            for (int position = run.from(); position < run.to(); ) {
                position = stencils.load(run, position);
                for (int p = 0; p < pencilValues.length; p++) {
                    finish(p);
                }
            }
        }
    }

    private void fillSheet(int s, Patch patch) {
        sheetValues[s] = NodeField.cleared(sheetValues[s], height * patch.area());
        for (int row = patch.firstRow; row < patch.endRow; row++) {
            sheets.get(s).field().alongPlanes(patch.firstPlane, row, patch.firstColumn, from);
            to.of(sheetValues[s], patch.at(row, patch.firstColumn, height), patch.columns());
            sheets.get(s).expansion().fromNodes(loops, from, to, patch.columns());
        }
    }

    private void fillPencil(int p, Patch patch, Patch.Run run) {
        Pencil pencil = pencils.get(p);
        pencilValues[p] = stencils.emptyPencil(run, pencilValues[p]);
        int corner = patch.at(run.firstRow(), run.firstColumn(), height);
        for (int plane = 0; plane < planes; plane++) {
            from.of(sheetValues[pencil.sheet()], corner + plane * patch.columns(), height * patch.columns());
            to.of(pencilValues[p], plane * rowRank * run.columns(), run.columns());
            pencil.expansion().fromNodes(loops, from, to, run.columns());
        }
    }

    private void finish(int pencil) {
        stencils.gather(pencilValues[pencil]);
        for (int t = 0; t < pencilOf.length; t++) {
            if (pencilOf[t] == pencil) {
                stencils.finish(lastTables[t], scales[t], targets.get(t).results());
            }
        }
    }
}
