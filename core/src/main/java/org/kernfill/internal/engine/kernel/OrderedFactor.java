package org.kernfill.internal.engine.kernel;

import org.jspecify.annotations.Nullable;

/** λ^d, with d the difference of two numeric labels: Li and Racine (2007). */
public final class OrderedFactor extends DiscreteFamily {
    public OrderedFactor() {
        super("ordered");
    }

    @Override
    public double weight(double x, double t, double lambda) {
        return Math.pow(lambda, distance(x, t));
    }

    @Override
    public int levels() {
        return 0;
    }

    @Override
    public double largestLambda() {
        return 1;
    }

    @Override
    public double match(double lambda) {
        return 1;
    }

    @Override
    public double step(double lambda) {
        return lambda;
    }

    @Override
    public double logStepSlope(double lambda) {
        return 1 / lambda;
    }

    @Override
    public double largestDistance() {
        return Double.MAX_VALUE;
    }

    @Override
    public @Nullable String bandwidthProblem(double lambda) {
        return lambda >= 0 && lambda <= 1 ? null : "an ordered factor needs a value from 0 to 1.0";
    }
}
