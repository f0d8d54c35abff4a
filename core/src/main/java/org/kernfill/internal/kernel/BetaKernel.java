package org.kernfill.internal.kernel;

import java.util.List;

/** The beta density as a kernel on [0, 1]. */
final class BetaKernel extends AsymmetricKernel {
    private static final List<Feature> FEATURES = List.of(Feature.LOG, Feature.LOG_COMPLEMENT);

    BetaKernel(double bandwidth) {
        super(bandwidth);
    }

    @Override
    public boolean isEmpty(double x) {
        return false;
    }

    @Override
    public void aim(double x) {
        query = x;
        mode = x;
        slopes[0] = x / bandwidth;
        slopes[1] = (1 - x) / bandwidth;
    }

    @Override
    public List<Feature> features() {
        return FEATURES;
    }

    @Override
    public double logPeak() {
        double total = 1 / bandwidth;
        return Math.log1p(total)
                + GammaKernel.logModeHeight(slopes[0])
                + GammaKernel.logModeHeight(slopes[1])
                - GammaKernel.logModeHeight(total);
    }

    @Override
    public double logRelative(double t) {
        return logPower(slopes[0], t, mode, t - mode) + logPower(slopes[1], 1 - t, 1 - mode, mode - t);
    }

    @Override
    public Feature statistic() {
        return Feature.LOGIT;
    }

    @Override
    public double tilt(double x) {
        return x / bandwidth;
    }

    @Override
    public double tiltSlope(double x) {
        return 1 / bandwidth;
    }
}
