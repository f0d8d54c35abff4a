package org.kernfill.internal.engine.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.internal.engine.direct.BlockSums;
import org.kernfill.internal.engine.kernel.DiscreteFamily;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.SiteTotals;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Memo;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.Kernel;

/**
 * Sums on the grid of all discrete cells by the distinct values of at most one continuous term. There W is a Kronecker
 * product: each cell is smoothed along the continuous term, and then the cells are mixed one factor at a time.
 */
final class Lattice {
    private static final double MOST_ENTRIES = 1 << 21;

    private final Summation summation;
    private final Pairs pairs;
    private final MomentLayout moments;

    /** The distinct values of each discrete term, and of the continuous one. */
    private final double[][] levels;

    private final Rows axis;

    /** By donor row, and then by query row. */
    private final int[] cellOf;

    private final int[] pointOf;
    private final double cells;

    /** Each cell's columns along the axis, as the values of sums over the axis alone. */
    private record Filled(SiteTotals sites, Summation smoothing) {}

    /** All that the smoothing along the axis depends on. */
    private record Smoothing(List<Double> bandwidth, double tolerance, Loops loops) {}

    /** A search often changes a λ alone. Each entry has its own lock, so that other bandwidths need not wait. */
    private final Memo<Smoothing, Memo<Smoothing, double[][]>> smoothed = new Memo<>(2);

    Lattice(Summation summation) {
        this.summation = summation;
        pairs = summation.pairs;
        moments = summation.moments;
        int rows = pairs.donors().size() + pairs.queries().size();
        cellOf = new int[rows];
        levels = new double[pairs.discrete.length][];
        double count = 1;
        for (int d = levels.length - 1; d >= 0; d--) {
            Job.checkInterrupt();
            double[] column = donorsThenQueries(pairs.discrete[d]);
            Groups groups = Groups.of(rows, column);
            levels[d] = Columns.gather(column, groups.firsts());
            count *= groups.count();
            for (int row = 0; row < rows && count <= MOST_ENTRIES; row++) {
                cellOf[row] = cellOf[row] * groups.count() + groups.groupOf()[row];
            }
        }
        cells = count;
        double[][] continuous = Arrays.stream(pairs.continuous)
                .mapToObj(this::donorsThenQueries)
                .toArray(double[][]::new);
        Groups points = Groups.of(rows, continuous);
        pointOf = points.groupOf();
        double[] occupied = new double[points.count()];
        for (int i = 0; i < pairs.prepared.size(); i++) {
            occupied[pointOf[pairs.prepared.positive()[i]]] = 1;
        }
        axis = new Rows(continuous, new double[rows]).select(points.firsts()).withWeights(occupied);
    }

    private double[] donorsThenQueries(int term) {
        double[] column = Arrays.copyOf(pairs.donors().column(term), cellOf.length);
        System.arraycopy(
                pairs.queries().column(term),
                0,
                column,
                pairs.donors().size(),
                pairs.queries().size());
        return column;
    }

    boolean fits() {
        return cells * axis.size() * moments.size <= MOST_ENTRIES;
    }

    double cost() {
        // Along a long axis the smoothing takes panels, at the cost of some 400 pairs.
        double perEntry = Costs.MOMENT * (Math.min(axis.size(), 400) + 6 * levels.length) + Costs.ROW;
        return cells * axis.size() * moments.size * perEntry;
    }

    private Filled fill() {
        SiteTotals sites = new SiteTotals(pairs, summation.values);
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
        List<Kernel> kernels =
                Arrays.stream(pairs.continuous).mapToObj(pairs.kernels()::get).toList();
        int[] excluded = pairs.leavesOwnRow ? Sorting.identity(axis.size()) : null;
        WeightForm form = pairs.form.slopeTerm() < 0 ? pairs.form : WeightForm.slope(0);
        Pairs along = new Pairs(axis, new Donors(kernels, axis), excluded, pairs.leavesOwnRow, form);
        double[] units = Columns.gather(moments.units, pairs.continuous);
        return new Filled(sites, new Summation(along, columns, new MomentLayout(along.continuous, units, 0, degrees)));
    }

    void run(Job job, Request request, Supplier<? extends SumVisitor> visitors) {
        BoundKernels bound = request.bind(job, pairs.prepared.usualOrder());
        Filled grid = summation.built(Filled.class, unused -> fill());
        int points = axis.size();
        double[] h = Arrays.stream(pairs.continuous)
                .mapToDouble(bound.bandwidths::common)
                .toArray();
        Bandwidths bandwidth = Bandwidths.of(h);
        Smoothing key = new Smoothing(Arrays.stream(h).boxed().toList(), request.tolerance(), bound.loops);
        double[][] kept = smoothed.get(key, () -> new Memo<>(1))
                .get(key, () -> smooth(job, request.about(grid.smoothing(), bandwidth)));
        double[][] sums = Arrays.stream(kept).map(double[]::clone).toArray(double[][]::new);
        double[] ownWeights = new double[pairs.leavesOwnRow ? points : 0];
        SingleWeights normalisers = new SingleWeights(grid.smoothing().pairs.kernels(), bandwidth, axis);
        Arrays.setAll(ownWeights, point -> Math.exp(normalisers.logOwn(point)));
        int stride = 1;
        for (int d = 0; d < levels.length; d++) {
            mix(bound, d, stride, sums, grid.smoothing().values, ownWeights);
            stride *= levels[d].length;
        }
        Tasks tasks = Tasks.byCost(pairs.queries().size(), 5.0 * pairs.queries().size() * moments.size);
        job.forEach(tasks.count(), task -> {
            SumVisitor visitor = visitors.get();
            double[] found = new double[moments.size];
            BlockSums direct = null;
            for (int query = tasks.start(task); query < tasks.end(task); query++) {
                read(bound.layout.queryRows[query], sums, grid.sites(), ownWeights, found);
                if (Math.abs(found[0]) < QueryWeights.TINY) {
                    direct = direct != null ? direct : new BlockSums(bound, moments, summation.columns(bound.layout));
                    direct.run(query, query + 1, visitor);
                } else {
                    visitor.accept(bound.layout.queryRows[query], found, 0);
                }
            }
        });
    }

    /** By cell, its moments one after another, each along the whole axis. */
    private double[][] smooth(Job job, Request along) {
        int points = axis.size();
        double[][] sums = new double[(int) cells][Loops.padded(moments.size * points)];
        Planner.runPart(job.quiet(), along, true, () -> (point, found, logScale) -> {
            double scale = Math.exp(logScale);
            for (int cell = 0; cell < sums.length; cell++) {
                for (int m = 0; m < moments.size; m++) {
                    sums[cell][m * points + point] = scale * found[1 + cell * moments.size + m];
                }
            }
        });
        return sums;
    }

    /**
     * Mixes the cells across one factor, by a running sum up its levels and one down. When rows are left out, the sums
     * lack each grid point's own donors, who must still reach the other levels; they never join their own cell, so
     * nothing has to be subtracted later.
     */
    private void mix(BoundKernels bound, int d, int stride, double[][] sums, double[][] columns, double[] ownWeights) {
        DiscreteFamily family = Terms.discreteFamily(bound.kernel(pairs.discrete[d]));
        double step = Math.pow(family.step(bound.bandwidths.common(pairs.discrete[d])), pairs.form.power());
        int count = levels[d].length;
        double[] decays = new double[count - 1];
        Arrays.setAll(decays, k -> family.levels() > 0 ? 1 : Math.pow(step, levels[d][k + 1] - levels[d][k]));
        int length = sums[0].length;
        double[][] sources = new double[count][length];
        double[] running = new double[length];
        for (int first = 0; first < sums.length; first++) {
            if (first / stride % count != 0) {
                continue;
            }
            Job.checkInterrupt();
            for (int level = 0; level < count; level++) {
                System.arraycopy(sums[first + level * stride], 0, sources[level], 0, length);
                addOwn(sources[level], columns, first + level * stride, ownWeights);
            }
            for (int way = -1; way <= 1; way += 2) {
                Arrays.fill(running, 0);
                for (int level = way > 0 ? 1 : count - 2; level >= 0 && level < count; level += way) {
                    bound.loops.addScaled(sources[level - way], length, 0, running, 1);
                    bound.loops.offsets(running, length, 0, running, 0, decays[Math.min(level, level - way)]);
                    bound.loops.addScaled(
                            running, length, 0, sums[first + level * stride], family.levels() > 0 ? step : 1);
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

    private void read(int queryRow, double[][] sums, SiteTotals sites, double[] ownWeights, double[] found) {
        int point = pointOf[pairs.donors().size() + queryRow];
        double[] cell = sums[cellOf[pairs.donors().size() + queryRow]];
        for (int m = 0; m < found.length; m++) {
            found[m] = cell[m * axis.size() + point];
        }
        for (int k = 0; pairs.leavesOwnRow && k < moments.columns(); k++) {
            found[moments.offsets[k]] += ownWeights[point] * sites.others[k][pairs.excluded(queryRow)];
        }
    }
}
