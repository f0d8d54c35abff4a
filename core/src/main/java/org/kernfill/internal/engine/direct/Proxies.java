package org.kernfill.internal.engine.direct;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.Layout;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.CellWeights;
import org.kernfill.internal.engine.weights.ValueColumns;
import org.kernfill.internal.numeric.Chebyshev;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Lagrange;

/**
 * Stand-ins for runs of sorted donors. Each run of 64, 128, 256 … donors gets a few points, with values such that every
 * polynomial of lower degree has the same sum over them as over the donors. They follow the donors in one set of
 * columns, so the usual loops serve both.
 */
public final class Proxies {
    static final int SHORTEST = 64;

    /** The stand-ins of one run. */
    final int points;

    /** The donors and then the stand-ins. */
    public final Layout layout;

    /** Where the stand-ins of each length of run begin. */
    private final int[] firsts;

    private final double[] column;

    /** {@code degree} is that of the polynomial part of the weight and the moments together. */
    public Proxies(Layout sorted, int degree) {
        points = points(degree);
        int size = sorted.size;
        firsts = new int[Integer.SIZE - Integer.numberOfLeadingZeros(size / SHORTEST) + 1];
        firsts[0] = size + Loops.WIDTH;
        for (int level = 1; level < firsts.length; level++) {
            firsts[level] = firsts[level - 1] + points * runs(size, level - 1);
        }
        column = Arrays.copyOf(sorted.donors.column(sorted.sortTerm), firsts[levels()]);
        Chebyshev basis = new Chebyshev(points);
        for (int level = 0; level < levels(); level++) {
            for (int run = 0; run < runs(size, level); run++) {
                double[] nodes = basis.nodes(column[start(level, run)], column[start(level, run + 1) - 1]);
                System.arraycopy(nodes, 0, column, position(level, run), points);
            }
        }
        layout = sorted.withColumn(sorted.sortTerm, column);
    }

    /** Enough for a weight that changes by a factor of 20 along a run, or that is a polynomial there. */
    public static int points(int degree) {
        return Loops.padded(14 + degree);
    }

    private static int runs(int size, int level) {
        return (size / SHORTEST) >> level;
    }

    int levels() {
        return firsts.length - 1;
    }

    /** The first donor of a run. */
    static int start(int level, int run) {
        return (run * SHORTEST) << level;
    }

    /** The first stand-in of a run. */
    int position(int level, int run) {
        return firsts[level] + run * points;
    }

    /** Whether a run is all tied, or else long enough for its points to differ in many digits. */
    boolean isUsable(int level, int run) {
        double low = column[start(level, run)];
        double high = column[start(level, run + 1) - 1];
        return low == high || high - low > 1e5 * Math.ulp(Math.max(-low, high));
    }

    /** The columns with the stand-ins' values, which hold the discrete weights of the query at a position. */
    public ValueColumns values(Job job, BoundKernels bound, ValueColumns columns, int query) {
        double[] cellWeights = Columns.ones(layout.size + bound.tile);
        CellWeights cells = new CellWeights(bound);
        cells.setQuery(query);
        for (int from = 0; from < layout.size && layout.pairs.discrete.length > 0; from += bound.tile) {
            int count = Math.min(bound.tile, layout.size - from);
            System.arraycopy(cells.tile(from, count), 0, cellWeights, from, count);
        }
        double[][] values = Arrays.stream(columns.values)
                .map(real -> Arrays.copyOf(real, column.length))
                .toArray(double[][]::new);
        for (int level = 0; level < levels(); level++) {
            int at = level;
            Tasks tasks = new Tasks(runs(layout.size, level), 64);
            job.forEach(tasks.count(), task -> {
                for (int run = tasks.start(task); run < tasks.end(task); run++) {
                    fill(at, run, cellWeights, values);
                }
            });
        }
        return columns.withValues(values);
    }

    /** A longer run takes the stand-ins of its two halves for their donors. */
    private void fill(int level, int run, double[] cellWeights, double[][] values) {
        if (!isUsable(level, run)) {
            return;
        }
        Lagrange basis = new Lagrange(Arrays.copyOfRange(column, position(level, run), position(level, run + 1)));
        for (int half = 2 * run; half < 2 * run + 2; half++) {
            boolean real = level == 0 || !isUsable(level - 1, half);
            int length = real ? SHORTEST << level >> 1 : points;
            int first = real ? half * length : position(level - 1, half);
            for (int j = first; j < first + length; j++) {
                double[] shares = basis.at(column[j]);
                for (double[] into : values) {
                    double value = into[j] * (real ? cellWeights[j] : 1);
                    for (int point = 0, at = position(level, run); point < points; point++) {
                        into[at + point] += value * shares[point];
                    }
                }
            }
        }
    }
}
