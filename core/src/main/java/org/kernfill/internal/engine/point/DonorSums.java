package org.kernfill.internal.engine.point;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.weights.MomentLayout;

/** Turns the weights of a tile of donors into their part of each moment. For one thread. */
final class DonorSums {
    private final Loops loops;
    private final MomentLayout moments;
    private final PointKernel[] kernels;
    private final double[][] offsets;

    /** By monomial: the donors' weights times it. */
    private final double[][] weights;

    private final double[] partials = Partials.create(1);

    DonorSums(Loops loops, MomentLayout moments, PointKernel[] kernels, int tile) {
        this.loops = loops;
        this.moments = moments;
        this.kernels = kernels;
        offsets = new double[moments.continuous.length][tile];
        weights = new double[moments.monomials.count(moments.highestDegree)][tile];
    }

    /** Where the caller writes the weights, before {@link #add}. */
    double[] weights() {
        return weights[0];
    }

    /** Adds to each sum. The coordinates are by continuous term, and they and the values are padded. */
    void add(double[][] coordinates, double[][] values, int from, int count, double[] sums) {
        int padded = Loops.padded(count);
        Arrays.fill(weights[0], count, padded, 0);
        for (int c = 0; c < offsets.length && weights.length > 1; c++) {
            int term = moments.continuous[c];
            loops.offsets(offsets[c], padded, from, coordinates[c], kernels[term].x, 1 / moments.units[term]);
        }
        for (int m = 1; m < weights.length; m++) {
            loops.multiply(
                    weights[moments.monomials.parent(m)],
                    weights[m],
                    padded,
                    0,
                    offsets[moments.monomials.variable(m)]);
        }
        for (int k = 0, output = 0; k < moments.columns(); k++) {
            for (int m = 0; m < moments.monomials.count(moments.degrees[k]); m++, output++) {
                loops.dot(weights[m], padded, from, values[k], partials, 0);
                sums[output] += Partials.take(partials, 0);
            }
        }
    }

    /** Adds to each Σ|W·V|, for the donors of the last {@link #add}. */
    void addAbsolute(double[][] values, int from, int count, double[] sums) {
        for (int k = 0, output = 0; k < moments.columns(); k++) {
            for (int m = 0; m < moments.monomials.count(moments.degrees[k]); m++, output++) {
                loops.absoluteDot(weights[m], Loops.padded(count), from, values[k], partials, 0);
                sums[output] += Partials.take(partials, 0);
            }
        }
    }
}
