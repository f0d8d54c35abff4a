package org.kernfill.internal.smoothing.search;

import java.util.function.IntPredicate;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.kernel.ProductKernel;

/**
 * Narrows bandwidths that were chosen for a curve to ones fit for its average. Averaging removes variance but not bias,
 * so the window's width must shrink as n^(−1/3), not n^(−1/5).
 */
public final class Undersmoothing {
    private Undersmoothing() {}

    public static ProductKernel of(ProductKernel kernel, IntPredicate searched, int rows) {
        double[] bandwidths = kernel.bandwidths();
        for (int term : Terms.continuous(kernel.kernels())) {
            if (searched.test(term)) {
                double power =
                        Terms.continuousFamily(kernel.kernels().get(term)).widthPower();
                bandwidths[term] *= StrictMath.pow(rows, -2.0 / 15 / power);
            }
        }
        return ProductKernel.of(kernel.kernels(), bandwidths);
    }
}
