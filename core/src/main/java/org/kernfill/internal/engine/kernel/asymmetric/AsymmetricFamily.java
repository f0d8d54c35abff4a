package org.kernfill.internal.engine.kernel.asymmetric;

import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.numeric.Spread;

/** A density in t ≥ 0 whose parameters depend on x. Unless a kernel says otherwise, its variance is about h·x. */
public abstract class AsymmetricFamily extends ContinuousFamily {
    AsymmetricFamily(String name) {
        super(name);
    }

    @Override
    public abstract AsymmetricShape at(double h);

    @Override
    public @Nullable String supportProblem(double value) {
        return Double.isFinite(value) && value < 0 ? "a value of 0 or more" : super.supportProblem(value);
    }

    @Override
    public double fromGaussian(double width, double x) {
        return width * width / x;
    }

    @Override
    public double largestBandwidth(Spread spread) {
        return MOST_DEVIATIONS * Math.max(spread.deviation(), spread.mean());
    }

    @Override
    public double widthPower() {
        return 0.5;
    }

    @Override
    public boolean isSmoothInBandwidth() {
        return true;
    }
}
