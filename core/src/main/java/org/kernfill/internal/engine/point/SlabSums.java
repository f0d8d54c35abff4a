package org.kernfill.internal.engine.point;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.weights.MomentFeatures;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.TileProducts;

/**
 * One query's sums from {@link SlabTable}s. Within its window a compact kernel is a polynomial, so whole runs of slabs give
 * their part exactly from kept moments, and only the donors of the slabs that are cut are visited. For one thread.
 */
final class SlabSums {
    private static final int TILE = 512;

    /** The doubles in a cache line. */
    private static final int LINE = 8;

    /** A cell's weight below 2 to this power needs the tree's scale. */
    private static final double LEAST_LOG = -300;

    private final List<SlabTable> tables;
    private final ProxyTree tree;
    private final MomentLayout moments;
    private final MovingPoint point;
    private final Loops loops;
    private final double tolerance;
    private final SlabWindow[] windows = new SlabWindow[2];
    private final MomentFeatures features;
    private final double[][] weights = new double[1][TILE];
    private final double[] partials;
    private final int[] firstSlot = {0};

    /** By output. */
    private final double[] sums;

    private final double[] errors;
    private final double[] lowerBounds;

    /** By power of the second term's offset: one column's moments in the first, over one pair of runs. */
    private final double[] contracted;

    /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private double touched;

    SlabSums(double tolerance, List<SlabTable> tables, ProxyTree tree, MovingPoint point, double[] sums) {
        this.tables = tables;
        this.tree = tree;
        this.point = point;
        loops = point.bound.loops;
        this.sums = sums;
        moments = tree.moments;
        this.tolerance = PointWalk.SPENDABLE * tolerance;
        Arrays.setAll(windows, axis -> new SlabWindow(tree, tree.axes[axis], point));
        features = new MomentFeatures(loops, moments, 0, TILE);
        partials = Partials.create(sums.length);
        errors = new double[sums.length];
        lowerBounds = new double[sums.length];

        contracted = new double[(moments.highestDegree + 1) * tree.axes[0].places.length];
    }

    /** Writes the sums at the point, relative to the kernels' peaks; false if it cannot vouch for them. */
    boolean run() {
        Arrays.fill(sums, 0);
        Arrays.fill(errors, 0);
        Arrays.fill(lowerBounds, 0);

        boolean served = true;
        for (int t = 0; t < tables.size() && served; t++) {
            SlabTable table = tables.get(t);
            double log = 0;
            for (int d = 0; d < tree.donors.discrete.length; d++) {
                double distance = Math.abs(table.cell[tree.donors.discrete[d]] - point.query.level(d));
                log += point.bound.logSteps[d] * Math.min(distance, point.bound.largestDistance(d));
            }
            served = KernelShape.isNone(log) || (log >= LEAST_LOG && add(table, ProxySums.exp(log / Exp2.PER_NAT)));
        }
        for (int output = 0; output < sums.length; output++) {
            sums[output] += Partials.take(partials, output);
            double size = Math.max(lowerBounds[output], Math.abs(sums[output]));
            served &= errors[output] <= tolerance * (size - errors[output]);
        }
        return served;
    }

    private boolean add(SlabTable table, double weight) {
        SlabWindow first = windows[0];
        SlabWindow second = windows[1];
        if (!first.place(table.axes[0]) || !second.place(table.axes[1])) {
            return false;
        }
        prefetch(table);
        for (int cut = 0; cut < first.cutCount; cut++) {
            addDonors(table, 0, first.cuts[cut], second.first, second.end, weight);
        }
        for (int cut = 0; cut < second.cutCount; cut++) {
            addDonors(table, 1, second.cuts[cut], first.wholes[0], first.wholes[1], weight);
            addDonors(table, 1, second.cuts[cut], first.wholes[2], first.wholes[3], weight);
        }
        for (int i = 0; i < first.runCount; i++) {
            for (int j = 0; j < second.runCount; j++) {
                addRuns(table, i, j, weight);
            }
        }
        return true;
    }

    /** Reads a little of all that the query will need, so that a large table's cache misses overlap and do not follow each other. */
    private void prefetch(SlabTable table) {
        double sum = 0;
        SlabTable.Strips strips = table.strips[1];
        for (int cut = 0; cut < windows[1].cutCount; cut++) {
            int site = windows[1].cuts[cut] * table.axes[0].slabs + windows[0].wholes[0];
            int from = strips.starts()[site];
            int to = Math.min(strips.values()[0].length, from + SlabTable.DONORS_PER_SITE + LINE);
            sum += touch(strips.coordinates()[0], from, to);
            for (double[] column : strips.values()) {
                sum += touch(column, from, to);
            }
        }
        for (int i = 0; i < windows[0].runCount; i++) {
            for (int j = 0; j < windows[1].runCount; j++) {
                int entry = table.entry(windows[0].runs[i], windows[1].runs[j]);
                sum += touch(table.moments, entry, entry + table.entrySize);
            }
        }
        touched = sum;
    }

    private static double touch(double[] values, int from, int to) {
        double sum = 0;
        for (int at = from; at < to; at += LINE) {
            sum += values[at];
        }
        return sum;
    }

    /** Adds the donors of one slab that lie in a range of the other axis's slabs. */
    private void addDonors(SlabTable table, int axis, int slab, int firstAcross, int endAcross, double weight) {
        SlabTable.Strips strips = table.strips[axis];
        int site = slab * table.axes[1 - axis].slabs;
        int end = strips.starts()[site + endAcross];

        for (int from = strips.starts()[site + firstAcross]; from < end; from += TILE) {
            int count = Math.min(TILE, end - from);

            int padded = Loops.padded(count);
            double[] own = weights[0];
            Arrays.fill(own, 0, count, weight);
            Arrays.fill(own, count, padded, 0);
            for (int c = 0; c < moments.continuous.length; c++) {
                point.query.symmetric(c).multiply(loops, own, own, padded, from, strips.coordinates()[c], own);
            }
            boolean plain = moments.highestDegree == 0;
            if (!plain) {
                features.pack(strips.coordinates(), point.block.centre(), strips.values(), from, padded);
            }
            double[][] right = plain ? strips.values() : features.rows;
            TileProducts.addDots(
                    loops, weights, 1, padded, plain ? from : 0, right, 0, sums.length, partials, firstSlot);
        }
    }

    private void addRuns(SlabTable table, int i, int j, double weight) {
        int entry = table.entry(windows[0].runs[i], windows[1].runs[j]);
        int columnSize = table.axes[0].powers * table.axes[1].powers;
        for (int k = 0; k < moments.columns(); k++) {
            int count = moments.monomials.count(moments.degrees[k]);
            int absolute = entry + table.absoluteOf[k] * columnSize;
            contract(table, entry + k * columnSize, j, moments.degrees[k]);
            for (int m = 0; m < count; m++) {
                sums[moments.offsets[k] + m] += weight * sum(i, tree.powerOf[0][m], tree.powerOf[1][m]);
            }
            if (absolute != entry + k * columnSize || moments.degrees[k] % 2 == 1) {
                contract(table, absolute, j, even(moments.degrees[k]));
            }
            double error = weight * table.rounding * table.moments[absolute];
            for (int m = 0; m < count; m++) {
                int first = tree.powerOf[0][m];
                int second = tree.powerOf[1][m];
                // An odd power's sum can cancel. That of the next even one cannot, and is at most the reach times
                // Σ|W·V|.
                double reach = (even(first) > first ? windows[0].reach() : 1)
                        * (even(second) > second ? windows[1].reach() : 1);
                lowerBounds[moments.offsets[k] + m] += weight * Math.abs(sum(i, even(first), even(second))) / reach;
                errors[moments.offsets[k] + m] += error * windows[0].growths[i][first] * windows[1].growths[j][second];
            }
        }
    }

    /** A power rounded up to an even one, if the moments go so far. */
    private int even(int power) {
        return Math.min(moments.highestDegree, power + power % 2);
    }

    /** Sums one column's moments along the second axis, for each power of its offset up to a degree. */
    private void contract(SlabTable table, int at, int j, int degree) {
        int across = table.axes[0].powers;
        int along = table.axes[1].powers;
        for (int power = 0; power <= degree; power++) {
            for (int row = 0; row < across; row++) {
                contracted[power * across + row] =
                        dot(table.moments, at + row * along, windows[1].polynomials[j], power * along, along);
            }
        }
    }

    /** The last contracted column's sum with these powers of the two offsets. */
    private double sum(int i, int first, int second) {
        int across = tree.axes[0].places.length;
        return dot(contracted, second * across, windows[0].polynomials[i], first * across, across);
    }

    private static double dot(double[] left, int leftAt, double[] right, int rightAt, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += left[leftAt + i] * right[rightAt + i];
        }
        return sum;
    }
}
