package org.kernfill.internal.regression;

/** The natural cubic spline through values at equally spaced knots on [0, 1], held constant beyond the ends. */
final class NaturalSpline {
    private final double[] values;
    /** Second derivatives at the knots, times a sixth of the squared spacing. */
    private final double[] curvature;

    NaturalSpline(double[] values) {
        int last = values.length - 1;
        this.values = values.clone();
        curvature = new double[values.length];
        // The tridiagonal system (1, 4, 1), with no curvature at either end.
        double[] inversePivot = new double[values.length];
        for (int k = 1; k < last; k++) {
            inversePivot[k] = 1 / (4 - inversePivot[k - 1]);
            curvature[k] = (values[k - 1] - 2 * values[k] + values[k + 1] - curvature[k - 1]) * inversePivot[k];
        }
        for (int k = last - 1; k > 0; k--) {
            curvature[k] -= inversePivot[k] * curvature[k + 1];
        }
    }

    double at(double position) {
        int intervals = values.length - 1;
        double scaled = Math.max(0, Math.min(1, position)) * intervals;
        int k = Math.min((int) scaled, intervals - 1);
        double right = scaled - k;
        double left = 1 - right;
        return left * (values[k] + (left * left - 1) * curvature[k])
                + right * (values[k + 1] + (right * right - 1) * curvature[k + 1]);
    }
}
