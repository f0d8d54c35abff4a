package org.kernfill.internal.estimators.additive.marginal;

import org.kernfill.internal.engine.loop.TileLoops;
import org.kernfill.internal.numeric.Chebyshev;

/** How finely a {@link Panel} is interpolated, and how large an error is let through. Immutable. */
final class Resolution {
    static final Resolution FINE = new Resolution(2 * TileLoops.STRIP, 1e-11);

    /** Enough to compare scores, in which the errors of many fits average out. */
    static final Resolution ROUGH = new Resolution(TileLoops.STRIP, 1e-4);

    /** On [−1, 1]. */
    final double[] nodes;

    final double tolerance;

    /** What each node's value adds to the last Chebyshev coefficient; these are also the barycentric weights. */
    private final double[] last;

    private final double[] lastButOne;

    private Resolution(int count, double tolerance) {
        this.tolerance = tolerance;
        Chebyshev chebyshev = new Chebyshev(count);
        nodes = chebyshev.nodes(-1, 1);
        last = new double[count];
        lastButOne = new double[count];
        for (int node = 0; node < count; node++) {
            double[] unit = new double[count];
            unit[node] = 1;
            double[] coefficients = chebyshev.coefficients(unit);
            last[node] = coefficients[count - 1];
            lastButOne[node] = coefficients[count - 2];
        }
    }

    /** Writes each node's Lagrange weight at u. */
    void weights(double u, double[] out) {
        double total = 0;
        for (int node = 0; node < nodes.length; node++) {
            double distance = u - nodes[node];
            // On a node, its own weight drowns the rest.
            out[node] = last[node] / (distance == 0 ? 1e-100 : distance);
            total += out[node];
        }
        double scale = 1 / total;
        for (int node = 0; node < nodes.length; node++) {
            out[node] *= scale;
        }
    }

    /** Estimates the error of interpolating values that lie a stride apart, by their last two coefficients. */
    double error(double[] values, int from, int stride) {
        double odd = 0;
        double even = 0;
        for (int node = 0; node < nodes.length; node++) {
            odd += last[node] * values[from + node * stride];
            even += lastButOne[node] * values[from + node * stride];
        }
        return Math.abs(odd) + Math.abs(even);
    }
}
