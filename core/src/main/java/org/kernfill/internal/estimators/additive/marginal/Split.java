package org.kernfill.internal.estimators.additive.marginal;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** A fit at given bandwidths, split into the held term and the other terms. Donors are sorted by the held term. */
final class Split {
    final ProductKernel held;
    final List<Kernel> otherKernels = new ArrayList<>();
    final double[] otherBandwidths;
    final double[] heldValues;

    /** The donors' other terms, with weights of at most 1. */
    final Rows others;

    /** At most 1 in size. */
    final double[] response;

    /** The rows to average over, in the other terms. */
    final Rows over;

    /** Whether a mass can be small for no better reason than underflow. If not, a mass of 0 is an empty window. */
    final boolean canUnderflow;

    Split(ProductKernel kernel, int term, int[] otherTerms, Rows donors, double[] response, Rows over) {
        double[] bandwidths = kernel.bandwidths();
        held = ProductKernel.of(kernel.kernels().get(term), bandwidths[term]);
        for (int other : otherTerms) {
            otherKernels.add(kernel.kernels().get(other));
        }
        otherBandwidths = Columns.gather(bandwidths, otherTerms);
        heldValues = donors.column(term);
        others = donors.terms(otherTerms);
        this.response = response;
        this.over = over;
        double least = 1;
        for (double weight : donors.weights()) {
            least = weight > 0 ? Math.min(least, weight) : least;
        }
        for (int k = 0; k < bandwidths.length; k++) {
            least *= leastFactor(kernel.kernels().get(k), bandwidths[k]);
        }
        canUnderflow = least < 1e-40;
    }

    /** A compact kernel counts as 1: its smallest weights, on the window's very edge, are nowhere near underflow. */
    private static double leastFactor(Kernel kernel, double bandwidth) {
        if (kernel.isCompact() || (kernel.isDiscrete() && bandwidth == 0)) {
            return 1;
        }
        return kernel.levels() > 0 ? bandwidth / kernel.levels() : 0;
    }
}
