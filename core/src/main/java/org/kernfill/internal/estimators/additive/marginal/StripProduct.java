package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Matrix;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.ProductKernel;

/** Multiplies one term's kernel weights into strips, skipping the donors out of reach. It belongs to one thread. */
final class StripProduct {
    /** Leaves no donor out. */
    static final IntUnaryOperator ALL_DONORS = query -> -1;

    /** So many queries pass over a strip while it is in cache. */
    private static final int BLOCK = 3 * GridLoops.ROWS;

    /** Takes one query's weights, by donor, and its sums, by {@link Strips#place}. Both are over exp(logScale). */
    interface Sink {
        void accept(int query, IntToDoubleFunction weights, double[] sums, double logScale);
    }

    private final Job job;
    private final Matrix weights;
    private final Matrix sums;
    private final double[] line;
    private final double[] logScales = new double[BLOCK];
    private final int[] starts = new int[BLOCK / GridLoops.ROWS];
    private final int[] ends = new int[BLOCK / GridLoops.ROWS];
    private int waiting;

    StripProduct(Job job, int mostDonors, int mostStrips) {
        this.job = job;
        weights = new Matrix(BLOCK, mostDonors);
        line = new double[mostStrips * Strips.WIDTH];
        sums = new Matrix(BLOCK, line.length);
    }

    /** Points and donors should both be sorted, so that neighbouring queries share a narrow range of donors. */
    void forEach(
            ProductKernel kernel,
            double[] points,
            Rows donors,
            double[][] strips,
            IntUnaryOperator omitted,
            Sink sink) {
        Pairs pairs = Pairs.between(kernel.kernels(), Rows.of(points), donors);
        IntFunction<WeightRow> reader =
                new WeightRows(job, pairs, Bandwidths.of(kernel.bandwidths()), Strips.NEGLIGIBLE).reader();
        for (int query = 0; query < points.length; query++) {
            WeightRow row = reader.apply(query);
            weights.set(waiting, row.from(), row.weights(), row.from(), row.to() - row.from());
            widen(row.from(), row.to());
            int donor = omitted.applyAsInt(query);
            if (donor >= 0) {
                weights.clear(waiting, donor, donor + 1);
            }
            logScales[waiting] = row.logScale();
            if (++waiting == BLOCK || query == points.length - 1) {
                multiply(query + 1 - waiting, strips, sink);
            }
        }
    }

    private void widen(int from, int to) {
        int group = waiting / GridLoops.ROWS;
        if (from < to) {
            starts[group] = ends[group] == 0 ? from : Math.min(starts[group], from);
            ends[group] = Math.max(ends[group], to);
        }
    }

    private void multiply(int firstQuery, double[][] strips, Sink sink) {
        Job.checkInterrupt();

        for (int strip = 0; strip < strips.length; strip++) {
            for (int row = 0; row < waiting; row += GridLoops.ROWS) {
                int group = row / GridLoops.ROWS;
                weights.multiply(
                        job.loops(),
                        row,
                        GridLoops.ROWS,
                        starts[group],
                        ends[group],
                        strips[strip],
                        0,
                        sums,
                        strip * Strips.WIDTH);
            }
        }
        for (int row = 0; row < waiting; row++) {
            int own = row;
            sink.accept(firstQuery + row, donor -> weights.get(own, donor), sums.take(row, line), logScales[row]);
            weights.clear(row, starts[row / GridLoops.ROWS], ends[row / GridLoops.ROWS]);
        }
        Arrays.fill(starts, 0);
        Arrays.fill(ends, 0);
        waiting = 0;
    }
}
