package org.kernfill.internal.engine.weights;

import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.kernel.asymmetric.AsymmetricFamily;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.OrderedDonors;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.kernel.Kernel;

/**
 * One continuous term's part in the weights of one query: exp(log) times a polynomial profile, relative to the kernel's
 * peak. It gives the log at any value and bounds on it, from which trees and grids are made. Once it has met some
 * donors, it also gives theirs, by position. Mutable, so each worker has its own.
 */
public abstract class TermWeights {
    public double x;
    public double bandwidth = Double.NaN;

    /** The donors' values, and how many there are. */
    public double[] column = {};

    int size;

    /** The power that the kernel is raised to. */
    final int power;

    private final ContinuousFamily family;

    TermWeights(ContinuousFamily family, int power) {
        this.family = family;
        this.power = power;
    }

    /** Weights that meet no donors, for their exponential part. */
    public static TermWeights of(Kernel kernel, WeightForm form, double bandwidth) {
        TermWeights weights;
        if (Terms.family(kernel) instanceof AsymmetricFamily family) {
            weights = form.transposed() ? new TransposedWeights(family) : new AsymmetricWeights(family, form.power());
        } else {
            SymmetricFamily family = (SymmetricFamily) Terms.family(kernel);
            weights = new SymmetricWeights(family, family.profile(), form.power());
        }
        weights.setQuery(0, bandwidth);
        return weights;
    }

    void meet(OrderedDonors donors, int term) {
        column = donors.column(term);
        size = donors.size;
    }

    /** Returns false if no donor can have weight. */
    public abstract boolean setQuery(double query, double h);

    /** The natural log of the exponential part at t, which lies this far from the query; t may lack some of its digits. */
    public abstract double logAt(double t, double distance);

    /** Positive if t lies past the peak of the weights, and negative if it lies before. */
    abstract double side(double t);

    /** The log of a donor. Along sorted donors it rises to one peak and then falls. */
    public double log(int donor) {
        return logAt(column[donor], column[donor] - x);
    }

    /** Writes in + log₂ of the donors' exponential parts. Gaussian terms take theirs all at once, in a {@link BlockWeights}. */
    void addLogs(Loops loops, double[] in, double[] out, int count, int from) {
        for (int j = 0; j < count; j++) {
            out[j] = in[j] + log(from + j) * Exp2.PER_NAT;
        }
    }

    /** Whether a donor lies at or past the peak. */
    boolean isPastPeak(int donor) {
        return side(column[donor]) >= 0;
    }

    /** Turns to another query, and gives its log at t. */
    public final double log(double query, double t) {
        return setQuery(query, bandwidth) ? logAt(t, t - query) : KernelShape.NONE;
    }

    /** The largest log between any query and any donor of two intervals. It moves the query within its own. */
    public final double largestLog(double lowQuery, double highQuery, double lowDonor, double highDonor) {
        // The kernels that have no weight anywhere are those of the smallest queries.
        if (!setQuery(highQuery, bandwidth)) {
            return KernelShape.NONE;
        }
        if (side(lowDonor) > 0) {
            return logAt(lowDonor, lowDonor - x);
        }
        return setQuery(lowQuery, bandwidth) && side(highDonor) < 0 ? logAt(highDonor, highDonor - x) : 0;
    }

    /** The smallest log between the same. */
    public final double smallestLog(double lowQuery, double highQuery, double lowDonor, double highDonor) {
        double ofLow = Math.min(log(lowQuery, lowDonor), log(lowQuery, highDonor));
        return Math.min(ofLow, Math.min(log(highQuery, lowDonor), log(highQuery, highDonor)));
    }

    /** The standard deviation of the weights of a query. */
    public final double width(double query) {
        return family.standardDeviation(bandwidth, query) / Math.sqrt(power);
    }

    /** Whether the weights have no singularity, such as an end of their support, this near to a range. */
    public final boolean isClear(double low, double high, double margin) {
        return family.supportProblem(low - margin) == null && family.supportProblem(high + margin) == null;
    }

    /** The statistic s in the exponent's one mixed term, parameter(x)·s(t), by donor. */
    public abstract double[] statistic();

    /** The value parameter(to) − parameter(from). */
    public abstract double parameterBetween(double from, double to);

    /** About the squared distance between two queries in kernel widths. */
    public abstract double spread(double low, double high);

    /** The polynomial part, or null if there is none. */
    public @Nullable Profile profile() {
        return null;
    }

    /** A bound on the absolute value of the polynomial part, for donors within this distance. */
    public double largestProfile(double distance) {
        return 1;
    }

    /** The first of the sorted donors with t − centre ≥ distance. */
    public final int firstAtLeast(double centre, double distance) {
        return Bisection.first(0, size, donor -> column[donor] - centre >= distance);
    }

    /** The first of the sorted donors at or past the peak. */
    public final int peak() {
        return Bisection.first(0, size, this::isPastPeak);
    }

    /** Whether a donor lies before those whose log is at least −cutoff. */
    boolean precedesWindow(int donor, double cutoff) {
        return !isPastPeak(donor) && !(log(donor) >= -cutoff);
    }

    /** Whether a donor lies after those whose log is at least −cutoff. */
    boolean followsWindow(int donor, double cutoff) {
        return isPastPeak(donor) && log(donor) < -cutoff;
    }

    /** The first of the sorted donors whose log is at least −cutoff; the peak if there is none below it. */
    public final int windowStart(double cutoff) {
        return Bisection.first(0, size, donor -> !precedesWindow(donor, cutoff));
    }

    /** The first of the sorted donors from the peak on whose log is below −cutoff. */
    public final int windowEnd(double cutoff) {
        return Bisection.first(0, size, donor -> followsWindow(donor, cutoff));
    }

    /** The lesser of {@code start} and {@link #windowStart}. It is quick where a nearby query gave that start. */
    public final int widenStart(int start, double cutoff) {
        return start - Bisection.firstNear(0, start, back -> precedesWindow(start - 1 - back, cutoff));
    }

    /** The greater of {@code end} and {@link #windowEnd}. */
    public final int widenEnd(int end, double cutoff) {
        return Bisection.firstNear(end, size, donor -> followsWindow(donor, cutoff));
    }
}
