package org.kernfill.internal.kernel;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/** The gamma densities of Chen (2000) and of Chaubey, Laïb and Sen (2010). */
final class GammaKernel extends AsymmetricKernel {
    private static final List<Feature> FEATURES = List.of(Feature.LOG, Feature.VALUE);

    private final Family family;
    private final double epsilon;
    private double power;
    private double scale;

    GammaKernel(Family family, double bandwidth, double epsilon) {
        super(bandwidth);
        this.family = family;
        this.epsilon = epsilon;
    }

    /** The shape less 1. */
    private double power(double x) {
        if (family.isCls()) {
            return 1 / (bandwidth * bandwidth) - 1;
        }
        double ratio = x / bandwidth;
        if (family == Family.GAMMA) {
            return ratio;
        }
        return ratio >= 2 ? ratio - 1 : ratio * ratio / 4;
    }

    private double scale(double x) {
        return family.isCls() ? bandwidth * bandwidth * (x + epsilon) : bandwidth;
    }

    @Override
    public boolean isEmpty(double x) {
        return scale(x) == 0;
    }

    @Override
    public void aim(double x) {
        query = x;
        power = power(x);
        scale = scale(x);
        mode = power < 0 ? scale : power * scale;
        slopes[0] = power;
        slopes[1] = -1 / scale;
    }

    @Override
    public List<Feature> features() {
        return FEATURES;
    }

    @Override
    public double logPeak() {
        if (power < 0) {
            return -1 - LogGamma.value(power + 1) - Math.log(scale);
        }
        return logModeHeight(power) - Math.log(scale);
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
    public double logRelative(double t) {
        return logPower(power, t, mode, t - mode) - (t - mode) / scale;
    }

    @Override
    public Feature statistic() {
        return family.isCls() ? Feature.VALUE : Feature.LOG;
    }

    @Override
    public double tilt(double x) {
        return family.isCls() ? -1 / scale(x) : power(x);
    }

    @Override
    public double tiltSlope(double x) {
        if (family.isCls()) {
            return 1 / (scale(x) * (x + epsilon));
        }
        return family == Family.GAMMA || x >= 2 * bandwidth ? 1 / bandwidth : x / (2 * bandwidth * bandwidth);
    }

    @Override
    public boolean isUnbounded() {
        return family.isCls() && bandwidth > 1;
    }
}
