package org.kernfill.internal.engine.kernel.asymmetric;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.numeric.Spread;

/** The beta density with parameters x/h + 1 and (1 − x)/h + 1, on [0, 1]. */
public final class Beta extends AsymmetricFamily {
    private static final List<Feature> FEATURES = List.of(Feature.LOG, Feature.LOG_COMPLEMENT);

    public Beta() {
        super("beta");
    }

    @Override
    public @Nullable String supportProblem(double value) {
        return Double.isFinite(value) && (value < 0 || value > 1) ? "a value from 0 to 1" : super.supportProblem(value);
    }

    @Override
    public double standardDeviation(double h, double x) {
        return Math.sqrt(h * (x + h) * (1 - x + h) / (1 + 3 * h)) / (1 + 2 * h);
    }

    @Override
    public double fromGaussian(double width, double x) {
        return width * width / (x * (1 - x));
    }

    @Override
    public double largestBandwidth(Spread spread) {
        return MOST_DEVIATIONS;
    }

    @Override
    public AsymmetricShape at(double h) {
        return new AsymmetricShape() {
            @Override
            public boolean setQuery(double x) {
                mode = x;
                slopes[0] = x / h;
                slopes[1] = (1 - x) / h;
                return true;
            }

            @Override
            public List<Feature> features() {
                return FEATURES;
            }

            @Override
            public double logPeak() {
                return Math.log1p(1 / h)
                        + GammaShape.logModeHeight(slopes[0])
                        + GammaShape.logModeHeight(slopes[1])
                        - GammaShape.logModeHeight(1 / h);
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
            public double parameter(double x) {
                return x / h;
            }

            @Override
            public double parameterSlope(double x) {
                return 1 / h;
            }
        };
    }
}
