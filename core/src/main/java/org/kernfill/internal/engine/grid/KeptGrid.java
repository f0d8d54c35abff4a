package org.kernfill.internal.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kernfill.internal.engine.grid.axis.Extent;
import org.kernfill.internal.engine.grid.axis.GridAxis;
import org.kernfill.internal.engine.grid.axis.GridTerm;
import org.kernfill.internal.engine.grid.axis.NodeField;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.run.Job;

/**
 * The fields of one region, spread once and kept, from which single queries gather. A query's cell must be one that
 * some donor has. Immutable.
 */
public final class KeptGrid {
    private final GridShape shape;
    private final List<Extent> extents;
    private final Loops loops;
    private final Gather[] gathers;
    private final double[] scales;
    private final double[] floors;
    private final int[] tableCounts = {1, 1, 1};

    /** By cell and gather. */
    private final NodeField[][] fields;

    /** By cell, and then by span and output: see {@link ErrorCheck#leastSizes}. */
    private final float[][] leastSizes;

    /** The outputs that come from one field. Those with the same first two tables share a row of the product. */
    private final class Gather {
        final GridProblem.Output any;
        final int[] outputs;
        final int[] rowOf;
        final int[] lastTables;
        final int[][] tablesByRow;

        Gather(List<Integer> chosen) {
            any = shape.problem.outputs.get(chosen.get(0));
            outputs = chosen.stream().mapToInt(Integer::intValue).toArray();
            rowOf = new int[outputs.length];
            lastTables = new int[outputs.length];
            Map<List<Integer>, Integer> rows = new LinkedHashMap<>();
            for (int i = 0; i < outputs.length; i++) {
                GridProblem.Output output = shape.problem.outputs.get(outputs[i]);
                rowOf[i] = rows.computeIfAbsent(
                        List.of(shape.table(output, 0), shape.table(output, 1)), key -> rows.size());
                lastTables[i] = shape.table(output, 2);
            }
            tablesByRow = rows.keySet().stream()
                    .map(pair -> new int[] {pair.get(0), pair.get(1)})
                    .toArray(int[][]::new);
        }
    }

    KeptGrid(Job job, GridShape shape, List<Extent> extents, int[] donorRows, ColumnTotals totals) {
        this.shape = shape;
        this.extents = extents;
        loops = job.loops();
        GridProblem problem = shape.problem;
        scales = new double[problem.outputs.size()];
        floors = problem.outputs.stream().mapToDouble(totals::floor).toArray();
        Map<List<Object>, List<Integer>> byField = new LinkedHashMap<>();
        for (int o = 0; o < scales.length; o++) {
            GridProblem.Output output = problem.outputs.get(o);
            byField.computeIfAbsent(List.of(output.column(), shape.fieldKey(output)), key -> new ArrayList<>())
                    .add(o);
            for (GridAxis axis : shape.axes) {
                tableCounts[axis.axis] = Math.max(tableCounts[axis.axis], 1 + shape.table(output, axis.axis));
            }
            scales[o] = shape.scale(output);
        }
        gathers = byField.values().stream().map(Gather::new).toArray(Gather[]::new);
        int cells = problem.cells.queries().count();
        int spans = Stream.of(shape.axes).mapToInt(axis -> axis.queries.spans()).reduce(1, (a, b) -> a * b);
        fields = new NodeField[cells][gathers.length];
        leastSizes = new float[cells][spans * scales.length];
        Bins donors = new Bins(job, shape, false, donorRows);
        ErrorCheck check = new ErrorCheck(job, shape, donors, totals);
        for (int column = 0; column < problem.columns; column++) {
            keepColumn(job, donors, check, column);
        }
    }

    private void keepColumn(Job job, Bins donors, ErrorCheck check, int column) {
        GridProblem problem = shape.problem;
        double[] values = problem.values(column, donors.rows);
        NodeField[] spread = Spreader.spread(job, shape, donors, new double[][] {values})[0];
        NodeField[] absolute = check.absoluteTotals(values);
        job.forEach(fields.length, cell -> {
            NodeField mixed = NodeField.mixed(loops, spread, problem.cellWeights(cell, -1));
            for (int g = 0; g < gathers.length; g++) {
                if (gathers[g].any.column() != column) {
                    continue;
                }
                fields[cell][g] = shape.transferred(job, gathers[g].any, mixed);
                for (int o : gathers[g].outputs) {
                    double[] least = check.leastSizes(cell, problem.outputs.get(o), absolute);
                    for (int span = 0; span < least.length; span++) {
                        leastSizes[cell][span * scales.length + o] =
                                least[span] == 0 ? 0 : Math.nextUp((float) least[span]);
                    }
                }
            }
        });
    }

    /** Whether a query, given by term, lies in this grid's region. */
    public boolean covers(double[] query) {
        for (int c = 0; c < extents.size(); c++) {
            double value = query[shape.problem.pairs.continuous[c]];
            Extent extent = extents.get(c);
            // An asymmetric kernel's pieces leave out what lies between the zeros and the least positive value.
            boolean inGap = extent.low() == 0
                    && value > 0
                    && value < extent.leastPositive()
                    && !shape.problem
                            .pairs
                            .kernels()
                            .get(shape.problem.pairs.continuous[c])
                            .isSymmetric();
            if (value < extent.low() || value > extent.high() || inGap) {
                return false;
            }
        }
        return true;
    }

    public Reader reader() {
        return new Reader();
    }

    /** Gathers at one query after another. For one thread. */
    public final class Reader {
        private final int[] terms = new int[3];
        private final int[] firstNodes = new int[3];
        private final double[][][] tables = new double[3][][];
        private final double[] points = new double[Loops.WIDTH];
        private final double[] yardsticks = new double[scales.length];
        private final double[] scratch;
        private final double[] factors;
        private final double[] gathered;
        private final int planes = shape.axes[0].queries.window();
        private final int depth = shape.axes[1].queries.window();
        private final int width = shape.axes[2].queries.columns();
        private final GridLoops.Block a = new GridLoops.Block();
        private final GridLoops.Block b = new GridLoops.Block();
        private final GridLoops.Block c = new GridLoops.Block();

        private Reader() {
            for (GridAxis axis : shape.axes) {
                GridTerm term = shape.term(axis.axis);
                terms[axis.axis] = term == null ? -1 : term.index();
                tables[axis.axis] = new double[tableCounts[axis.axis]][axis.queries.columns()];
            }
            scratch = new double
                    [Stream.of(shape.axes)
                            .mapToInt(axis -> axis.queries.columns())
                            .max()
                            .orElseThrow()];
            int rows = GridAxis.padded(tableCounts[0] * tableCounts[1], GridLoops.ROWS);
            factors = new double[rows * depth];
            gathered = new double[rows * width];
        }

        /** Writes the sums of a query that the grid {@link #covers}; false if it cannot vouch for all of them. */
        public boolean gather(double[] query, int cell, double[] sums) {
            int span = 0;
            for (GridAxis axis : shape.axes) {
                points[0] = terms[axis.axis] < 0 ? 0 : query[terms[axis.axis]];
                int along = axis.span(true, points[0]);
                int bin = along / axis.queries.spansPerBin();
                span = span * axis.queries.spans() + along;
                firstNodes[axis.axis] = bin * axis.queries.step();
                axis.stencils(loops, true, bin, points, 1, tables[axis.axis], scratch);
            }
            for (int g = 0; g < gathers.length; g++) {
                gather(gathers[g], fields[cell][g], sums);
            }
            shape.problem.moments.yardsticks(sums, yardsticks);
            boolean accurate = true;
            for (int o = 0; o < scales.length; o++) {
                accurate &= yardsticks[o] >= leastSizes[cell][span * scales.length + o];
                sums[o] = Math.max(floors[o], sums[o]);
            }
            return accurate;
        }

        private void gather(Gather gather, NodeField field, double[] sums) {
            int rows = GridAxis.padded(gather.tablesByRow.length, GridLoops.ROWS);
            Arrays.fill(gathered, 0, rows * width, 0);
            for (int plane = 0; plane < planes; plane++) {
                for (int row = 0; row < gather.tablesByRow.length; row++) {
                    int[] pair = gather.tablesByRow[row];
                    loops.copyScaled(tables[1][pair[1]], 0, factors, row * depth, depth, tables[0][pair[0]][plane]);
                }
                b.of(field.values, field.at(firstNodes[0] + plane, firstNodes[1], firstNodes[2]), field.sizes[2]);
                loops.grids().multiplyAdd(a.of(factors, 0, depth), b, c.of(gathered, 0, width), rows, depth, width);
            }
            for (int i = 0; i < gather.outputs.length; i++) {
                double[] last = tables[2][gather.lastTables[i]];
                double sum = 0;
                for (int node = 0, at = gather.rowOf[i] * width; node < width; node++) {
                    sum += gathered[at + node] * last[node];
                }
                sums[gather.outputs[i]] = scales[gather.outputs[i]] * sum;
            }
        }
    }
}
