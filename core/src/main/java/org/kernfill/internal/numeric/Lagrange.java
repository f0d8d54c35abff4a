package org.kernfill.internal.numeric;

import java.util.Arrays;

/** The polynomials that are 1 at one of some rising nodes and 0 at the others. For one thread. */
public final class Lagrange {
    private final double[] nodes;
    private final double perLength;
    private final double[] normalisers;
    private final double[] values;

    /** The nodes are all different, or all equal; then the first polynomial is 1 and the rest are 0. */
    public Lagrange(double[] nodes) {
        this.nodes = nodes;
        perLength = 1 / (nodes[nodes.length - 1] - nodes[0]);
        values = new double[nodes.length];
        normalisers = Columns.ones(nodes.length);
        double[] own = new double[nodes.length];
        Arrays.setAll(own, node -> 1 / at(nodes[node])[node]);
        System.arraycopy(own, 0, normalisers, 0, own.length);
    }

    /** Each polynomial's value at x. The array is reused. */
    public double[] at(double x) {
        if (Double.isInfinite(perLength)) {
            values[0] = 1;
            return values;
        }
        double before = 1;
        for (int node = 0; node < nodes.length; node++) {
            values[node] = before * normalisers[node];
            before *= (x - nodes[node]) * perLength;
        }
        double after = 1;
        for (int node = nodes.length - 1; node >= 0; node--) {
            values[node] *= after;
            after *= (x - nodes[node]) * perLength;
        }
        return values;
    }
}
