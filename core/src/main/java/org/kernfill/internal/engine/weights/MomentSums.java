package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;

/**
 * The moments of a block of queries, as the product of its weights with a tile of features. A feature is a column times a
 * monomial about the block's centre, so all queries share it; each query's sums are shifted to the query at the end.
 * For one thread.
 */
public final class MomentSums {
    /** The queries, and the weights of the last group. */
    public final BlockWeights block;

    final MomentLayout moments;

    /** The features of the tile, in the order of the moments. The value columns' absolute values follow, for the check. */
    final double[][] features;

    private final Loops loops;
    private final ValueColumns columns;
    private final MomentShift.Check check;
    private final MomentFeatures packer;
    private final double[][] coordinates;
    private final double[] offsets;
    private final double[] absolute;
    private final double[][] absolutes;
    private final double[] partials;
    private final int[] slots = new int[Loops.ROWS];

    /** By query: its sums about the centre so far. */
    private final double[][] totals;

    /** A block holds at most {@code most} queries. */
    public MomentSums(BoundKernels bound, MomentLayout moments, ValueColumns columns, int most, double tolerance) {
        this.moments = moments;
        this.columns = columns;
        loops = bound.loops;
        boolean shifts = moments.highestDegree > 0;
        // Weights of both signs hide how much a shift cancels, so only tied queries share their features then.
        block = new BlockWeights(
                bound, most, shifts && bound.signed ? 0 : MomentShift.reach(moments.highestDegree), tolerance);
        check = moments.shift.new Check();
        packer = new MomentFeatures(loops, moments, shifts ? moments.columns() - 1 : 0, bound.tile);
        features = packer.rows;
        coordinates = new double[moments.continuous.length][];
        Arrays.setAll(coordinates, c -> bound.layout.donors.column(moments.continuous[c]));
        offsets = new double[shifts ? coordinates.length : 0];
        absolute = new double[moments.columns()];
        absolutes = new double[moments.columns()][0];
        partials = Partials.create(most * features.length);
        totals = new double[most][features.length];
    }

    /** Forgets the sums of the block before. */
    public void clear() {
        for (int r = 0; r < block.size(); r++) {
            Arrays.fill(totals[r], 0);
        }
    }

    /** Packs a tile. Plain sums read the columns where they lie. */
    public void load(int from, int count) {
        block.load(from, count);
        if (moments.highestDegree > 0) {
            packFeatures();
            for (int k = 1; k < moments.columns() && block.size() > 1; k++) {
                absolutes[k] = absolutes[k].length == 0 ? columns.absolute(k) : absolutes[k];
                System.arraycopy(absolutes[k], from, packer.row(moments.size + k - 1), 0, block.padded);
            }
        }
    }

    void packFeatures() {
        packer.pack(coordinates, block.centre(), columns.values, block.from, block.padded);
    }

    /** Adds the tile to the sums of a group, which is {@code chosen[first]} and those after it. */
    public void add(int[] chosen, int first, int members) {
        boolean inPlace = moments.highestDegree == 0;
        double[][] right = inPlace ? columns.values : features;
        int from = inPlace ? block.from : 0;
        int end = block.size() == 1 ? moments.size : features.length;
        for (int i = 0; i < members; i++) {
            slots[i] = chosen[first + i] * features.length;
        }
        int done = 0;
        if (block.bound.isPurelyExponential() && end >= 2 && members == Loops.ROWS) {
            block.fillLogs(chosen, first, members);
            loops.exp2Dots(block.weights, block.padded, from, right, partials, slots);
            done = 2;
        } else {
            block.fill(chosen, first, members);
        }
        TileProducts.addDots(loops, block.weights, members, block.padded, from, right, done, end, partials, slots);
    }

    /** The mass that the r-th query has gained since its last {@link #take}. */
    public double newMass(int r) {
        return Partials.total(partials, r * features.length);
    }

    /** Writes the moments that the r-th query has so far; false if it lies too far from the centre to have them. */
    public boolean take(int r, double[] out) {
        double[] total = totals[r];
        for (int slot = 0; slot < total.length; slot++) {
            total[slot] += Partials.take(partials, r * total.length + slot);
        }
        System.arraycopy(total, 0, out, 0, moments.size);
        if (!findOffsets(r)) {
            return true;
        }
        moments.shift.apply(offsets, out);
        absolute[0] = total[0];
        System.arraycopy(total, moments.size, absolute, 1, absolute.length - 1);
        return check.holds(offsets, out, absolute);
    }

    /** Turns derivatives in the r-th query's moments into the factors of the {@link #features}. */
    void toFeatures(int r, double[] derivatives) {
        if (findOffsets(r)) {
            moments.shift.applyTransposed(offsets, derivatives);
        }
    }

    /** False if there is nothing to shift. */
    private boolean findOffsets(int r) {
        boolean any = false;
        for (int c = 0; c < offsets.length; c++) {
            offsets[c] = (block.get(r).terms[c].x - block.centre()[c]) / moments.units[moments.continuous[c]];
            any |= offsets[c] != 0;
        }
        return any;
    }
}
