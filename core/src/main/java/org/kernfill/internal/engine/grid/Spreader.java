package org.kernfill.internal.engine.grid;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.grid.axis.Expansion;
import org.kernfill.internal.engine.grid.axis.GridAxis;
import org.kernfill.internal.engine.grid.axis.NodeField;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;

/**
 * Spreads the donors of one cell onto nodes, one axis at a time: from points to a run's pencil, from that to a patch's
 * <em>sheet</em>, which still has polynomials in place of the first axis's nodes, and from that to the field. Threads
 * fill the sheets of several patches, and then share the rows of the field, so each node takes its patches in order.
 */
final class Spreader {
    /** The numbers that the sheets in hand should hold for each thread, so that threads seldom wait for each other. */
    private static final int LEAST_ROOM = 1 << 19;

    private final Job job;
    private final GridAxis[] axes;
    private final Bins donors;
    private final double[][] values;
    private final NodeField[] fields;
    private final List<Patch> patches;
    private final int planes;

    /** Where each patch's sheet would begin if all lay in one array. */
    private final long[] starts;

    /** By column: the sheets in hand. */
    private final double[][] sheets;

    private Spreader(Job job, GridShape shape, Bins donors, int cell, double[][] values) {
        this.job = job;
        this.donors = donors;
        this.values = values;
        axes = shape.axes;
        planes = axes[0].rank();
        fields = new NodeField[values.length];
        job.forEach(fields.length, k -> fields[k] = donors.newField());
        patches = Patch.cut(donors, cell);
        starts = new long[patches.size() + 1];
        int largest = 0;
        for (int p = 0; p < patches.size(); p++) {
            int size = planes * patches.get(p).area();
            starts[p + 1] = starts[p] + size;
            largest = Math.max(largest, size);
        }
        long wanted = job.threads() == 1 ? 0 : job.threads() * Math.max(2L * largest, LEAST_ROOM / values.length);
        long allowed = Math.min(starts[patches.size()], (long) GridShape.MOST_VALUES / values.length);
        sheets = new double[values.length][(int) Math.max(largest, Math.min(wanted, allowed))];
    }

    /** The fields by column and cell, for columns of values by position. */
    static NodeField[][] spread(Job job, GridShape shape, Bins donors, double[][] values) {
        int cells = shape.problem.cells.donors().count();
        NodeField[][] fields = new NodeField[values.length][cells];
        // Threads share the cells if there are enough, and otherwise each cell's patches.
        int tasks = cells >= 2 * job.threads() ? cells : 1;
        Job ofCell = tasks > 1 ? job.quiet() : job;
        job.forEachWith(SumVisitor.STAGE, tasks, () -> task -> {
            for (int cell = task; cell < cells; cell += tasks) {
                NodeField[] spread = new Spreader(ofCell, shape, donors, cell, values).run();
                for (int k = 0; k < values.length; k++) {
                    fields[k][cell] = spread[k];
                }
            }
        });
        return fields;
    }

    private NodeField[] run() {
        Worker[] workers = IntStream.range(0, Math.min(job.threads(), patches.size()))
                .mapToObj(unused -> new Worker())
                .toArray(Worker[]::new);
        for (int first = 0, end = 0; first < patches.size(); first = end) {
            while (end < patches.size() && starts[end + 1] - starts[first] <= sheets[0].length) {
                end++;
            }
            run(workers, first, end);
            job.report(SumVisitor.STAGE, end, patches.size());
        }
        return fields;
    }

    private void run(Worker[] workers, int first, int end) {
        AtomicInteger busy = new AtomicInteger();
        job.forEachWith(end - first, () -> {
            Worker worker = workers[busy.getAndIncrement()];
            return p -> worker.fillSheets(patches.get(first + p), (int) (starts[first + p] - starts[first]));
        });
        job.forEach(workers.length, w -> {
            for (int p = first; p < end; p++) {
                workers[w].addSheets(patches.get(p), (int) (starts[p] - starts[first]), w, workers.length);
            }
        });
    }

    /** One thread's buffers. */
    private final class Worker {
        private final GridLoops loops = job.loops().grids();
        private final Stencils stencils = new Stencils(job.loops(), axes, donors, false, 1);
        private final Expansion ofPlanes = axes[0].expansion(0);
        private final Expansion ofRows = axes[1].expansion(0);
        private final double[][] pencils = new double[values.length][0];
        private final GridLoops.Block from = new GridLoops.Block();
        private final GridLoops.Block to = new GridLoops.Block();

        void fillSheets(Patch patch, int start) {
            for (double[] sheet : sheets) {
                Arrays.fill(sheet, start, start + planes * patch.area(), 0);
            }
            for (Patch.Run run : patch.runs) {
                for (int k = 0; k < pencils.length; k++) {
                    pencils[k] = stencils.emptyPencil(run, pencils[k]);
                }
                for (int position = run.from(); position < run.to(); ) {
                    position = stencils.load(run, position);
                    for (int k = 0; k < pencils.length; k++) {
                        stencils.spread(values[k], pencils[k]);
                    }
                }
                int corner = start + patch.at(run.firstRow(), run.firstColumn(), planes);
                for (int k = 0; k < pencils.length; k++) {
                    for (int plane = 0; plane < planes; plane++) {
                        from.of(pencils[k], plane * axes[1].rank() * run.columns(), run.columns());
                        to.of(sheets[k], corner + plane * patch.columns(), planes * patch.columns());
                        ofRows.toNodes(loops, from, to, run.columns());
                    }
                }
            }
        }

        /** Adds the rows that leave this remainder. */
        void addSheets(Patch patch, int start, int remainder, int divisor) {
            int firstRow = patch.firstRow + Math.floorMod(remainder - patch.firstRow, divisor);
            for (int k = 0; k < fields.length; k++) {
                for (int row = firstRow; row < patch.endRow; row += divisor) {
                    from.of(sheets[k], start + patch.at(row, patch.firstColumn, planes), patch.columns());
                    fields[k].alongPlanes(patch.firstPlane, row, patch.firstColumn, to);
                    ofPlanes.toNodes(loops, from, to, patch.columns());
                }
            }
        }
    }
}
