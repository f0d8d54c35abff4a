package org.kernfill.internal.engine.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.Kernel;

/**
 * The order of a k-d tree over all terms, discrete ones included. Each node is divided in the term along which the
 * weights vary most, and tied values are never parted.
 *
 * @param scales for a continuous term its bandwidth, and for a discrete one the log weight that a unit of distance costs
 */
public record TreeOrder(List<Kernel> kernels, List<Double> scales) implements RowOrder {
    /** The most rows of a leaf. Shorter ranges would spend more time in calls than in the loops. */
    public static final int LEAF = 64;

    private static final int SAMPLE = 15;

    /** How many times as much the levels count under {@link #levelsFirst}. */
    private static final double FAVOUR = 9;

    /** A factor that costs more than this parts its levels as well as any can. */
    private static final double MOST_LOSS = 81;

    /** Scales are rounded to powers of 3, so that the steps of a search share their trees. */
    public static TreeOrder of(List<Kernel> kernels, Bandwidths bandwidths) {
        List<Double> scales = new ArrayList<>();
        for (int term = 0; term < kernels.size(); term++) {
            double[] all = bandwidths.values(term);
            double scale = all[all.length / 2];
            if (kernels.get(term).isDiscrete()) {
                scale = Math.max(
                        0.1,
                        Math.min(
                                MOST_LOSS,
                                -Math.log(
                                        Terms.discreteFamily(kernels.get(term)).step(scale))));
            }
            scales.add(Math.pow(3, Math.rint(Math.log(scale) / Math.log(3))));
        }
        return new TreeOrder(kernels, scales);
    }

    @Override
    public int sortTerm() {
        return -1;
    }

    @Override
    public Arrangement arrange(Job job, Rows rows, int[] chosen) {
        return arrange(job, rows, chosen, LEAF);
    }

    /**
     * The tree that parts levels sooner. That suits queries, since each level in a block costs a row of its product, and
     * loose sums, in which a mismatch is often enough to leave a donor out.
     */
    TreeOrder levelsFirst() {
        return new TreeOrder(
                kernels,
                IntStream.range(0, kernels.size())
                        .mapToObj(term -> scales.get(term) * (kernels.get(term).isDiscrete() ? FAVOUR : 1))
                        .toList());
    }

    /** The most queries of a leaf. Where they are sparse, a full one would reach many more donors than each needs. */
    public static int queryLeaf(double queries, double donors) {
        return (int) Math.max(1, Math.min(LEAF, 2 * LEAF * Math.sqrt(queries / donors)));
    }

    /** The same with leaves of at most this many rows. */
    Arrangement arrange(Job job, Rows rows, int[] chosen, int leaf) {
        return new Arrangement(chosen, new double[0], new Builder(rows, chosen, leaf).split(job, 0, chosen.length));
    }

    /** The length of an interval of one term, in the standard deviations that would cost as much weight. */
    private double widths(int term, double low, double high) {
        Kernel kernel = kernels.get(term);
        return kernel.isDiscrete()
                ? 2 * Math.sqrt(2 * Terms.discreteFamily(kernel).distance(low, high) * scales.get(term))
                : (high - low) / Terms.continuousFamily(kernel).standardDeviation(scales.get(term), low / 2 + high / 2);
    }

    private final class Builder {
        /** A range this long has its two parts built on two threads. */
        private static final int SHARED = 1 << 14;

        private final Rows rows;
        private final int[] order;
        private final int[] spare;
        private final int leaf;

        Builder(Rows rows, int[] order, int leaf) {
            this.leaf = leaf;
            this.rows = rows;
            this.order = order;
            spare = new int[order.length];
        }

        @Nullable
        Division split(Job job, int from, int to) {
            if (to - from <= leaf) {
                return null;
            }
            int at = divide(from, to);
            if (to - from < SHARED) {
                return new Division(at, split(job, from, at), split(job, at, to));
            }
            @Nullable Division[] parts = new Division[2];
            job.forEach(2, part -> parts[part] = part == 0 ? split(job, from, at) : split(job, at, to));
            return new Division(at, parts[0], parts[1]);
        }

        /** Judges the range by a sample of its rows, and returns where its second part begins. */
        private int divide(int from, int to) {
            double[] sample = new double[SAMPLE];
            int widest = -1;
            double most = 0;
            for (int term = 0; term < kernels.size(); term++) {
                fill(sample, term, from, to);
                double low = sample[0];
                double high = low;
                for (double value : sample) {
                    low = value < low ? value : low;
                    high = value > high ? value : high;
                }
                double widths = low < high ? widths(term, low, high) : 0;
                widest = widths > most ? term : widest;
                most = widths > most ? widths : most;
            }
            if (widest < 0) {
                return (from + to) >>> 1;
            }
            fill(sample, widest, from, to);
            Arrays.sort(sample);
            // The step between two values of the sample that lies nearest to its middle.
            int step = SAMPLE / 2;
            for (int k = 1; sample[step] == sample[step + 1]; k++) {
                step = Math.max(0, Math.min(SAMPLE - 2, SAMPLE / 2 + (k % 2 == 0 ? k / 2 : -(k + 1) / 2)));
            }
            return partition(rows.column(widest), sample[step], from, to);
        }

        private void fill(double[] sample, int term, int from, int to) {
            double[] column = rows.column(term);
            for (int i = 0; i < SAMPLE; i++) {
                sample[i] = column[order[from + (int) ((i + 0.5) / SAMPLE * (to - from))]];
            }
        }

        /** Stable, so that memory is read in rising order, and without a branch that could be mispredicted. */
        private int partition(double[] column, double lastOfFirst, int from, int to) {
            int first = from;
            int second = from;
            for (int i = from; i < to; i++) {
                int row = order[i];
                int above = (int) (Double.doubleToRawLongBits(lastOfFirst - column[row] + 0.0) >>> 63);
                order[first] = row;
                spare[second] = row;
                first += 1 - above;
                second += above;
            }
            System.arraycopy(spare, from, order, first, second - from);
            return first;
        }
    }
}
