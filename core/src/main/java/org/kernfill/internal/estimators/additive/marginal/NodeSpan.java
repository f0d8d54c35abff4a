package org.kernfill.internal.estimators.additive.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.numeric.Bisection;

/**
 * A run of one term's distinct values, with the nodes that stand for them: the values themselves if they are few, and
 * Chebyshev nodes otherwise. Distances are in bandwidths from the span's centre, so a large offset costs no digits.
 * Thread-safe.
 */
final class NodeSpan {
    /** In bandwidths: the widest span on which the nodes can follow a Gaussian. */
    private static final double WIDEST = 4;

    /** In bandwidths: over a wider span the weights of one donor would span more than a double can hold. */
    private static final double WIDEST_OF_FEW = 24;

    final int from;
    final int to;
    final double centre;
    final double halfWidth;

    private final double[] values;
    private final double bandwidth;
    private final Resolution resolution;
    private List<NodeSpan> halves = List.of();
    private double[] masses = {};

    /** All of these rising values. */
    NodeSpan(double[] values, double bandwidth, Resolution resolution) {
        this(values, 0, values.length, bandwidth, resolution);
    }

    private NodeSpan(double[] values, int from, int to, double bandwidth, Resolution resolution) {
        this.values = values;
        this.from = from;
        this.to = to;
        this.bandwidth = bandwidth;
        this.resolution = resolution;
        centre = values[from] + (values[to - 1] - values[from]) / 2;
        halfWidth = Math.max(offset(to - 1), -offset(from));
    }

    NodeSpan only(int index) {
        return new NodeSpan(values, index, index + 1, bandwidth, resolution);
    }

    boolean covers(double value) {
        return values[from] <= value && value <= values[to - 1];
    }

    boolean interpolates() {
        return to - from > resolution.nodes.length;
    }

    boolean isTooWide() {
        return 2 * halfWidth > (interpolates() ? WIDEST : WIDEST_OF_FEW);
    }

    double offset(int index) {
        return (values[index] - centre) / bandwidth;
    }

    int nodeCount() {
        return Math.min(to - from, resolution.nodes.length);
    }

    double node(int node) {
        return interpolates() ? halfWidth * resolution.nodes[node] : offset(from + node);
    }

    /** Writes the weights that take a function from the nodes to one of the values. */
    void weights(int index, double[] out) {
        if (interpolates()) {
            resolution.basis.weights(offset(index) / Math.max(halfWidth, Double.MIN_VALUE), out);
        } else {
            Arrays.fill(out, 0);
            out[index - from] = 1;
        }
    }

    /** The values' masses moved onto the nodes, where some can be negative. Every call must pass the same masses. */
    synchronized double[] atNodes(double[] byValue) {
        if (masses.length == 0) {
            masses = new double[nodeCount()];
            double[] weights = new double[masses.length];
            for (int index = from; index < to; index++) {
                weights(index, weights);
                for (int node = 0; node < masses.length; node++) {
                    masses[node] += byValue[index] * weights[node];
                }
            }
        }
        return masses;
    }

    /** Needs two values or more. A wide span is cut so that its last pieces are nearly as wide as they may be. */
    synchronized List<NodeSpan> halves() {
        if (halves.isEmpty()) {
            double pieces = Math.max(2, Math.ceil(2 * halfWidth / WIDEST));
            double share = Math.floor(pieces / 2) / pieces;
            double width = values[to - 1] - values[from];
            int cut = Bisection.first(from + 1, to - 1, index -> values[index] - values[from] > share * width);
            halves = List.of(
                    new NodeSpan(values, from, cut, bandwidth, resolution),
                    new NodeSpan(values, cut, to, bandwidth, resolution));
        }
        return halves;
    }

    /** Halves this span until no piece of more than so many values is too wide. */
    List<NodeSpan> pieces(int most) {
        if (to - from <= most || !isTooWide()) {
            return List.of(this);
        }
        List<NodeSpan> pieces = new ArrayList<>();
        halves().forEach(half -> pieces.addAll(half.pieces(most)));
        return pieces;
    }
}
