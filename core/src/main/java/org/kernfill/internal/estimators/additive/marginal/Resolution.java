package org.kernfill.internal.estimators.additive.marginal;

import org.kernfill.internal.engine.loop.Matrix;
import org.kernfill.internal.numeric.Chebyshev;

/** How finely a {@link NodeSpan} is interpolated, and how large an error is let through. Immutable. */
final class Resolution {
    static final Resolution FINE = new Resolution(2 * Matrix.STRIP, 1e-11);

    /** Enough to compare scores, in which the errors of many fits average out. */
    static final Resolution ROUGH = new Resolution(Matrix.STRIP, 1e-4);

    /** On [−1, 1]. */
    final double[] nodes;

    final double tolerance;

    final Chebyshev basis;

    private Resolution(int count, double tolerance) {
        this.tolerance = tolerance;
        basis = new Chebyshev(count);
        nodes = basis.nodes(-1, 1);
    }

    /** Estimates the error of interpolating values that lie a stride apart. */
    double error(double[] values, int from, int stride) {
        return basis.tail(2, values, from, stride);
    }
}
