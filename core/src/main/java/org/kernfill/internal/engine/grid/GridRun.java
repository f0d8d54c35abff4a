package org.kernfill.internal.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.engine.grid.axis.FlatAxis;
import org.kernfill.internal.engine.grid.axis.NodeField;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.engine.weights.SumVisitor;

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

    GridRun(Job job, GridShape shape, int[] queryRows, int[] donorRows, ColumnTotals totals) {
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
        double[][] values = new double[end - first][];
        NodeField[][] absolute = new NodeField[end - first][];
        job.forEach(end - first, k -> {
            values[k] = problem.values(first + k, donors.rows);
            absolute[k] = check.absoluteTotals(values[k]);
        });
        NodeField[][] fields = Spreader.spread(job, shape, donors, values);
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
                List<Patch> patches = Patch.cut(queries, cell);
                byField.values().forEach(outputs -> gather(cell, patches, outputs, first, fields));
                // The mass comes first, since the others are measured against it.
                for (int o = 0; o < results.length; o++) {
                    int column = problem.outputs.get(o).column();
                    if (column >= first && column < end) {
                        check.finish(queries, cell, o, absolute[column - first], results, failed);
                    }
                }
            }
        });
    }

    /** Takes outputs that share their transfers and cell weights at the queries of one cell. */
    private void gather(int cell, List<Patch> patches, List<Integer> chosen, int firstColumn, NodeField[][] spread) {
        GridProblem.Output any = problem.outputs.get(chosen.get(0));
        double[] weights = problem.cellWeights(cell, any.derivedFactor());
        NodeField[] fields = new NodeField[spread.length];
        List<Gatherer.Target> targets = new ArrayList<>();
        for (int o : chosen) {
            GridProblem.Output output = problem.outputs.get(o);
            int k = output.column() - firstColumn;
            if (fields[k] == null) {
                fields[k] = shape.transferred(job, any, NodeField.mixed(job.loops(), spread[k], weights));
            }
            targets.add(new Gatherer.Target(output, fields[k], results[o]));
        }
        job.forEachWith(SumVisitor.STAGE, patches.size(), () -> {
            Gatherer gatherer = new Gatherer(job, shape, queries, targets);
            return patch -> gatherer.gather(patches.get(patch));
        });
    }
}
