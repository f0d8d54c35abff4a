package org.kernfill.internal.kernel;

import java.util.List;

/** The inverse Gaussian density and its reciprocal, as kernels (Scaillet 2004). */
final class InverseGaussianKernel extends AsymmetricKernel {
    private static final List<Feature> FEATURES = List.of(Feature.VALUE, Feature.RECIPROCAL, Feature.LOG_OR_ZERO);

    private final boolean reciprocal;
    private double logPeak;

    InverseGaussianKernel(double bandwidth, boolean reciprocal) {
        super(bandwidth);
        this.reciprocal = reciprocal;
    }

    @Override
    public boolean isEmpty(double x) {
        return x <= (reciprocal ? bandwidth : 0);
    }

    @Override
    public void aim(double x) {
        query = x;
        if (reciprocal) {
            double centre = x - bandwidth;
            mode = 2 * centre * centre / (bandwidth + Math.sqrt(bandwidth * bandwidth + 4 * centre * centre));
            slopes[0] = -0.5 / bandwidth;
            slopes[1] = tilt(x);
            slopes[2] = -0.5;
        } else {
            double skew = 1.5 * bandwidth * x;
            mode = x / (Math.sqrt(1 + skew * skew) + skew);
            slopes[0] = tilt(x);
            slopes[1] = -0.5 / bandwidth;
            slopes[2] = -1.5;
        }
        logPeak = logDensity(mode);
    }

    private double logDensity(double t) {
        double distance = reciprocal ? t - query + bandwidth : (t - query) / query;
        return -0.5 * Math.log(2 * Math.PI * bandwidth)
                + slopes[2] * Math.log(t)
                - distance * distance / (2 * bandwidth * t);
    }

    @Override
    public List<Feature> features() {
        return FEATURES;
    }

    @Override
    public double logPeak() {
        return logPeak;
    }

    @Override
    public double logRelative(double t) {
        return t == 0 ? Feature.NONE : Math.max(Feature.NONE, logDensity(t) - logPeak);
    }

    @Override
    public Feature statistic() {
        return reciprocal ? Feature.RECIPROCAL : Feature.VALUE;
    }

    @Override
    public double tilt(double x) {
        return reciprocal ? -0.5 * (x - bandwidth) * (x - bandwidth) / bandwidth : -0.5 / (bandwidth * x * x);
    }

    @Override
    public double tiltSlope(double x) {
        return reciprocal ? -(x - bandwidth) / bandwidth : 1 / (bandwidth * x * x * x);
    }
}
