package org.kernfill.internal.sums;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;

/**
 * Plain sums where the queries are the donors and the kernel is symmetric, so that each weight serves two rows. The
 * rows are dealt into a fixed number of parts, each with its own totals, which are added in order at the end.
 */
final class SymmetricSums {
    private static final int BLOCK = 16;
    private static final int MOST_TOTALS = 1 << 22;
    private static final int FINISHED_PER_TASK = 4096;

    private final Weighting weighting;
    private final Layout layout;
    private final MomentLayout moments;
    private final Columns columns;
    private final double[][][] totals;

    SymmetricSums(Weighting weighting, MomentLayout moments, Columns columns) {
        this.weighting = weighting;
        this.moments = moments;
        this.columns = columns;
        layout = weighting.layout;
        totals = new double[parts(layout.size, moments.size)][][];
    }

    private static int parts(int rows, int columns) {
        long affordable = MOST_TOTALS / ((long) Math.max(1, rows) * columns);
        return (int) Math.min(affordable, Math.max(1, Math.min(64, rows / 512 * 2 + (rows < 384 ? 0 : 2))));
    }

    static boolean serves(Layout layout, MomentLayout moments) {
        Pairs pairs = layout.pairs;
        for (int term : pairs.continuous) {
            if (!pairs.kernels.get(term).isSymmetric()) {
                return false;
            }
        }
        return pairs.queries.equals(pairs.donors)
                && layout.size == pairs.donors.size()
                && (pairs.excluded == null || pairs.leavesOwnRow)
                && pairs.form < 0
                && moments.highestDegree == 0
                && parts(layout.size, moments.size) >= Math.min(8, 1 + layout.size / 512);
    }

    void run(Job job, Supplier<? extends SumPlan.Visitor> visitors) {
        job.forEachWith(SumPlan.STAGE, totals.length, () -> new Worker()::runPart);
        job.forEach((layout.size + FINISHED_PER_TASK - 1) / FINISHED_PER_TASK, task -> {
            int from = task * FINISHED_PER_TASK;
            finish(from, Math.min(layout.size, from + FINISHED_PER_TASK), visitors.get());
        });
    }

    private void finish(int from, int to, SumPlan.Visitor visitor) {
        double[] sums = new double[moments.size];
        RowSums careful = null;
        for (int query = from; query < to; query++) {
            int own = layout.own(query);
            for (int k = 0; k < sums.length; k++) {
                double sum = layout.pairs.excluded == null ? columns.values[k][own] : 0;
                for (double[][] part : totals) {
                    sum += part[k][own];
                }
                sums[k] = sum;
            }
            if (Math.abs(sums[0]) < Row.TINY) {
                careful = careful != null ? careful : new RowSums(weighting, moments, columns, true);
                careful.run(query, query + 1, visitor);
            } else {
                visitor.accept(layout.queryRows[query], sums, 0);
            }
        }
    }

    private final class Worker {
        private final CellWeights cells = new CellWeights(weighting, !weighting.exponential);

        private final Row[] rows = new Row[BLOCK];
        private final double[] base = cells.newBuffer(weighting.tile);
        private final double[] weights = new double[weighting.tile];
        private final double[] partials = Partials.create(BLOCK * moments.size);

        Worker() {
            double[] scratch = new double[weighting.tile];
            Arrays.setAll(rows, r -> new Row(weighting, cells, scratch));
        }

        void runPart(int part) {
            double[][] total = new double[moments.size][layout.size + Loops.WIDTH];
            totals[part] = total;
            int block = 0;
            for (int first = 0; first < layout.size; block++) {
                int count = Math.min(BLOCK, layout.cellEnd(first) - first);
                if (block % totals.length == part) {
                    Batch.checkInterrupt();
                    runBlock(first, count, total);
                }
                first += count;
            }
        }

        /** Pairs each query of a block with the donors after its own. */
        private void runBlock(int first, int queries, double[][] total) {
            cells.aim(first);
            for (int r = 0; r < queries; r++) {
                rows[r].aim(first + r);
            }
            boolean compact = layout.lead >= 0 && weighting.family(layout.lead).isCompact();
            int end = compact ? rows[queries - 1].lead().windowEnd(0) : layout.size;
            for (int from = layout.own(first) + 1; from < end; from += weighting.tile) {
                int count = Math.min(weighting.tile, end - from);
                cells.fill(base, from, count);
                for (int r = 0; r < queries; r++) {
                    runTile(r, layout.own(first + r), from, count, total);
                }
            }
            for (int r = 0; r < queries; r++) {
                for (int k = 0; k < total.length; k++) {
                    total[k][layout.own(first + r)] += Partials.take(partials, r * total.length + k);
                }
            }
        }

        private void runTile(int r, int own, int from, int count, double[][] total) {
            int earlier = own + 1 - from;
            if (earlier >= count) {
                return;
            }
            rows[r].fill(base, weights, from, count);
            if (earlier > 0) {
                Arrays.fill(weights, 0, earlier, 0);
            }
            Loops loops = weighting.loops;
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
