package org.kernfill.internal.window;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kernfill.internal.kernel.KernelShape;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.run.Tasks;
import org.kernfill.internal.space.Rows;
import org.kernfill.internal.space.Terms;
import org.kernfill.kernel.ProductKernel;

/**
 * Draws donors exactly, in O(log n) for each query and cell, where at most one covariate is continuous.
 *
 * <p>Every kernel of order 2 falls away from one mode. So the sorted donors on each side of it are cut into blocks of 1,
 * 2, 4 and so on, each bounded by the weight of its nearest member. A donor is drawn from these bounds and accepted with
 * the ratio of its weight to its bound. The block before is half as long and nowhere lower, so about half are accepted.
 */
final class EnvelopeSampler implements DonorDraws.Sampler {
    private static final int QUERIES_PER_TASK = 512;
    private static final int LEAST_DONORS_PER_CELL = 100;

    /** Beyond this ratio of row weights, running sums lose the light donors and heavy ones spoil the bounds. */
    private static final double WIDEST_WEIGHT_RATIO = 1e6;

    private final Job job;
    private final ProductKernel kernel;
    private final double[] bandwidths;
    private final int[] discrete;
    private final int axis;
    private final int[] order;
    private final Rows sorted;
    private final double[] positions;
    private final Groups cells;

    private EnvelopeSampler(Job job, ProductKernel kernel, Rows donors, int[] continuous) {
        this.job = job;
        this.kernel = kernel;
        bandwidths = kernel.bandwidths();
        discrete = Terms.discrete(kernel.kernels());
        axis = continuous.length == 0 ? -1 : continuous[0];
        double[][] keys = new double[discrete.length + continuous.length][];
        Arrays.setAll(keys, k -> donors.column(k < discrete.length ? discrete[k] : axis));
        order = Groups.of(donors.size(), keys).members();
        sorted = donors.select(order);
        positions = axis < 0 ? new double[order.length] : sorted.column(axis);
        cells = sorted.cells(kernel.kernels());
    }

    /** The sampler, if it applies and is quicker than a scan of all donors. */
    static Optional<DonorDraws.Sampler> serving(Job job, ProductKernel kernel, Rows donors) {
        int[] continuous = Terms.continuous(kernel.kernels());
        var weights = Arrays.stream(donors.weights()).summaryStatistics();
        if (continuous.length > 1 || weights.getMax() > WIDEST_WEIGHT_RATIO * weights.getMin()) {
            return Optional.empty();
        }
        EnvelopeSampler sampler = new EnvelopeSampler(job, kernel, donors, continuous);
        return donors.size() / sampler.cells.count() < LEAST_DONORS_PER_CELL ? Optional.empty() : Optional.of(sampler);
    }

    @Override
    public void draw(Rows queries, double[][] factors, DonorDraws.Streams streams, int[][] drawn) {
        double[][] running = new double[factors.length][order.length + 1];
        job.forEach(factors.length, copy -> {
            for (int at = 0; at < order.length; at++) {
                // The sum must rise at every donor, or a window that holds only that donor would seem empty.
                double sum = running[copy][at];
                running[copy][at + 1] =
                        Math.max(sum + sorted.weights()[at] * factors[copy][order[at]], Math.nextUp(sum));
            }
        });
        Tasks tasks = new Tasks(queries.size(), QUERIES_PER_TASK);
        job.forEach(tasks.count(), task -> {
            Envelope envelope = new Envelope();
            for (int query = tasks.start(task); query < tasks.end(task); query++) {
                envelope.build(queries, query);
                for (int copy = 0; copy < factors.length && envelope.size > 0; copy++) {
                    drawn[copy][query] = order[envelope.draw(running[copy], streams.of(copy, query))];
                }
            }
        });
    }

    /** The blocks of one query. */
    private final class Envelope {
        private final int capacity = 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(order.length)) * cells.count();
        private final int[] starts = new int[capacity];
        private final int[] ends = new int[capacity];
        private final double[] logBounds = new double[capacity];
        private final double[] heights = new double[capacity];
        private final double[] cumulative = new double[capacity];
        private final KernelShape[] shapes = IntStream.range(0, bandwidths.length)
                .mapToObj(term -> Terms.family(kernel.kernels().get(term)).at(bandwidths[term]))
                .toArray(KernelShape[]::new);
        private int size;

        void build(Rows queries, int query) {
            size = 0;
            boolean possible = true;
            for (int term = 0; term < shapes.length; term++) {
                possible &= shapes[term].setQuery(queries.column(term)[query]);
            }
            boolean falls = axis < 0 || Terms.family(kernel.kernels().get(axis)).isUnbounded(bandwidths[axis]);
            double mode = falls ? 0 : shapes[axis].mode();
            for (int cell = 0; cell < cells.count() && possible; cell++) {
                int first = cells.start(cell);
                int end = cells.start(cell + 1);
                double logCell = 0;
                for (int term : discrete) {
                    logCell += shapes[term].logRelative(sorted.column(term)[first]);
                }
                int split = Bisection.firstAbove(positions, first, end, mode);
                int length = 1;
                for (int at = split; at < end && add(at, Math.min(end, at + length), at, logCell); length *= 2) {
                    at += length;
                }
                length = 1;
                for (int at = split;
                        at > first && add(Math.max(first, at - length), at, at - 1, logCell);
                        length *= 2) {
                    at -= length;
                }
            }
            double top = Arrays.stream(heights, 0, size).max().orElse(0);
            for (int block = 0; block < size; block++) {
                heights[block] = Math.exp(heights[block] - top);
            }
        }

        private double logWeight(int at) {
            return axis < 0 ? 0 : shapes[axis].logRelative(positions[at]);
        }

        /** Adds a block, unless even its nearest member has no weight. */
        private boolean add(int start, int end, int nearest, double logCell) {
            double logBound = logWeight(nearest);
            if (KernelShape.isNone(logBound + logCell)) {
                return false;
            }
            starts[size] = start;
            ends[size] = end;
            logBounds[size] = logBound;
            heights[size++] = logBound + logCell;
            return true;
        }

        int draw(double[] running, RandomStream random) {
            double total = 0;
            for (int block = 0; block < size; block++) {
                total += heights[block] * (running[ends[block]] - running[starts[block]]);
                cumulative[block] = total;
            }
            while (true) {
                int block = random.pick(cumulative, 0, size);
                double before = running[starts[block]];
                double target = before + random.nextDouble() * (running[ends[block]] - before);
                int at = Bisection.firstAbove(running, starts[block] + 1, ends[block], target) - 1;
                if (random.nextDouble() < Math.exp(logWeight(at) - logBounds[block])) {
                    return at;
                }
            }
        }
    }
}
