package org.kernfill.internal.engine.kernel;

import org.jspecify.annotations.Nullable;

/** 1 − λ on a match and λ/(c − 1) otherwise, for c levels: Aitchison and Aitken (1976). */
public final class UnorderedFactor extends DiscreteFamily {
    private final int levels;

    public UnorderedFactor(int levels) {
        super("factor");
        this.levels = levels;
    }

    @Override
    public double weight(double x, double t, double lambda) {
        return levels == 1 || x == t ? match(lambda) : lambda / (levels - 1);
    }

    @Override
    public int levels() {
        return levels;
    }

    @Override
    public double largestLambda() {
        return (levels - 1.0) / levels;
    }

    @Override
    public double match(double lambda) {
        return levels == 1 ? 1 : 1 - lambda;
    }

    @Override
    public double step(double lambda) {
        return levels == 1 ? 1 : Math.min(1, lambda / ((levels - 1) * (1 - lambda)));
    }

    @Override
    public double logStepSlope(double lambda) {
        return 1 / (lambda * (1 - lambda));
    }

    @Override
    public double largestDistance() {
        return 1;
    }

    @Override
    public @Nullable String bandwidthProblem(double lambda) {
        // The slack admits a bound such as 2/3 that was rounded up in print.
        return lambda >= 0 && lambda <= (levels > 1 ? largestLambda() + 1e-9 : 1)
                ? null
                : "a factor with " + levels + " levels needs a value from 0 to " + (levels > 1 ? largestLambda() : 1.0);
    }

    @Override
    public String toString() {
        return "factor(" + levels + ")";
    }
}
