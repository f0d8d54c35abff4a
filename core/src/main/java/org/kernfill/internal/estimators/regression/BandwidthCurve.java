package org.kernfill.internal.estimators.regression;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Interpolation;

/**
 * h(x) = h₀·exp(s(x)), with s a natural cubic spline through equally spaced knots over the covariate's range, held
 * constant outside it and within ±{@link #REACH}. It keeps to the bounds of the recipe and of the kernel.
 */
public final class BandwidthCurve implements BandwidthRule.Variation {
    public static final int KNOTS = 10;
    public static final double REACH = Math.log(8);

    private final int term;
    private final double global;
    private final double smallest;
    private final double largest;
    private final double low;
    private final double high;
    private final double[] logRatios;
    private final DoubleUnaryOperator logRatio;

    public BandwidthCurve(
            int term, double global, double smallest, double largest, double low, double high, double[] logRatios) {
        this.term = term;
        this.global = global;
        this.smallest = smallest;
        this.largest = largest;
        this.low = low;
        this.high = high;
        this.logRatios = logRatios.clone();
        logRatio = Interpolation.naturalSpline(logRatios);
    }

    /** The smallest and the largest bandwidth, and the low and the high end of the covariate. */
    public double[] limits() {
        return new double[] {smallest, largest, low, high};
    }

    /** The spline's value at each knot. */
    public double[] logRatios() {
        return logRatios.clone();
    }

    @Override
    public Bandwidths at(Job job, Bandwidths common, Rows queries, boolean leaveOut) {
        return common.withByQuery(
                term, Arrays.stream(queries.column(term)).map(this::at).toArray());
    }

    private double at(double x) {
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
