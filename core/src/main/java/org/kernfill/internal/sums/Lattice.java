package org.kernfill.internal.sums;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.loop.Loops;
import org.kernfill.kernel.Kernel;

/**
 * Sums on the grid of all discrete cells by the distinct values of at most one continuous term. There W is a Kronecker
 * product: each cell is smoothed along the continuous term, and then the cells are mixed one factor at a time.
 */
final class Lattice {
    private static final double MOST_ENTRIES = 1 << 21;

    private final Layout layout;
    private final Pairs pairs;
    private final MomentLayout moments;
    private final double[][] values;
    /** The distinct values of each discrete term, and of the continuous one. */
    private final double[][] levels;

    private final Rows axis;
    /** By donor row, and then by query row. */
    private final int[] cellOf;

    private final int[] pointOf;
    private final double cells;
    private @Nullable Filled filled;

    /** Each cell's columns along the axis, as the values of one plan over the axis alone. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Filled(Sites sites, double[][] columns, SumPlan smoothing) {}

    static boolean serves(Layout layout, MomentLayout moments, int distinctLeads) {
        Pairs pairs = layout.pairs;
        return pairs.continuous.length <= 1
                && pairs.discrete.length > 0
                && (double) distinctLeads * layout.cellValues[0].length * moments.size <= MOST_ENTRIES;
    }

    Lattice(Layout layout, double[][] values, MomentLayout moments) {
        this.layout = layout;
        this.values = values;
        this.moments = moments;
        pairs = layout.pairs;
        int rows = pairs.donors.size() + pairs.queries.size();
        cellOf = new int[rows];
        levels = new double[pairs.discrete.length][];
        double count = 1;
        for (int d = levels.length - 1; d >= 0; d--) {
            double[] column = donorsThenQueries(pairs.discrete[d]);
            Groups groups = Groups.of(rows, column);
            levels[d] = Rows.gather(column, groups.firsts());
            count *= groups.count();
            for (int row = 0; row < rows && count <= MOST_ENTRIES; row++) {
                cellOf[row] = cellOf[row] * groups.count() + groups.groupOf()[row];
            }
        }
        cells = count;
        double[][] continuous = layout.lead < 0 ? new double[0][] : new double[][] {donorsThenQueries(layout.lead)};
        Groups points = Groups.of(rows, continuous);
        pointOf = points.groupOf();
        double[] occupied = new double[points.count()];
        for (int row : layout.donorRows) {
            occupied[pointOf[row]] = 1;
        }
        axis = new Rows(continuous, new double[rows]).select(points.firsts()).withWeights(occupied);
    }

    private double[] donorsThenQueries(int term) {
        double[] column = Arrays.copyOf(pairs.donors.column(term), cellOf.length);
        System.arraycopy(pairs.queries.column(term), 0, column, pairs.donors.size(), pairs.queries.size());
        return column;
    }

    boolean fits() {
        return cells * axis.size() * moments.size <= MOST_ENTRIES;
    }

    double cost() {
        double entries = cells * axis.size() * moments.size;
        double mixing = 0;
        for (double[] level : levels) {
            mixing += level.length;
        }
        return entries * (0.1 * Math.min(axis.size(), 400) + 0.15 * mixing + 30) + 20.0 * pairs.queries.size();
    }

    private synchronized Filled filled() {
        if (filled == null) {
            Sites sites = new Sites(pairs, values, layout.weightUnit);
            int[] firsts = sites.groups.firsts();
            int width = moments.columns();
            double[][] columns = new double[((int) cells) * width][axis.size()];
            for (int site = 0; site < firsts.length; site++) {
                for (int k = 0; k < width; k++) {
                    columns[cellOf[firsts[site]] * width + k][pointOf[firsts[site]]] = sites.totals[k][site];
                }
            }
            int[] degrees = new int[columns.length];
            Arrays.setAll(degrees, column -> moments.degrees[column % width]);
            int lead = layout.lead;
            List<Kernel> kernels = lead < 0 ? List.of() : List.of(pairs.kernels.get(lead));
            int[] excluded = pairs.leavesOwnRow ? Sorting.identity(axis.size()) : null;
            Pairs along = new Pairs(kernels, axis, axis, excluded, pairs.leavesOwnRow, Math.min(pairs.form, 0));
            double[] units = lead < 0 ? new double[0] : new double[] {moments.units[lead]};
            filled = new Filled(
                    sites, columns, new SumPlan(along, columns, new MomentLayout(along.continuous, units, 0, degrees)));
        }
        return filled;
    }

    void run(Job job, Weighting weighting, Columns packed, Supplier<? extends SumPlan.Visitor> visitors) {
        Filled grid = filled();
        int points = axis.size();
        double[] bandwidth = layout.lead < 0 ? new double[0] : new double[] {weighting.bandwidths[layout.lead]};
        // Each cell holds its moments one after another, each along the whole axis.
        double[][] sums = new double[(int) cells][Loops.padded(moments.size * points)];
        grid.smoothing().runRelative(job.forcing(null).quiet(), bandwidth, true, () -> (point, found, logScale) -> {
            double scale = Math.exp(logScale);
            for (int cell = 0; cell < sums.length; cell++) {
                for (int m = 0; m < moments.size; m++) {
                    sums[cell][m * points + point] = scale * found[1 + cell * moments.size + m];
                }
            }
        });
        double[] ownWeights = new double[pairs.leavesOwnRow ? points : 0];
        Peaks peaks = new Peaks(grid.smoothing().pairs.kernels, bandwidth, axis);
        Arrays.setAll(ownWeights, point -> Math.exp(peaks.logOwn(point)));
        int stride = 1;
        for (int d = 0; d < levels.length; d++) {
            mix(weighting, d, stride, sums, grid.columns(), ownWeights);
            stride *= levels[d].length;
        }
        Tasks tasks = Tasks.byCost(pairs.queries.size(), 5.0 * pairs.queries.size() * moments.size);
        job.forEach(tasks.count(), task -> {
            SumPlan.Visitor visitor = visitors.get();
            double[] found = new double[moments.size];
            RowSums careful = null;
            for (int query = tasks.start(task); query < tasks.end(task); query++) {
                read(layout.queryRows[query], sums, grid.sites(), ownWeights, found);
                if (Math.abs(found[0]) < Row.TINY) {
                    careful = careful != null ? careful : new RowSums(weighting, moments, packed, true);
                    careful.run(query, query + 1, visitor);
                } else {
                    visitor.accept(layout.queryRows[query], found, 0);
                }
            }
        });
    }

    /**
     * Mixes the cells across one factor. When rows are left out, the sums lack each grid point's own donors, who must
     * still reach the other levels; they never join their own cell, so nothing has to be subtracted later.
     */
    private void mix(Weighting weighting, int d, int stride, double[][] sums, double[][] columns, double[] ownWeights) {
        Kernel kernel = pairs.kernels.get(pairs.discrete[d]);
        double step = CellWeights.step(kernel, weighting.bandwidths[pairs.discrete[d]]);
        int count = levels[d].length;
        int length = sums[0].length;
        double[][] sources = new double[count][length];
        for (int first = 0; first < sums.length; first++) {
            if (first / stride % count != 0) {
                continue;
            }
            for (int level = 0; level < count; level++) {
                int cell = first + level * stride;
                System.arraycopy(sums[cell], 0, sources[level], 0, length);
                addOwn(sources[level], columns, cell, ownWeights);
            }
            for (int level = 0; level < count; level++) {
                for (int other = 0; other < count; other++) {
                    if (other != level) {
                        double weight = kernel.levels() > 0
                                ? step
                                : Math.pow(step, Math.abs(levels[d][level] - levels[d][other]));
                        weighting.loops.addScaled(sources[other], length, 0, sums[first + level * stride], weight);
                    }
                }
            }
        }
    }

    private void addOwn(double[] source, double[][] columns, int cell, double[] ownWeights) {
        for (int k = 0; k < moments.columns(); k++) {
            double[] column = columns[cell * moments.columns() + k];
            int at = moments.offsets[k] * ownWeights.length;
            for (int point = 0; point < ownWeights.length; point++) {
                source[at + point] += ownWeights[point] * column[point];
            }
        }
    }

    private void read(int queryRow, double[][] sums, Sites sites, double[] ownWeights, double[] found) {
        int point = pointOf[pairs.donors.size() + queryRow];
        double[] cell = sums[cellOf[pairs.donors.size() + queryRow]];
        for (int m = 0; m < found.length; m++) {
            found[m] = cell[m * axis.size() + point];
        }
        for (int k = 0; pairs.leavesOwnRow && k < moments.columns(); k++) {
            found[moments.offsets[k]] += ownWeights[point] * sites.others[k][pairs.excluded(queryRow)];
        }
    }
}
