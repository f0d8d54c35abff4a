package org.kernfill.internal.kernel;

import java.util.List;

/**
 * An asymmetric kernel at one bandwidth, aimed at one query at a time.
 *
 * <p>Its log weight is written around the mode m as logPeak + Σ slope·(feature(t) − feature(m)). Each such kernel is
 * also an exponential family: query and donor meet only in the product tilt(x)·statistic(t).
 */
public abstract class AsymmetricKernel {
    final double bandwidth;
    final double[] slopes = new double[3];
    double query;
    double mode;

    AsymmetricKernel(double bandwidth) {
        this.bandwidth = bandwidth;
    }

    /** Creates the kernel; only the CLS kernels use {@code epsilon}. */
    public static AsymmetricKernel of(Family family, double bandwidth, double epsilon) {
        return switch (family) {
            case INVERSE_GAUSSIAN -> new InverseGaussianKernel(bandwidth, false);
            case RECIPROCAL_INVERSE_GAUSSIAN -> new InverseGaussianKernel(bandwidth, true);
            case BETA -> new BetaKernel(bandwidth);
            default -> new GammaKernel(family, bandwidth, epsilon);
        };
    }

    /** Whether no donor at all has weight for this query. */
    public abstract boolean isEmpty(double x);

    /** Turns the kernel to a query whose window is not empty. */
    public abstract void aim(double x);

    public abstract List<Feature> features();

    public abstract double logPeak();

    /** The log weight less {@link #logPeak}, free of cancellation. */
    public abstract double logRelative(double t);

    public abstract Feature statistic();

    public abstract double tilt(double x);

    /** The derivative of {@link #tilt}. */
    public abstract double tiltSlope(double x);

    /** Whether the weight has no upper bound, so that {@link #mode} is only a point of reference. */
    public boolean isUnbounded() {
        return false;
    }

    public final double mode() {
        return mode;
    }

    public final double slope(int feature) {
        return slopes[feature];
    }

    /** The value power·log(t/reference), with 0·log 0 = 0, accurate for t near the reference. */
    static double logPower(double power, double t, double reference, double difference) {
        if (power == 0) {
            return 0;
        }
        if (t == 0) {
            return power > 0 ? Feature.NONE : Double.POSITIVE_INFINITY;
        }
        double relative = difference / reference;
        return power * (Math.abs(relative) < 0.5 ? Math.log1p(relative) : Math.log(t) - Math.log(reference));
    }
}
