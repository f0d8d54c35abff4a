package org.kernfill.internal.engine.kernel;

import org.kernfill.internal.numeric.Spread;

/** A kernel of a continuous term, with the facts by which its bandwidth is chosen. */
public abstract class ContinuousFamily extends KernelFamily {
    protected ContinuousFamily(String name) {
        super(name);
    }

    /** The kernel's standard deviation for a query at x; for order 4, that of {@link #order2}. */
    public abstract double standardDeviation(double h, double x);

    /** The bandwidth that smooths as much as a Gaussian one of this width, at an x inside the support. */
    public abstract double fromGaussian(double width, double x);

    /** Where the search ends for a column with this spread. */
    public abstract double largestBandwidth(Spread spread);

    /** The power of h that the kernel's width is proportional to. */
    public abstract double widthPower();

    /** Whether every weight is positive and smooth in h, so that a score has a gradient. */
    public abstract boolean isSmoothInBandwidth();

    /** A bandwidth for a column whose values are all this one. */
    public double bandwidthForConstant(double value) {
        return 1;
    }
}
