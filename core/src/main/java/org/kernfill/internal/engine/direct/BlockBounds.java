package org.kernfill.internal.engine.direct;

import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.weights.BlockWeights;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.TermKernel;
import org.kernfill.kernel.Kernel;

/** Bounds the weights between a block of queries and a box of donors. Logs are to base 2. For one thread. */
final class BlockBounds {
    private final BoundKernels bound;
    private final Pairs pairs;
    private final int[] continuous;
    private final int[] discrete;

    private final BlockWeights block;

    /** By term: the block's lowest and highest value. */
    private final double[] lows;

    private final double[] highs;

    /** By continuous term: the block's largest bandwidth. */
    private final double[] bandwidths;

    private final boolean[] compact;
    private final double[] curvatures;

    /** Null for a symmetric term, whose bound is written out here because it is taken at every node. */
    private final @Nullable TermKernel[] asymmetric;

    private final double[] widths;

    BlockBounds(BoundKernels bound, BlockWeights block) {
        this.block = block;
        this.bound = bound;
        pairs = bound.layout.pairs;
        continuous = pairs.continuous;
        discrete = pairs.discrete;
        lows = block.lows;
        highs = block.highs;
        bandwidths = new double[continuous.length];
        curvatures = new double[continuous.length];
        widths = new double[continuous.length];
        asymmetric = new TermKernel[continuous.length];
        compact = new boolean[continuous.length];
        for (int c = 0; c < continuous.length; c++) {
            compact[c] = bound.kernel(continuous[c]).isCompact();
        }
    }

    /** Begins a block of one query. */
    void begin() {
        QueryWeights query = block.get(0);
        for (int c = 0; c < continuous.length; c++) {
            double h = bound.bandwidths.at(continuous[c], query.row());
            if (h != bandwidths[c]) {
                setBandwidth(c, h);
            }
            TermKernel kernel = asymmetric[c];
            widths[c] = kernel == null ? h : kernel.width(lows[continuous[c]]);
        }
    }

    private void setBandwidth(int c, double h) {
        Kernel kernel = bound.kernel(continuous[c]);
        bandwidths[c] = h;
        curvatures[c] = compact[c] ? 0 : -0.5 * pairs.form.power() * Exp2.PER_NAT / (h * h);
        asymmetric[c] = kernel.isSymmetric() ? null : new TermKernel(kernel, pairs.form, h);
    }

    /** An asymmetric kernel's mode moves with its bandwidth, so the wider does not bound the narrower. */
    boolean canBound(QueryWeights query) {
        for (int c = 0; c < continuous.length; c++) {
            if (asymmetric[c] != null && bound.bandwidths.at(continuous[c], query.row()) != bandwidths[c]) {
                return false;
            }
        }
        return true;
    }

    void add(QueryWeights query) {
        for (int c = 0; c < continuous.length; c++) {
            double h = bound.bandwidths.at(continuous[c], query.row());
            if (h > bandwidths[c]) {
                setBandwidth(c, h);
            }
        }
    }

    /** A bound on the log weight of every donor in a box, leaving polynomial parts aside. */
    double largestLog(double[] ranges, int at) {
        return log(ranges, at, 0);
    }

    /** About the log weight of the donor in a box that is farthest from the block. */
    double smallestLog(double[] ranges, int at) {
        return log(ranges, at, 1);
    }

    /** With {@code swap} = 1 each range is read from its far end. */
    private double log(double[] ranges, int at, int swap) {
        double log = 0;
        for (int d = 0; d < discrete.length; d++) {
            double above = ranges[at + 2 * discrete[d] + swap] - highs[discrete[d]];
            double below = lows[discrete[d]] - ranges[at + 2 * discrete[d] + 1 - swap];
            log += bound.logSteps[d] * Math.min(positiveParts(above, below), bound.largestDistance(d));
        }
        for (int c = 0; c < continuous.length; c++) {
            double low = ranges[at + 2 * continuous[c] + swap];
            double high = ranges[at + 2 * continuous[c] + 1 - swap];
            TermKernel kernel = asymmetric[c];
            if (kernel != null) {
                log += Exp2.PER_NAT * kernel.largestLog(lows[continuous[c]], highs[continuous[c]], low, high);
                continue;
            }
            double distance = positiveParts(low - highs[continuous[c]], lows[continuous[c]] - high);
            log += compact[c] && distance > bandwidths[c] ? KernelShape.NONE : curvatures[c] * distance * distance;
        }
        return log;
    }

    /** Half of a number plus its absolute value is its positive part, without a branch that could be mispredicted. */
    private static double positiveParts(double first, double second) {
        return 0.5 * (first + Math.abs(first) + (second + Math.abs(second)));
    }

    /** The distance from the block to the farthest donor of a box, in one continuous term. */
    double farthest(double[] ranges, int at, int c) {
        return Math.max(
                ranges[at + 2 * continuous[c] + 1] - lows[continuous[c]],
                highs[continuous[c]] - ranges[at + 2 * continuous[c]]);
    }

    /** The width of the first query's kernel in one continuous term. */
    double width(int c) {
        return widths[c];
    }
}
