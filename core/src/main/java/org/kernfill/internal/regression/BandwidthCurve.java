package org.kernfill.internal.regression;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.kernfill.internal.numeric.Interpolation;

/**
 * h(x) = h₀·exp(s(x)), with s a natural cubic spline through equally spaced knots over the covariate's range, held
 * constant outside it and within ±{@link #REACH}. It keeps to the bounds of the recipe and of the kernel.
 */
public final class BandwidthCurve {
    public static final int KNOTS = 10;
    public static final double REACH = Math.log(8);

    private final double global;
    private final double smallest;
    private final double largest;
    private final double low;
    private final double high;
    private final DoubleUnaryOperator logRatio;

    public BandwidthCurve(double global, double smallest, double largest, double low, double high, double[] logRatios) {
        this.global = global;
        this.smallest = smallest;
        this.largest = largest;
        this.low = low;
        this.high = high;
        logRatio = Interpolation.naturalSpline(logRatios);
    }

    double at(double x) {
        return Math.min(largest, Math.max(smallest, global * Math.exp(logRatioAt(x))));
    }

    public double logRatioAt(double x) {
        double position = high > low ? (KNOTS - 1) * Math.max(0, Math.min(1, (x - low) / (high - low))) : 0;
        return Math.max(-REACH, Math.min(REACH, logRatio.applyAsDouble(position)));
    }

    public double[] knots() {
        double[] knots = new double[KNOTS];
        Arrays.setAll(knots, k -> k == KNOTS - 1 ? high : low + (high - low) * k / (KNOTS - 1));
        return knots;
    }

    public double[] knotBandwidths() {
        return Arrays.stream(knots()).map(this::at).toArray();
    }
}
