package org.kernfill.internal.estimators.additive;

import org.kernfill.internal.engine.rows.Rows;

/** Gauss–Legendre quadrature for a uniform distribution. */
final class GaussLegendre {
    private static final int NEWTON_STEPS = 5;

    private GaussLegendre() {}

    /** Rising nodes, with weights that sum to 1. */
    static Rows over(double low, double high, int count) {
        double[] nodes = new double[count];
        double[] weights = new double[count];
        for (int node = 0; node < count; node++) {
            double root = -StrictMath.cos(Math.PI * (node + 0.75) / (count + 0.5));
            double slope = 1;
            for (int step = 0; step < NEWTON_STEPS; step++) {
                double previous = 1;
                double value = root;
                for (int degree = 2; degree <= count; degree++) {
                    double next = ((2 * degree - 1) * root * value - (degree - 1) * previous) / degree;
                    previous = value;
                    value = next;
                }
                slope = count * (previous - root * value) / (1 - root * root);
                root -= value / slope;
            }
            nodes[node] = low + (high - low) * (root + 1) / 2;
            weights[node] = 1 / ((1 - root * root) * slope * slope);
        }
        return new Rows(new double[][] {nodes}, weights);
    }
}
