package org.kernfill.internal.numeric;

import java.util.Arrays;

/** Wilson's (1927) interval for a share, which stays within [0, 1] and has width even if no event was seen. */
public record Wilson(double lower, double upper) {
    /** The events added at the typical weight, which decide the variance where few were seen. */
    private static final double ADDED_EVENTS = 2;

    public static boolean isBinary(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
    }

    private static Wilson ofRows(double share, double rows, double critical) {
        double p = Math.max(0, Math.min(1, share));
        double added = critical * critical / rows;
        double centre = (p + added / 2) / (1 + added);
        double reach = Math.sqrt(added * (p * (1 - p) + added / 4)) / (1 + added);
        return new Wilson(p == 0 ? 0 : Math.max(0, centre - reach), p == 1 ? 1 : Math.min(1, centre + reach));
    }

    /** For as many rows as give this standard error; where events are few, for the effective number observed. */
    public static Wilson of(double share, double error, double observed, double critical) {
        double added = ADDED_EVENTS / observed;
        return ofRows(share, (Math.max(0, share * (1 - share)) + added) / (error * error + added / observed), critical);
    }
}
