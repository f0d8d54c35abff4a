package org.kernfill.internal.engine.direct;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.Layout;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.BlockWeights;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.MomentSums;
import org.kernfill.internal.engine.weights.QueryBlock;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.engine.weights.ValueColumns;

/**
 * Plain sums where the queries are the donors and the kernel is symmetric, so that each weight serves two rows. The
 * rows are divided into a fixed number of parts, each with its own totals, which are added in order at the end.
 */
public final class SymmetricSums {
    private static final int MOST_TOTALS = 1 << 22;
    private static final int FINISHED_PER_TASK = 4096;

    private final BoundKernels bound;
    private final Layout layout;
    private final MomentLayout moments;
    private final ValueColumns columns;
    private final double[][][] totals;

    /** The donors must be in {@link RowOrder.ByCell} order, which the queries then share. */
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
            for (int k = 0; k < sums.length; k++) {
                double sum = layout.pairs.leavesOwnRow ? 0 : columns.values[k][query];
                for (double[][] part : totals) {
                    sum += part[k][query];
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
        private final MomentSums sums = new MomentSums(bound, moments, columns, QueryBlock.MOST, Job.EXACT);
        private final BlockWeights block = sums.block;
        private final double[] found = new double[moments.size];

        /** By column: what the block gives to each donor of the tile. */
        private final double[][] given = new double[moments.size][bound.tile];

        private final double[] own = new double[Loops.ROWS + 1];

        Worker() {
            block.meetLaterDonorsOnly();
        }

        void runPart(int part) {
            double[][] total = new double[moments.size][layout.size + Loops.WIDTH];
            totals[part] = total;
            for (int start = part * QueryBlock.MOST; start < layout.size; start += totals.length * QueryBlock.MOST) {
                int end = Math.min(layout.size, start + QueryBlock.MOST);
                for (int first = start; first < end; first += block.size()) {
                    Job.checkInterrupt();
                    block.begin(first);
                    while (first + block.size() < end && block.canAdd(first + block.size())) {
                        block.add();
                    }
                    runBlock(first, total);
                }
            }
        }

        /** Pairs each query of a block with the donors after its own. */
        private void runBlock(int first, double[][] total) {
            sums.clear();
            for (int from = first + 1; from < layout.size; from += bound.tile) {
                int count = Math.min(bound.tile, layout.size - from);
                int padded = Loops.padded(count);
                sums.load(from, count);
                for (int r = 0; r < block.size(); r += Loops.ROWS) {
                    int members = Math.min(Loops.ROWS, block.size() - r);
                    sums.add(QueryBlock.IN_ORDER, r, members);
                    for (int k = 0; k < given.length; k++) {
                        System.arraycopy(columns.values[k], first + r, own, 0, members);
                        own[members] = 0;
                        bound.loops.rowProduct(given[k], given[k], padded, own, block.weights, members);
                    }
                }
                for (int k = 0; k < given.length; k++) {
                    bound.loops.addScaled(given[k], padded, from, total[k], 1);
                    Arrays.fill(given[k], 0, padded, 0);
                }
            }
            for (int r = 0; r < block.size(); r++) {
                sums.take(r, found);
                for (int k = 0; k < found.length; k++) {
                    total[k][first + r] += found[k];
                }
            }
        }
    }
}
