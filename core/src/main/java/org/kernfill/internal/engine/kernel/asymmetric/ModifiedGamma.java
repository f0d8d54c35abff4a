package org.kernfill.internal.engine.kernel.asymmetric;

/** The gamma density with scale h, and shape x/h for x ≥ 2h, else (x/h)²/4 + 1: Chen (2000). */
public final class ModifiedGamma extends AsymmetricFamily {
    public ModifiedGamma() {
        super("gamma-modified");
    }

    @Override
    public double standardDeviation(double h, double x) {
        return x >= 2 * h ? Math.sqrt(h * x) : Math.sqrt(x * x / 4 + h * h);
    }

    @Override
    public AsymmetricShape at(double h) {
        return new GammaShape() {
            @Override
            double power(double x) {
                double ratio = x / h;
                return ratio >= 2 ? ratio - 1 : ratio * ratio / 4;
            }

            @Override
            double scale(double x) {
                return h;
            }

            @Override
            public double parameterSlope(double x) {
                return x >= 2 * h ? 1 / h : x / (2 * h * h);
            }
        };
    }
}
