package org.kernfill.internal.engine.weights;

import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.numeric.Bisection;

/**
 * One continuous term's part in the weights of one query: exp(log) times a polynomial profile, relative to the kernel's
 * peak. Mutable, so each worker has its own. Donors are named by position.
 */
public abstract class TermWeights {
    public final double[] column;
    public double x;

    final int size;

    TermWeights(double[] column, int size) {
        this.column = column;
        this.size = size;
    }

    /** Returns false if no donor can have weight. */
    public abstract boolean setQuery(double query, double bandwidth);

    /** The natural log of the exponential part. Along sorted donors it rises to one peak and then falls. */
    public abstract double log(int donor);

    /** Whether a donor lies at or past the peak. */
    abstract boolean isPastPeak(int donor);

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
