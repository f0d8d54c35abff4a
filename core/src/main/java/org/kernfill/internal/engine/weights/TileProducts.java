package org.kernfill.internal.engine.weights;

import org.kernfill.internal.engine.loop.Loops;

/** The two matrix products over a tile, for a group of up to {@link Loops#ROWS} queries, from the loops that suit its size. */
public final class TileProducts {
    private TileProducts() {}

    /** {@link Loops#rowProduct} for each member. All {@link Loops#ROWS} rows of {@code left} must be long enough. */
    static void multiply(
            Loops loops,
            double[] in,
            double[][] out,
            int count,
            double[][] left,
            int members,
            double[][] right,
            int depth) {
        if (members == 1) {
            loops.rowProduct(in, out[0], count, left[0], right, depth);
        } else {
            loops.product(in, out, count, left, right, depth);
        }
    }

    /** Adds Σ w[r]·v[k] to the slot {@code slots[r] + k}, for each member r and each k from first up to end. */
    public static void addDots(
            Loops loops,
            double[][] w,
            int members,
            int count,
            int from,
            double[][] v,
            int first,
            int end,
            double[] partials,
            int[] slots) {
        int shared = first;
        for (; members == Loops.ROWS && shared + Loops.DOTS <= end; shared += Loops.DOTS) {
            loops.dots(w, count, from, v, shared, partials, slots);
        }
        for (int r = 0; r < members; r++) {
            int at = slots[r];
            int k = shared;
            for (; k + 4 <= end; k += 4) {
                loops.dot4(w[r], count, from, v, k, partials, at + k);
            }
            if (k + 2 <= end) {
                loops.dot2(w[r], count, from, v, k, partials, at + k);
                k += 2;
            }
            if (k < end) {
                loops.dot(w[r], count, from, v[k], partials, at + k);
            }
        }
    }
}
