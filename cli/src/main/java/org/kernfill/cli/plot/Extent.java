package org.kernfill.cli.plot;

/** The least and greatest finite values seen. */
final class Extent {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;

    Extent add(double... values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        return this;
    }

    boolean isEmpty() {
        return low > high;
    }
}
