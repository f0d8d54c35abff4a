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
