package org.kernfill.internal.regression;

import java.util.List;

/** A band by query, as its centre and half-width; NaN where there is none. */
@SuppressWarnings("ArrayRecordComponent") // handed over, never compared
public record Limits(double[] center, double[] halfWidth) {
    /** Counts the queries without a band; {@code noun} says what they are, in the plural. */
    public List<String> warnings(String noun) {
        int unknown = Values.countUnknown(lower());
        return unknown == 0
                ? List.of()
                : List.of("There is no band at " + unknown + " of the " + center.length + " " + noun
                        + ", whose window or cell is empty of observed rows or has too few to show the noise; use wider"
                        + " bandwidths, or merge rare levels.");
    }

    public double[] lower() {
        return shifted(-1);
    }

    public double[] upper() {
        return shifted(1);
    }

    private double[] shifted(double sign) {
        double[] limits = new double[center.length];
        for (int query = 0; query < limits.length; query++) {
            limits[query] = center[query] + sign * halfWidth[query];
        }
        return limits;
    }
}
