package org.kernfill.internal.engine.kernel.asymmetric;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/** A gamma density whose shape and scale depend on the query. Unless overridden, only the shape does. */
abstract class GammaShape extends AsymmetricShape {
    private static final List<Feature> FEATURES = List.of(Feature.LOG, Feature.VALUE);

    private double power;
    private double scale;

    /** The shape less 1. */
    abstract double power(double x);

    abstract double scale(double x);

    @Override
    public final boolean setQuery(double x) {
        power = power(x);
        scale = scale(x);
        mode = power < 0 ? scale : power * scale;
        slopes[0] = power;
        slopes[1] = -1 / scale;
        return scale != 0 && Double.isFinite(mode);
    }

    @Override
    public final List<Feature> features() {
        return FEATURES;
    }

    @Override
    public final double logPeak() {
        return (power < 0 ? -1 - LogGamma.value(power + 1) : logModeHeight(power)) - Math.log(scale);
    }

    /** The value p·log p − p − log Γ(p + 1); for large p by Stirling's series, since its terms then cancel. */
    static double logModeHeight(double p) {
        if (p < 30) {
            return p == 0 ? 0 : p * Math.log(p) - p - LogGamma.value(p + 1);
        }
        double r = 1 / (p * p);
        return -0.5 * Math.log(2 * Math.PI * p) - (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / p;
    }

    @Override
    public final double logRelative(double t) {
        return logPower(power, t, mode, t - mode) - (t - mode) / scale;
    }

    @Override
    public Feature statistic() {
        return Feature.LOG;
    }

    @Override
    public double parameter(double x) {
        return power(x);
    }
}
