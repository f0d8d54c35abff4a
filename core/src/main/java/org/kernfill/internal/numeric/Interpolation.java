package org.kernfill.internal.numeric;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Values between knots. A position counts knots from 0, so 2.5 is halfway between the third and the fourth. */
public final class Interpolation {
    private Interpolation() {}

    /** The position of x among at least two rising knots. */
    public static double position(double[] knots, double x) {
        int next = Bisection.firstAbove(knots, 1, knots.length - 1, x);
        return next - 1 + (x - knots[next - 1]) / (knots[next] - knots[next - 1]);
    }

    /** The straight line between the two knots around a position. On a knot it reads no other. */
    public static double linear(IntToDoubleFunction values, double position) {
        int knot = (int) position;
        double share = position - knot;
        double value = values.applyAsDouble(knot);
        return share == 0 ? value : (1 - share) * value + share * values.applyAsDouble(knot + 1);
    }

    /** The natural cubic spline through values at equally spaced knots, as a function of the position. */
    public static DoubleUnaryOperator naturalSpline(double[] values) {
        int last = values.length - 1;
        // A sixth of the second derivatives solves the tridiagonal system (1, 4, 1), with 0 at both ends.
        double[] curvature = new double[values.length];
        double[] inversePivot = new double[values.length];
        for (int k = 1; k < last; k++) {
            inversePivot[k] = 1 / (4 - inversePivot[k - 1]);
            curvature[k] = (values[k - 1] - 2 * values[k] + values[k + 1] - curvature[k - 1]) * inversePivot[k];
        }
        for (int k = last - 1; k > 0; k--) {
            curvature[k] -= inversePivot[k] * curvature[k + 1];
        }
        return position -> {
            int k = Math.min((int) position, last - 1);
            double right = position - k;
            double left = 1 - right;
            return linear(knot -> values[knot], position)
                    - left * right * ((1 + left) * curvature[k] + (1 + right) * curvature[k + 1]);
        };
    }
}
