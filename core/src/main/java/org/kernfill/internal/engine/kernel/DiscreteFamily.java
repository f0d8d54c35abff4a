package org.kernfill.internal.engine.kernel;

/** A kernel of a factor: the weight of a match, times a step raised to the distance between two levels. */
public abstract class DiscreteFamily extends KernelFamily {
    DiscreteFamily(String name) {
        super(name);
    }

    /** The number of unordered levels; 0 for ordered ones. */
    public abstract int levels();

    public abstract double largestLambda();

    public abstract double match(double lambda);

    public abstract double step(double lambda);

    /** The natural log of {@link #step}, which is {@link KernelShape#NONE} at λ = 0. */
    public final double logStep(double lambda) {
        return Math.max(KernelShape.NONE, Math.log(step(lambda)));
    }

    /** The derivative of the log of {@link #step} in λ. */
    public abstract double logStepSlope(double lambda);

    /** The distance between two levels is the difference of their codes, but at most this. */
    public abstract double largestDistance();

    public final double distance(double x, double t) {
        return Math.min(largestDistance(), Math.abs(t - x));
    }

    @Override
    public final KernelShape at(double lambda) {
        double logStep = logStep(lambda);
        return new KernelShape() {
            private double query;

            @Override
            public boolean setQuery(double x) {
                query = x;
                return true;
            }

            @Override
            public double mode() {
                return query;
            }

            @Override
            public double logPeak() {
                return Math.log(match(lambda));
            }

            @Override
            public double logRelative(double t) {
                return distance(query, t) * logStep;
            }
        };
    }
}
