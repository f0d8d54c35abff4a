package org.kernfill.internal.engine.kernel;

import org.jspecify.annotations.Nullable;

/** All that is known of one kernel, at any bandwidth h. Immutable. */
public abstract class KernelFamily {
    /** No search goes past a kernel this many standard deviations wide, which smooths its term out. */
    protected static final double MOST_DEVIATIONS = 1000;

    private final String name;

    protected KernelFamily(String name) {
        this.name = name;
    }

    public final String name() {
        return name;
    }

    /** The kernel at one bandwidth. */
    public abstract KernelShape at(double h);

    /** One normalised weight, which may underflow. */
    public double weight(double x, double t, double h) {
        KernelShape shape = at(h);
        return shape.setQuery(x) ? Math.exp(shape.logPeak() + shape.logRelative(t)) : 0;
    }

    /** The words for what a value must be, or null if this one lies in the kernel's support. */
    public @Nullable String supportProblem(double value) {
        return Double.isFinite(value) ? null : "a finite number";
    }

    /** The words for what a bandwidth must be, or null if this one will do. */
    public @Nullable String bandwidthProblem(double h) {
        return h > 0 && Double.isFinite(h) ? null : "the " + name + " kernel needs a positive, finite number";
    }

    /** The kernel of order 2 that one of order 4 is built on; any other kernel is its own. */
    public KernelFamily order2() {
        return this;
    }

    /** Whether a donor at 0 has infinite weight. */
    public boolean isUnbounded(double h) {
        return false;
    }

    /** The name with any parameter, which tells this kernel from all others. */
    @Override
    public String toString() {
        return name;
    }
}
