package org.kernfill.internal.sums;

import org.jspecify.annotations.Nullable;
import org.kernfill.internal.kernel.Profile;
import org.kernfill.internal.loop.Loops;

/**
 * One continuous term's part in the weights of one query: exp(log) times a polynomial profile, relative to the kernel's
 * peak. Mutable, so each worker has its own. Donors are named by position.
 */
abstract class Factor {
    final double[] column;
    final int size;
    double x;

    Factor(double[] column, int size) {
        this.column = column;
        this.size = size;
    }

    /** Turns to a query; false if no donor can have weight. */
    abstract boolean aim(double query);

    /** The natural log of the exponential part. Along sorted donors it rises to one peak and then falls. */
    abstract double log(int donor);

    /** Writes in + log₂ of the exponential part. */
    abstract void addLogs(Loops loops, double[] in, double[] out, int count, int from);

    /** The first of the sorted donors at or past the peak. */
    abstract int peak();

    /** The statistic s in the exponent's one mixed term, tilt(x)·s(t), by donor. */
    abstract double[] statistic();

    /** The value tilt(to) − tilt(from). */
    abstract double tiltBetween(double from, double to);

    /** About the squared distance between two queries in kernel widths. */
    abstract double spread(double low, double high);

    /** The polynomial part, or null if there is none. */
    @Nullable
    Profile profile() {
        return null;
    }

    /** The first of the sorted donors with t − centre ≥ distance. */
    final int firstAtLeast(double centre, double distance) {
        return firstAtLeast(column, size, centre, distance);
    }

    static int firstAtLeast(double[] sorted, int size, double centre, double distance) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] - centre >= distance) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The first of the sorted donors whose log is at least −depth; the peak if there is none below it. */
    int windowStart(double depth) {
        int low = 0;
        int high = peak();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (log(middle) >= -depth) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The first of the sorted donors from the peak on whose log is below −depth. */
    int windowEnd(double depth) {
        int low = peak();
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (log(middle) < -depth) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
