package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * Splits a Gaussian factor through a grid of nodes z: exp(−(t − x)²/2h²) ∝ Σ exp(−(t − z)²/h²)·exp(−(z − x)²/h²).
 *
 * <p>The sum is the trapezoid rule for a normal density of standard deviation h/2. At 2.75 nodes to a bandwidth its
 * error is 1e-16 of each pair's own weight, however small, and every term is positive. So a product over queries and
 * donors becomes two products with a short side, at no cost in accuracy.
 */
final class GaussianGrid {
    private static final double NODES_PER_BANDWIDTH = 2.75;

    /** In bandwidths: nine standard deviations beyond the midpoint of any pair. */
    private static final double MARGIN = 4.5;

    /** In bandwidths: where a half kernel falls below {@link Strips#NEGLIGIBLE}. */
    private static final double REACH = 18.6;

    /** In bandwidths: over a wider range, moving the origin would round away digits that count. */
    private static final double WIDEST = 4000;

    private final double origin;
    private final Rows nodes;
    private final ProductKernel half;
    private final double logInverseHeight;
    private final double quadratureWeight;

    private GaussianGrid(double origin, double[] nodes, double step, double bandwidth) {
        this.origin = origin;
        this.nodes = Rows.of(nodes);
        half = ProductKernel.of(Kernel.gaussian(), bandwidth / Math.sqrt(2));
        logInverseHeight = StrictMath.log(bandwidth * Math.sqrt(Math.PI));
        quadratureWeight = step / bandwidth * Math.sqrt(2 / Math.PI);
    }

    /** The grid for these sorted values, or null where the direct product is as cheap. */
    static @Nullable GaussianGrid ifCheaper(ProductKernel kernel, double[] points, double[] donors) {
        if (!kernel.kernels().get(0).equals(Kernel.gaussian())) {
            return null;
        }
        double h = kernel.bandwidths()[0];
        double origin = donors[0];
        double span = donors[donors.length - 1] - origin;
        if (!(span / h < WIDEST && h > 1e-100 && h < 1e100)) {
            return null;
        }
        // A step with few digits makes every node exact.
        double unit = Math.scalb(1.0, Math.getExponent(h) - 10);
        double step = unit * Math.floor(h / NODES_PER_BANDWIDTH / unit);
        double low = Math.min(0, points[0] - origin) - MARGIN * h;
        double high = Math.max(span, points[points.length - 1] - origin) + MARGIN * h;
        int most = (int) (0.5 * points.length * donors.length / (points.length + donors.length));
        double[] nodes = new double[most];
        int count = 0;
        double next = Double.NEGATIVE_INFINITY;
        for (double donor : donors) {
            double last = Math.min(high, donor - origin + REACH * h) / step;
            next = Math.max(next, Math.ceil(Math.max(low, donor - origin - REACH * h) / step));
            for (; next <= last; next++) {
                if (count == most) {
                    return null;
                }
                nodes[count++] = next * step;
            }
        }
        return new GaussianGrid(origin, Arrays.copyOf(nodes, count), step, h);
    }

    int size() {
        return nodes.size();
    }

    /**
     * As {@link StripProduct#forEach} with every donor, but that the sink's weights are by node, and its scale is
     * relative to the kernel's peak. {@code atNodes} is room for the strips' sums at the nodes.
     */
    void forEach(
            StripProduct product,
            double[] points,
            Rows donors,
            double[][] strips,
            double[][] atNodes,
            StripProduct.Sink sink) {
        product.forEach(
                half,
                nodes.column(0),
                Rows.of(shifted(donors.column(0))),
                strips,
                StripProduct.ALL_DONORS,
                (node, weights, sums, logScale) -> {
                    double scale = quadratureWeight * StrictMath.exp(logScale + logInverseHeight);
                    for (int strip = 0; strip < strips.length; strip++) {
                        for (int c = 0; c < Strips.WIDTH; c++) {
                            atNodes[strip][node * Strips.WIDTH + c] =
                                    Strips.flushed(scale * sums[strip * Strips.WIDTH + c]);
                        }
                    }
                });
        product.forEach(
                half,
                shifted(points),
                nodes,
                Arrays.copyOf(atNodes, strips.length),
                StripProduct.ALL_DONORS,
                (query, weights, sums, logScale) -> sink.accept(query, weights, sums, logScale + logInverseHeight));
    }

    private double[] shifted(double[] values) {
        double[] shifted = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            shifted[i] = values[i] - origin;
        }
        return shifted;
    }
}
