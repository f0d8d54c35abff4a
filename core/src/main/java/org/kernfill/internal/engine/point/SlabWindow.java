package org.kernfill.internal.engine.point;

import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.weights.TermWeights;
import org.kernfill.internal.numeric.Bisection;

/**
 * One query's window along a {@link SlabAxis}: the runs on which its weight is one polynomial, and the slabs that an edge
 * or the kernel's corner cuts through. For one thread.
 */
final class SlabWindow {
    /** Two neighbouring bundles are as long as a piece of the kernel, so each of two pieces meets at most five. */
    private static final int MOST_RUNS = 10;

    /** The slabs that the window meets. */
    int first;

    int end;
    final int[] cuts = new int[3];
    int cutCount;

    /** The other slabs, as a range for each piece of the kernel: its first and its end. */
    final int[] wholes = new int[4];

    final int[] runs = new int[MOST_RUNS];
    int runCount;

    /** By run and then power of the offset: the weight times that power, in rising powers of the place in the run. */
    final double[][] polynomials;

    /** By run and power: a bound on the sum of that polynomial's absolute terms, and so on how it magnifies rounding. */
    final double[][] growths;

    private final @Nullable TermWeights kernel;
    private final @Nullable Profile profile;
    private final double perUnit;

    /** On an axis that stands for no term, the window is always its one run, with the polynomial 1. */
    SlabWindow(ProxyTree tree, ProxyAxis axis, MovingPoint point) {
        boolean isTerm = axis.term >= 0;
        kernel = isTerm ? point.weights(axis.term) : null;
        profile = isTerm ? SlabTable.profile(tree, axis.term) : null;
        perUnit = isTerm ? 1 / tree.moments.units[axis.term] : 1;
        int powers = isTerm ? tree.moments.highestDegree + 1 : 1;
        polynomials = new double[MOST_RUNS][powers * axis.places.length];
        growths = new double[MOST_RUNS][powers];
        end = 1;
        wholes[1] = 1;
        runCount = 1;
        polynomials[0][0] = 1;
        growths[0][0] = 1;
    }

    /** Moves to the kernel's query; false if rounding has left slabs that make no run. */
    boolean place(SlabAxis axis) {
        if (kernel == null || profile == null) {
            return true;
        }
        double x = kernel.x;
        // A donor has weight if its distance is below this.
        double reach = profile.includesEdge() ? Math.nextUp(kernel.bandwidth) : kernel.bandwidth;
        first = firstAbove(axis.highs, 0, axis.slabs, x, -reach);
        end = firstAbove(axis.lows, first, axis.slabs, x, Math.nextDown(reach));
        cutCount = 0;
        runCount = 0;
        int from = first;
        int to = end;
        if (from < to && axis.lows[from] - x <= -reach) {
            cuts[cutCount++] = from++;
        }
        if (from < to && axis.highs[to - 1] - x >= reach) {
            cuts[cutCount++] = --to;
        }
        int middle = profile.isOnePiece() ? to : firstAbove(axis.highs, from, to, x, 0);
        wholes[0] = from;
        wholes[1] = middle;
        if (middle < to && axis.lows[middle] < x) {
            cuts[cutCount++] = middle++;
        }
        wholes[2] = middle;
        wholes[3] = to;
        return addRuns(axis, 0, kernel, profile) && addRuns(axis, 2, kernel, profile);
    }

    /** The largest offset of any donor in the window. */
    double reach() {
        return kernel == null ? 1 : kernel.bandwidth * perUnit;
    }

    private boolean addRuns(SlabAxis axis, int piece, TermWeights at, Profile shape) {
        int last = wholes[piece + 1] - 1;
        for (int slab = wholes[piece]; slab <= last; slab = axis.bundleEnds[slab] + 1) {
            boolean toBundleEnd = axis.bundleEnds[slab] <= last;
            if (runCount == MOST_RUNS || !(toBundleEnd || axis.bundleStarts[slab] == slab)) {
                return false;
            }
            int run = toBundleEnd ? 2 * slab + 1 : 2 * last;
            double low = axis.low(run) - at.x;
            double high = axis.high(run) - at.x;
            double farthest = Math.max(-low, high);
            double centre = low / 2 + high / 2;
            double radius = (axis.high(run) - axis.low(run)) / 2;
            double[] side = piece == 0 ? shape.left() : shape.right();
            double[] out = polynomials[runCount];
            out[0] = side[side.length - 1];
            for (int count = 1; count < side.length; count++) {
                SlabAxis.timesLinear(out, 0, out, 0, count, centre / at.bandwidth, radius / at.bandwidth);
                out[0] += side[side.length - 1 - count];
            }
            double[] growth = growths[runCount];
            growth[0] = shape.growth(farthest / at.bandwidth);
            for (int power = 1; power < growth.length; power++) {
                SlabAxis.timesLinear(
                        out,
                        (power - 1) * axis.powers,
                        out,
                        power * axis.powers,
                        side.length + power - 1,
                        centre * perUnit,
                        radius * perUnit);
                growth[power] = growth[power - 1] * farthest * perUnit;
            }
            runs[runCount++] = run;
        }
        return true;
    }

    /** The first of some rising values that lies farther than this above x. Distances are rounded as the kernel's are. */
    private static int firstAbove(double[] values, int from, int to, double x, double distance) {
        return Bisection.first(from, to, index -> values[index] - x > distance);
    }
}
