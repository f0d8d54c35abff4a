package org.kernfill.internal.sums;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;
import org.kernfill.kernel.ProductKernel;

/**
 * Explicit rows of W, times the row weights, in the donors' own order. A row is scaled so that it does not underflow.
 * If the donors are sorted by a continuous term, only a window of each row is computed. Thread-safe.
 */
public final class WeightRows {
    /** Takes rows in any order, on a worker thread. Each task has its own visitor. */
    public interface Visitor {
        /**
         * The normalised weights are these times exp(logScale), and 0 outside [from, to). The array is longer than the
         * donors and is reused; the visitor may change it inside that range.
         */
        void accept(int query, double[] weights, int from, int to, double logScale);
    }

    /** A row with less weight than this lies so far out that a depth from the kernel's peak would not do. */
    private static final double LIGHT = 1e-3;

    private final Weighting weighting;
    private final Layout layout;
    private final double depth;
    private final int[] positions;

    /** Rows that leave out only weights below 1,000·exp(−depth) of their own total. */
    public WeightRows(Job job, Pairs pairs, double[] bandwidths, double depth) {
        this.depth = depth;
        layout = Layout.asGiven(job, pairs);
        weighting = new Weighting(job.loops(), layout, bandwidths);
        positions = new int[layout.queryRows.length];
        for (int position = 0; position < positions.length; position++) {
            positions[layout.queryRows[position]] = position;
        }
    }

    /** Rows with every weight that a double can hold. */
    public WeightRows(Job job, Pairs pairs, double[] bandwidths) {
        this(job, pairs, bandwidths, Truncation.UNDERFLOW);
    }

    public static void forEach(
            Job job, ProductKernel kernel, Rows queries, Rows donors, Supplier<? extends Visitor> visitors) {
        new WeightRows(job, Pairs.between(kernel.kernels(), queries, donors), kernel.bandwidths())
                .forEach(job, visitors);
    }

    /**
     * Rows of Wᵀ: for each donor as a query, the weight that it has in the window of each centre, divided by that
     * centre's {@link Peaks#logPeak} and times the centre's row weight. No centre's window may be empty by itself.
     */
    public static WeightRows transposed(Job job, ProductKernel kernel, Rows donors, Rows centres) {
        Pairs pairs = new Pairs(kernel.kernels(), donors, centres, null, false, Pairs.TRANSPOSED);
        return new WeightRows(job, pairs, kernel.bandwidths());
    }

    public void forEach(Job job, Supplier<? extends Visitor> visitors) {
        Tasks tasks = Tasks.byCost(positions.length, 2.0 * positions.length * layout.size);
        job.forEachWith("kernel weights", tasks.count(), () -> {
            Reader reader = new Reader();
            return task -> {
                Visitor visitor = visitors.get();
                for (int position = tasks.start(task); position < tasks.end(task); position++) {
                    int query = layout.queryRows[position];
                    reader.read(query);
                    visitor.accept(query, reader.weights, reader.from, reader.to, reader.logScale);
                }
            };
        });
    }

    /** A reader of single rows, for one thread. */
    public Reader reader() {
        return new Reader();
    }

    /** Holds one row at a time, as {@link Visitor} describes it. */
    public final class Reader {
        private final CellWeights cells = new CellWeights(weighting, !weighting.exponential);
        private final Row row = new Row(weighting, cells, new double[weighting.tile]);
        private final Peaks peaks = new Peaks(layout.pairs.kernels, weighting.bandwidths, layout.pairs.queries);
        /** The cell weights of each tile, and the cell and donors that they were last filled for. */
        private final double[] @Nullable [] bases = new double[layout.size / weighting.tile + 1][];

        private int filledCell = -1;
        private int filledFrom;
        private int filledTo;
        private final double[] tile = new double[weighting.tile];
        private final double[] weights = new double[layout.size + Loops.WIDTH];
        private final double[] mass = Partials.create(1);
        private final boolean windowed = weighting.allowsWindows();
        private final double logUnit = Math.log(layout.weightUnit);
        private int from;
        private int to;
        private double logScale;

        private Reader() {}

        public void read(int query) {
            int oldFrom = from;
            int oldTo = to;
            from = 0;
            to = 0;
            cells.aim(positions[query]);
            if (row.aim(positions[query])) {
                if (windowed) {
                    row.narrow(depth);
                }
                double total = fill();
                if (total < Row.TINY && row.mayUnderflow() && row.rescale(tile)) {
                    if (windowed && row.widen(depth - row.logScale())) {
                        row.rescale(tile);
                    }
                    fill();
                } else if (windowed && total > 0 && total < LIGHT && row.widen(depth - Math.log(total))) {
                    fill();
                }
            }
            Arrays.fill(weights, oldFrom, Math.max(oldFrom, Math.min(oldTo, from)), 0);
            Arrays.fill(weights, Math.min(oldTo, Math.max(oldFrom, to)), oldTo, 0);
            logScale = row.logScale() + logUnit + (layout.pairs.form == Pairs.TRANSPOSED ? 0 : peaks.logPeak(query));
        }

        private double fill() {
            from = row.start;
            to = row.end;
            boolean filled = cells.cell() == filledCell && from == filledFrom && to == filledTo;
            filledCell = cells.cell();
            filledFrom = from;
            filledTo = to;
            for (int at = from; at < to; at += weighting.tile) {
                int count = Math.min(weighting.tile, to - at);
                double[] base = base(layout.pairs.discrete.length == 0 ? 0 : (at - from) / weighting.tile);
                if (!filled) {
                    cells.fill(base, at, count);
                }
                row.fill(base, tile, at, count);
                weighting.loops.weigh(tile, Loops.padded(count), at, layout.weights, weights, mass, 0);
            }
            return Partials.take(mass, 0);
        }

        private double[] base(int index) {
            double[] base = bases[index];
            if (base == null) {
                base = cells.newBuffer(weighting.tile);
                bases[index] = base;
            }
            return base;
        }

        public double[] weights() {
            return weights;
        }

        public int from() {
            return from;
        }

        public int to() {
            return to;
        }

        public double logScale() {
            return logScale;
        }
    }
}
