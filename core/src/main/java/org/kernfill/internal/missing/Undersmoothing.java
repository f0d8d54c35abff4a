package org.kernfill.internal.missing;

import java.util.function.IntPredicate;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * Narrows bandwidths that were chosen for a curve to ones fit for its average. Averaging removes variance but not bias,
 * so the window's width must shrink as n^(−1/3), not n^(−1/5).
 */
public final class Undersmoothing {
    private Undersmoothing() {}

    public static ProductKernel of(ProductKernel kernel, IntPredicate searched, int rows) {
        double[] bandwidths = kernel.bandwidths();
        for (int term : KernelFacts.continuousTerms(kernel.kernels())) {
            if (searched.test(term)) {
                Kernel one = kernel.kernels().get(term);
                // For the other asymmetric kernels the bandwidth is a squared width.
                boolean isWidth = one.isSymmetric() || KernelFacts.family(one).isCls();
                bandwidths[term] *= StrictMath.pow(rows, isWidth ? -2.0 / 15 : -4.0 / 15);
            }
        }
        return ProductKernel.of(kernel.kernels(), bandwidths);
    }
}
