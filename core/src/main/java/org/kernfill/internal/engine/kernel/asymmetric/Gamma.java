package org.kernfill.internal.engine.kernel.asymmetric;

/** The gamma density with shape x/h + 1 and scale h: Chen (2000). */
public final class Gamma extends AsymmetricFamily {
    public Gamma() {
        super("gamma");
    }

    @Override
    public double standardDeviation(double h, double x) {
        return Math.sqrt(h * (x + h));
    }

    @Override
    public AsymmetricShape at(double h) {
        return new GammaShape() {
            @Override
            double power(double x) {
                return x / h;
            }

            @Override
            double scale(double x) {
                return h;
            }

            @Override
            public double parameterSlope(double x) {
                return 1 / h;
            }
        };
    }
}
