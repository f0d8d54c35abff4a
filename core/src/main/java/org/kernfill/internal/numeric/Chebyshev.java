package org.kernfill.internal.numeric;

import java.util.Arrays;

/** Interpolation on [−1, 1] at the roots of a Chebyshev polynomial. Immutable. */
public final class Chebyshev {
    private final double[] nodes;

    /** By degree and node: what turns values at the nodes into the polynomials' coefficients. */
    private final double[][] transform;

    public Chebyshev(int count) {
        nodes = new double[count];
        transform = new double[count][count];
        for (int node = 0; node < count; node++) {
            double angle = Math.PI * (count - node - 0.5) / count;
            nodes[node] = StrictMath.cos(angle);
            for (int degree = 0; degree < count; degree++) {
                transform[degree][node] = (degree == 0 ? 1.0 : 2.0) / count * StrictMath.cos(degree * angle);
            }
        }
    }

    public int count() {
        return nodes.length;
    }

    /** The rising nodes of an interval. */
    public double[] nodes(double low, double high) {
        return Arrays.stream(nodes).map(u -> low + (high - low) * (u + 1) / 2).toArray();
    }

    /** The coefficients of T₀, T₁, … in the polynomial through these values at the nodes. */
    public double[] coefficients(double[] values) {
        double[] coefficients = new double[nodes.length];
        Arrays.setAll(coefficients, degree -> Columns.dot(transform[degree], values));
        return coefficients;
    }

    /** The sum of the last few coefficients' sizes, for values that lie a stride apart. It estimates the error. */
    public double tail(int last, double[] values, int from, int stride) {
        double size = 0;
        for (int degree = nodes.length - last; degree < nodes.length; degree++) {
            double[] shares = transform[degree];
            double coefficient = 0;
            for (int node = 0; node < shares.length; node++) {
                coefficient += shares[node] * values[from + node * stride];
            }
            size += Math.abs(coefficient);
        }
        return size;
    }

    /** Writes what each node's value adds to the polynomial at u. The last coefficient's shares are barycentric weights. */
    public void weights(double u, double[] out) {
        double total = 0;
        for (int node = 0; node < nodes.length; node++) {
            double distance = u - nodes[node];
            // On a node, its own weight drowns the rest.
            out[node] = transform[nodes.length - 1][node] / (distance == 0 ? 1e-100 : distance);
            total += out[node];
        }
        double scale = 1 / total;
        for (int node = 0; node < nodes.length; node++) {
            out[node] *= scale;
        }
    }

    /** Writes T₀(u), T₁(u), … from index {@code at} on. */
    public void polynomials(double u, double[] out, int at) {
        double before = u;
        double value = 1;
        for (int degree = 0; degree < nodes.length; degree++) {
            out[at + degree] = value;
            double next = 2 * u * value - before;
            before = value;
            value = next;
        }
    }

    /** The polynomial with these coefficients at u. */
    public double value(double[] coefficients, double u) {
        double[] polynomials = new double[nodes.length];
        polynomials(u, polynomials, 0);
        return Columns.dot(coefficients, polynomials);
    }
}
