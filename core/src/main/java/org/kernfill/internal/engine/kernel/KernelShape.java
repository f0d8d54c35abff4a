package org.kernfill.internal.engine.kernel;

/** One kernel at one bandwidth, set to one query at a time. Mutable, so each worker has its own. */
public abstract class KernelShape {
    /** The log weight of a donor that does not count. It is finite, so that 0 times it is 0. */
    public static final double NONE = -1e200;

    /** Whether a log weight stands for no weight at all, and not for a tiny one. */
    public static boolean isNone(double logWeight) {
        return logWeight < -1e100;
    }

    /** Returns false if no donor can have weight for this query; the other methods then mean nothing. */
    public abstract boolean setQuery(double x);

    /** Where the weight is largest. Under a kernel of order 2 it falls away on both sides. */
    public abstract double mode();

    /** The log of the weight at the mode. */
    public abstract double logPeak();

    /** The log of a donor's absolute weight, less {@link #logPeak}. */
    public abstract double logRelative(double t);

    public boolean isNegative(double t) {
        return false;
    }
}
