package org.kernfill.internal.engine.kernel.asymmetric;

import org.kernfill.internal.numeric.Spread;

/** The gamma density with shape 1/v² and scale v²(x + ε), where v is the bandwidth: Chaubey, Laïb and Sen (2010). */
public final class ClsGamma extends AsymmetricFamily {
    private final double epsilon;

    /** NaN stands for ε = v². */
    public ClsGamma(double epsilon) {
        super(epsilon == 0 ? "gamma-cls0" : "gamma-cls");
        this.epsilon = epsilon;
    }

    private double epsilon(double v) {
        return Double.isNaN(epsilon) ? v * v : epsilon;
    }

    @Override
    public boolean isUnbounded(double v) {
        return v > 1;
    }

    @Override
    public double standardDeviation(double v, double x) {
        return v * (x + epsilon(v));
    }

    @Override
    public double fromGaussian(double width, double x) {
        return width / x;
    }

    @Override
    public double largestBandwidth(Spread spread) {
        return spread.lowest() == 0 ? 1 : MOST_DEVIATIONS;
    }

    @Override
    public double widthPower() {
        return 1;
    }

    @Override
    public AsymmetricShape at(double v) {
        double shift = epsilon(v);
        return new GammaShape() {
            @Override
            double power(double x) {
                return 1 / (v * v) - 1;
            }

            @Override
            double scale(double x) {
                return v * v * (x + shift);
            }

            @Override
            public Feature statistic() {
                return Feature.VALUE;
            }

            @Override
            public double parameter(double x) {
                return -1 / scale(x);
            }

            @Override
            public double parameterSlope(double x) {
                return 1 / (scale(x) * (x + shift));
            }
        };
    }

    @Override
    public String toString() {
        return epsilon > 0 ? name() + "(" + epsilon + ")" : name();
    }
}
