package org.kernfill.internal.sums.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.loop.GridLoops;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.run.Tasks;
import org.kernfill.internal.sums.weights.SumVisitor;

/** One grid at work: it spreads some donors, gathers at some queries, and vouches for the sums that it can. */
final class GridRun {
    private final Job job;
    private final GridProblem problem;
    private final GridShape shape;
    private final Bins donors;
    private final Bins queries;

    /** By output and the query's position. */
    private final double[][] results;

    private final ErrorCheck check;
    private final boolean[] failed;

    GridRun(Job job, GridShape shape, int[] queryRows, int[] donorRows, double[] totals) {
        this.job = job;
        this.shape = shape;
        problem = shape.problem;
        donors = new Bins(job, shape, false, donorRows);
        boolean same = problem.pairs.isAmongDonors()
                && Arrays.equals(queryRows, donorRows)
                && Stream.of(shape.axes)
                        .allMatch(axis ->
                                axis.donors.equals(axis.queries) ? !axis.hasTransfer() : axis instanceof FlatAxis);
        queries = same ? donors : new Bins(job, shape, true, queryRows);
        results = new double[problem.outputs.size()][queryRows.length];
        check = new ErrorCheck(job, shape, donors, totals);
        failed = new boolean[queryRows.length];
    }

    /** Visits the queries whose sums are sure to be accurate, with all the problem's outputs, and returns the others. */
    int[] run(Supplier<? extends SumVisitor> visitors) {
        int atOnce = shape.columnsAtOnce();
        for (int first = 0; first < problem.columns; first += atOnce) {
            runColumns(first, Math.min(problem.columns, first + atOnce));
        }
        Tasks tasks = Tasks.byCost(queries.rows.length, 10.0 * queries.rows.length * results.length);
        job.forEach(tasks.count(), task -> {
            SumVisitor visitor = visitors.get();
            double[] outputs = new double[results.length];
            for (int position = tasks.start(task), end = tasks.end(task); position < end; position++) {
                for (int o = 0; o < outputs.length; o++) {
                    outputs[o] = results[o][position];
                }
                if (!failed[position]) {
                    visitor.accept(queries.rows[position], outputs, 0);
                }
            }
        });
        return IntStream.range(0, queries.rows.length)
                .filter(position -> failed[position])
                .map(position -> queries.rows[position])
                .toArray();
    }

    private void runColumns(int first, int end) {
        int cells = problem.cells.donors().count();
        double[][] values = new double[end - first][];
        NodeField[][] fields = new NodeField[end - first][cells];
        NodeField[][] absolute = new NodeField[end - first][];
        job.forEach(end - first, k -> {
            values[k] = problem.values(first + k, donors.rows);
            Arrays.setAll(fields[k], cell -> donors.newField());
            absolute[k] = check.absoluteTotals(values[k]);
        });
        spread(job, shape, donors, values, fields);
        Map<List<Object>, List<Integer>> byField = new LinkedHashMap<>();
        for (int o = 0; o < results.length; o++) {
            GridProblem.Output output = problem.outputs.get(o);
            if (output.column() >= first && output.column() < end) {
                byField.computeIfAbsent(shape.fieldKey(output), key -> new ArrayList<>())
                        .add(o);
            }
        }
        job.forEach(problem.cells.queries().count(), cell -> {
            if (queries.start(cell * queries.perCell) < queries.start((cell + 1) * queries.perCell)) {
                byField.values().forEach(outputs -> gather(cell, outputs, first, fields));
                for (List<Integer> outputs : byField.values()) {
                    outputs.forEach(o -> check.finish(
                            queries,
                            cell,
                            problem.outputs.get(o),
                            absolute[problem.outputs.get(o).column() - first],
                            results[o],
                            failed));
                }
            }
        });
    }

    /** Each task owns a slab of nodes. A node takes its bins in the same order wherever the slabs are cut. */
    static void spread(Job job, GridShape shape, Bins donors, double[][] values, NodeField[][] fields) {
        int axis = shape.term(0) == null ? 1 : 0;
        int cells = fields[0].length;
        int[] cuts = cuts(
                donors,
                cells,
                axis,
                job.threads() == 1 || cells >= 2 * job.threads() ? 1 : job.threads() * (axis == 0 ? 1 : 4));
        int slabs = cuts.length - 1;
        job.forEachWith(SumVisitor.STAGE, cells * slabs, () -> {
            Stencils stencils = new Stencils(job.loops(), shape.axes, donors, false, 1, 1, 1);
            return task -> {
                int low = cuts[task % slabs];
                int high = cuts[task % slabs + 1];
                int cell = task / slabs;
                for (int bin = cell * donors.perCell; bin < (cell + 1) * donors.perCell && low < high; bin++) {
                    int position = donors.start(bin);
                    boolean touches = position < donors.start(bin + 1)
                            && donors.firstNode(axis, bin) < high
                            && donors.firstNode(axis, bin) + donors.sides[axis].window() > low;
                    while (touches && position < donors.start(bin + 1)) {
                        Job.checkInterrupt();
                        position = stencils.load(bin, position);
                        for (int k = 0; k < values.length; k++) {
                            stencils.spread(values[k], fields[k][cell], axis, low, high);
                        }
                    }
                }
            };
        });
    }

    /** The nodes at which an axis is cut into slabs of about equal work. */
    private static int[] cuts(Bins donors, int cells, int axis, int slabs) {
        GridAxis.Side side = donors.sides[axis];
        double[] points = new double[side.bins()];
        for (int bin = 0; bin < donors.perCell * cells && slabs > 1; bin++) {
            points[donors.along(axis, bin)] += donors.start(bin + 1) - donors.start(bin);
        }
        double[] work = new double[side.nodes()];
        for (int bin = 0; bin < points.length; bin++) {
            for (int node = 0; node < side.window(); node++) {
                work[bin * side.step() + node] += points[bin];
            }
        }
        double[] running = Columns.running(work);
        int multiple = axis == 0 ? 1 : GridLoops.ROWS;
        int[] cuts = new int[slabs + 1];
        Arrays.setAll(
                cuts,
                slab -> Bisection.firstAtLeast(running, running[running.length - 1] * slab / slabs)
                        / multiple
                        * multiple);
        cuts[slabs] = side.nodes();
        return cuts;
    }

    /** Takes outputs that share their transfers and cell weights at the queries of one cell. */
    private void gather(int cell, List<Integer> chosen, int firstColumn, NodeField[][] spread) {
        GridProblem.Output any = problem.outputs.get(chosen.get(0));
        double[] weights = problem.cellWeights(cell, any.derivedFactor());
        NodeField[] fields = new NodeField[spread.length];
        int[] tableCounts = {1, 1, 1};
        Map<List<Integer>, List<Integer>> byProduct = new LinkedHashMap<>();
        double[] scales = Columns.ones(results.length);
        int[] lastTables = new int[results.length];
        for (int o : chosen) {
            GridProblem.Output output = problem.outputs.get(o);
            int k = output.column() - firstColumn;
            byProduct
                    .computeIfAbsent(
                            List.of(k, shape.table(output, 0), shape.table(output, 1)), key -> new ArrayList<>())
                    .add(o);
            boolean isNew = fields[k] == null;
            fields[k] = isNew ? NodeField.mixed(job.loops(), spread[k], weights) : fields[k];
            for (GridAxis axis : shape.axes) {
                fields[k] = isNew
                        ? BandMatrix.times(job, axis.transfer(job, shape.moment(any, axis.axis)), fields[k])
                        : fields[k];
                tableCounts[axis.axis] = Math.max(tableCounts[axis.axis], 1 + shape.table(output, axis.axis));
                scales[o] *= axis.scale(shape.moment(output, axis.axis));
            }
            lastTables[o] = shape.table(output, 2);
        }
        // Each is a field, two tables, and then the outputs that they serve.
        int[][] products = byProduct.entrySet().stream()
                .map(entry -> Stream.concat(entry.getKey().stream(), entry.getValue().stream())
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
        int from = queries.start(cell * queries.perCell);
        int count = queries.start((cell + 1) * queries.perCell) - from;
        Tasks tasks = Tasks.byCost(count, 200.0 * count * products.length);
        job.forEachWith(SumVisitor.STAGE, tasks.count(), () -> {
            Stencils stencils = new Stencils(job.loops(), shape.axes, queries, true, tableCounts);
            return task -> {
                // A task takes the bins that begin among its positions.
                int bin = queries.binAt(from + tasks.start(task));
                for (bin += queries.start(bin) < from + tasks.start(task) ? 1 : 0;
                        queries.start(bin) < from + tasks.end(task);
                        bin++) {
                    for (int position = queries.start(bin); position < queries.start(bin + 1); ) {
                        Job.checkInterrupt();
                        position = stencils.load(bin, position);
                        for (int[] product : products) {
                            stencils.gather(fields[product[0]], product[1], product[2]);
                            for (int i = 3; i < product.length; i++) {
                                stencils.finish(lastTables[product[i]], scales[product[i]], results[product[i]]);
                            }
                        }
                    }
                }
            };
        });
    }
}
