package org.kernfill.internal.engine.weights;

import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.kernel.Kernel;

/**
 * The exponential part of one continuous term's weight, relative to the peak, between any two values. It is what bounds
 * and grids are made from; weights of donors come from {@link TermWeights}. For one thread.
 */
public final class TermKernel {
    private final ContinuousFamily family;
    private final WeightForm form;
    private final double bandwidth;
    private final KernelShape shape;
    private final boolean symmetric;
    private final boolean compact;

    public TermKernel(Kernel kernel, WeightForm form, double bandwidth) {
        this.form = form;
        this.bandwidth = bandwidth;
        family = Terms.continuousFamily(kernel);
        shape = family.at(bandwidth);
        symmetric = kernel.isSymmetric();
        compact = kernel.isCompact();
    }

    /** The natural log for a query at x and a donor at t. It falls as either moves away from the other. */
    public double log(double x, double t) {
        if (symmetric) {
            double u = (t - x) / bandwidth;
            return compact ? (Math.abs(t - x) <= bandwidth ? 0 : KernelShape.NONE) : -0.5 * form.power() * u * u;
        }
        return shape.setQuery(form.transposed() ? t : x)
                ? form.power() * shape.logRelative(form.transposed() ? x : t)
                : KernelShape.NONE;
    }

    /** The largest log between any query and any donor of two intervals. */
    public double largestLog(double lowQuery, double highQuery, double lowDonor, double highDonor) {
        if (isBeyond(highQuery, lowDonor) > 0) {
            return log(highQuery, lowDonor);
        }
        return isBeyond(lowQuery, highDonor) < 0 ? log(lowQuery, highDonor) : 0;
    }

    /** The smallest log between the same. */
    public double smallestLog(double lowQuery, double highQuery, double lowDonor, double highDonor) {
        double across = Math.min(log(lowQuery, highDonor), log(highQuery, lowDonor));
        return Math.min(across, Math.min(log(lowQuery, lowDonor), log(highQuery, highDonor)));
    }

    /** Positive if a donor lies above the place where its weight for the query would be largest, and negative below. */
    private double isBeyond(double x, double t) {
        if (symmetric) {
            return t - x;
        }
        double centre = form.transposed() ? t : x;
        // The kernels that have no weight anywhere are those of the smallest centres.
        double mode = shape.setQuery(centre) ? shape.mode() : -1;
        return form.transposed() ? mode - x : t - mode;
    }

    /** The standard deviation of the weights around x. */
    public double width(double x) {
        return family.standardDeviation(bandwidth, x) / Math.sqrt(form.power());
    }
}
