package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.loop.TileLoops;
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
    private static final int BLOCK = 4 * TileLoops.ROWS;

    /** Takes one query's weights, by donor, and its sums, by {@link Strips#place}. Both are over exp(logScale). */
    interface Sink {
        void accept(int query, double[] weights, double[] sums, double logScale);
    }

    private final Job job;
    private final double[][] weights;
    private final double[][] sums;
    private final double[] logScales = new double[BLOCK];
    private final int[] starts = new int[BLOCK / TileLoops.ROWS];
    private final int[] ends = new int[BLOCK / TileLoops.ROWS];
    private int waiting;

    StripProduct(Job job, int mostDonors, int mostStrips) {
        this.job = job;
        weights = new double[BLOCK][mostDonors];
        sums = new double[BLOCK][mostStrips * Strips.WIDTH];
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
            System.arraycopy(row.weights(), row.from(), weights[waiting], row.from(), row.to() - row.from());
            widen(row.from(), row.to());
            int donor = omitted.applyAsInt(query);
            if (donor >= 0) {
                weights[waiting][donor] = 0;
            }
            logScales[waiting] = row.logScale();
            if (++waiting == BLOCK || query == points.length - 1) {
                multiply(query + 1 - waiting, strips, sink);
            }
        }
    }

    private void widen(int from, int to) {
        int group = waiting / TileLoops.ROWS;
        if (from < to) {
            starts[group] = ends[group] == 0 ? from : Math.min(starts[group], from);
            ends[group] = Math.max(ends[group], to);
        }
    }

    private void multiply(int firstQuery, double[][] strips, Sink sink) {
        Job.checkInterrupt();
        TileLoops loops = job.loops().tiles();
        for (int strip = 0; strip < strips.length; strip++) {
            for (int row = 0; row < waiting; row += TileLoops.ROWS) {
                int group = row / TileLoops.ROWS;
                loops.multiply(weights, row, starts[group], ends[group], strips[strip], sums, strip * Strips.WIDTH);
            }
        }
        for (int row = 0; row < waiting; row++) {
            sink.accept(firstQuery + row, weights[row], sums[row], logScales[row]);
            Arrays.fill(weights[row], starts[row / TileLoops.ROWS], ends[row / TileLoops.ROWS], 0);
        }
        Arrays.fill(starts, 0);
        Arrays.fill(ends, 0);
        waiting = 0;
    }
}
