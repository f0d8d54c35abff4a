package org.kernfill.internal.engine.kernel.asymmetric;

import org.kernfill.internal.numeric.Spread;

/** (2πht³)^(−1/2)·exp(−(t − x)²/(2hx²t)): Scaillet (2004). */
public final class InverseGaussian extends AsymmetricFamily {
    public InverseGaussian() {
        super("inverse-gaussian");
    }

    @Override
    public double standardDeviation(double h, double x) {
        return x * Math.sqrt(h * x);
    }

    @Override
    public double fromGaussian(double width, double x) {
        return width * width / (x * x * x);
    }

    @Override
    public double largestBandwidth(Spread spread) {
        return MOST_DEVIATIONS / spread.mean();
    }

    @Override
    public AsymmetricShape at(double h) {
        return new InverseGaussianShape(h) {
            @Override
            boolean locate(double x) {
                double skew = 1.5 * h * x;
                mode = x / (Math.sqrt(1 + skew * skew) + skew);
                slopes[0] = parameter(x);
                slopes[1] = -0.5 / h;
                slopes[2] = -1.5;
                return x > 0;
            }

            @Override
            double distance(double x, double t) {
                return (t - x) / x;
            }

            @Override
            public Feature statistic() {
                return Feature.VALUE;
            }

            @Override
            public double parameter(double x) {
                return -0.5 / (h * x * x);
            }

            @Override
            public double parameterSlope(double x) {
                return 1 / (h * x * x * x);
            }
        };
    }
}
