package org.kernfill.internal.engine.kernel.asymmetric;

import org.kernfill.internal.numeric.Spread;

/** (2πht)^(−1/2)·exp(−(t − x + h)²/(2ht)): Scaillet (2004). */
public final class ReciprocalInverseGaussian extends AsymmetricFamily {
    public ReciprocalInverseGaussian() {
        super("reciprocal-inverse-gaussian");
    }

    @Override
    public double standardDeviation(double h, double x) {
        return Math.sqrt(h * (Math.max(x, h) + h));
    }

    @Override
    public double largestBandwidth(Spread spread) {
        return spread.mean();
    }

    @Override
    public double bandwidthForConstant(double value) {
        return value > 0 ? value / 2 : 1;
    }

    /** A query's window turns empty as h passes it. */
    @Override
    public boolean isSmoothInBandwidth() {
        return false;
    }

    @Override
    public AsymmetricShape at(double h) {
        return new InverseGaussianShape(h) {
            @Override
            boolean locate(double x) {
                double centre = x - h;
                mode = 2 * centre * centre / (h + Math.sqrt(h * h + 4 * centre * centre));
                slopes[0] = -0.5 / h;
                slopes[1] = parameter(x);
                slopes[2] = -0.5;
                return x > h;
            }

            @Override
            double distance(double x, double t) {
                return t - x + h;
            }

            @Override
            public Feature statistic() {
                return Feature.RECIPROCAL;
            }

            @Override
            public double parameter(double x) {
                return -0.5 * (x - h) * (x - h) / h;
            }

            @Override
            public double parameterSlope(double x) {
                return -(x - h) / h;
            }
        };
    }
}
