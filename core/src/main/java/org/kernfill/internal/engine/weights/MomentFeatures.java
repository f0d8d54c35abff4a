package org.kernfill.internal.engine.weights;

import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.numeric.Monomials;

/**
 * What a tile's weights are multiplied by to give moments: each value column times each monomial in the donors' offsets
 * from a centre. For one thread.
 */
public final class MomentFeatures {
    /** The features in the order of the moments, and then the caller's own rows. Each is made when first asked for. */
    public final double[][] rows;

    private final Loops loops;
    private final MomentLayout moments;
    private final int tile;
    private final double[][] offsets;

    public MomentFeatures(Loops loops, MomentLayout moments, int ownRows, int tile) {
        this.loops = loops;
        this.moments = moments;
        this.tile = tile;
        rows = new double[moments.size + ownRows][0];
        offsets = new double[moments.highestDegree > 0 ? moments.continuous.length : 0][tile];
    }

    /** The donors' coordinates and the centre are by continuous term. */
    public void pack(double[][] coordinates, double[] centre, double[][] values, int from, int padded) {
        for (int c = 0; c < offsets.length; c++) {
            loops.offsets(
                    offsets[c], padded, from, coordinates[c], centre[c], 1 / moments.units[moments.continuous[c]]);
        }
        Monomials monomials = moments.monomials;
        for (int k = 0; k < moments.columns(); k++) {
            int at = moments.offsets[k];
            System.arraycopy(values[k], from, row(at), 0, padded);
            for (int m = 1, count = monomials.count(moments.degrees[k]); m < count; m++) {
                loops.multiply(rows[at + monomials.parent(m)], row(at + m), padded, 0, offsets[monomials.variable(m)]);
            }
        }
    }

    double[] row(int index) {
        if (rows[index].length == 0) {
            rows[index] = new double[tile];
        }
        return rows[index];
    }
}
