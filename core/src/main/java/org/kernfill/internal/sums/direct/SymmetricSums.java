package org.kernfill.internal.sums.direct;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.space.Layout;
import org.kernfill.internal.space.Pairs;
import org.kernfill.internal.sums.weights.BoundKernels;
import org.kernfill.internal.sums.weights.CellWeights;
import org.kernfill.internal.sums.weights.MomentLayout;
import org.kernfill.internal.sums.weights.QueryWeights;
import org.kernfill.internal.sums.weights.SumVisitor;
import org.kernfill.internal.sums.weights.ValueColumns;

/**
 * Plain sums where the queries are the donors and the kernel is symmetric, so that each weight serves two rows. The
 * rows are divided into a fixed number of parts, each with its own totals, which are added in order at the end.
 */
public final class SymmetricSums {
    private static final int BLOCK = 16;
    private static final int MOST_TOTALS = 1 << 22;
    private static final int FINISHED_PER_TASK = 4096;

    private final BoundKernels bound;
    private final Layout layout;
    private final MomentLayout moments;
    private final ValueColumns columns;
    private final double[][][] totals;

    public SymmetricSums(BoundKernels bound, MomentLayout moments, ValueColumns columns) {
        this.bound = bound;
        this.moments = moments;
        this.columns = columns;
        layout = bound.layout;
        totals = new double[parts(layout.size, moments.size)][][];
    }

    private static int parts(int rows, int columns) {
        long affordable = MOST_TOTALS / ((long) Math.max(1, rows) * columns);
        return (int) Math.min(affordable, Math.max(1, Math.min(64, rows / 512 * 2 + (rows < 384 ? 0 : 2))));
    }

    public static boolean serves(Pairs pairs, MomentLayout moments) {
        for (int term : pairs.continuous) {
            if (!pairs.kernels().get(term).isSymmetric()) {
                return false;
            }
        }
        int rows = pairs.queries().size();
        return pairs.isAmongDonors()
                && pairs.form.slopeTerm() < 0
                && moments.highestDegree == 0
                && parts(rows, moments.size) >= Math.min(8, 1 + rows / 512);
    }

    public void run(Job job, Supplier<? extends SumVisitor> visitors) {
        job.forEachWith(SumVisitor.STAGE, totals.length, () -> new Worker()::runPart);
        job.forEach((layout.size + FINISHED_PER_TASK - 1) / FINISHED_PER_TASK, task -> {
            int from = task * FINISHED_PER_TASK;
            finish(from, Math.min(layout.size, from + FINISHED_PER_TASK), visitors.get());
        });
    }

    private void finish(int from, int to, SumVisitor visitor) {
        double[] sums = new double[moments.size];
        BlockSums direct = null;
        for (int query = from; query < to; query++) {
            int own = layout.own(query);
            for (int k = 0; k < sums.length; k++) {
                double sum = layout.pairs.leavesOwnRow ? 0 : columns.values[k][own];
                for (double[][] part : totals) {
                    sum += part[k][own];
                }
                sums[k] = sum;
            }
            if (Math.abs(sums[0]) < QueryWeights.TINY) {
                direct = direct != null ? direct : new BlockSums(bound, moments, columns);
                direct.run(query, query + 1, visitor);
            } else {
                visitor.accept(layout.queryRows[query], sums, 0);
            }
        }
    }

    private final class Worker {
        private final CellWeights cells = new CellWeights(bound);

        private final QueryWeights[] rows = new QueryWeights[BLOCK];

        private final double[] weights = new double[bound.tile];
        private final double[] partials = Partials.create(BLOCK * moments.size);

        Worker() {
            double[] scratch = new double[bound.tile];
            Arrays.setAll(rows, r -> new QueryWeights(bound, cells, scratch));
        }

        void runPart(int part) {
            double[][] total = new double[moments.size][layout.size + Loops.WIDTH];
            totals[part] = total;
            int block = 0;
            for (int first = 0; first < layout.size; block++) {
                int count = Math.min(BLOCK, layout.cellEnd(first) - first);
                if (block % totals.length == part) {
                    Job.checkInterrupt();
                    runBlock(first, count, total);
                }
                first += count;
            }
        }

        /** Pairs each query of a block with the donors after its own. */
        private void runBlock(int first, int queries, double[][] total) {
            cells.setQuery(first);
            for (int r = 0; r < queries; r++) {
                rows[r].setQuery(first + r);
            }
            boolean compact =
                    layout.sortTerm >= 0 && bound.kernel(layout.sortTerm).isCompact();
            int end = compact ? rows[queries - 1].sorted().windowEnd(0) : layout.size;
            for (int from = layout.own(first) + 1; from < end; from += bound.tile) {
                int count = Math.min(bound.tile, end - from);
                double[] base = cells.tile(0, from, count);
                for (int r = 0; r < queries; r++) {
                    runTile(r, layout.own(first + r), base, from, count, total);
                }
            }
            for (int r = 0; r < queries; r++) {
                for (int k = 0; k < total.length; k++) {
                    total[k][layout.own(first + r)] += Partials.take(partials, r * total.length + k);
                }
            }
        }

        private void runTile(int r, int own, double[] base, int from, int count, double[][] total) {
            int earlier = own + 1 - from;
            if (earlier >= count) {
                return;
            }
            rows[r].fill(base, weights, from, count);
            if (earlier > 0) {
                Arrays.fill(weights, 0, earlier, 0);
            }
            Loops loops = bound.loops;
            int padded = Loops.padded(count);
            int k = 0;
            for (; k + 2 <= total.length; k += 2) {
                loops.mirroredDot2(
                        weights, padded, from, columns.values, k, own, total, partials, r * total.length + k);
            }
            if (k < total.length) {
                loops.dot(weights, padded, from, columns.values[k], partials, r * total.length + k);
                loops.addScaled(weights, padded, from, total[k], columns.values[k][own]);
            }
        }
    }
}
