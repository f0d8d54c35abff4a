package org.kernfill.internal.engine.kernel.asymmetric;

import java.util.List;

/** A density (2πh)^(−1/2)·t^p·exp(−distance(t)²/(2ht)), where p is the third slope. */
abstract class InverseGaussianShape extends AsymmetricShape {
    private static final List<Feature> FEATURES = List.of(Feature.VALUE, Feature.RECIPROCAL, Feature.LOG_OR_ZERO);

    private final double h;
    private double query;
    private double logPeak;

    InverseGaussianShape(double h) {
        this.h = h;
    }

    /** Sets the mode and the slopes; false if the window is empty. */
    abstract boolean locate(double x);

    abstract double distance(double x, double t);

    @Override
    public final boolean setQuery(double x) {
        boolean possible = locate(x);
        query = x;
        logPeak = logDensity(mode);
        return possible && Double.isFinite(mode);
    }

    private double logDensity(double t) {
        double distance = distance(query, t);
        return -0.5 * Math.log(2 * Math.PI * h) + slopes[2] * Math.log(t) - distance * distance / (2 * h * t);
    }

    @Override
    public final List<Feature> features() {
        return FEATURES;
    }

    @Override
    public final double logPeak() {
        return logPeak;
    }

    @Override
    public final double logRelative(double t) {
        return t == 0 ? NONE : Math.max(NONE, logDensity(t) - logPeak);
    }
}
