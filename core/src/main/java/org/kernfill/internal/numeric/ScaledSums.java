package org.kernfill.internal.numeric;

/** Sums that are held divided by exp(logScale), so that they do not underflow. The first of them is a mass. */
public final class ScaledSums {
    private ScaledSums() {}

    /** Adds {@code other} to {@code sums}, and returns their new log scale. A mass of 0 stands for no sums at all. */
    public static double add(double[] sums, double logScale, double[] other, double otherLogScale) {
        if (other[0] == 0) {
            return logScale;
        }
        double joint = sums[0] == 0 ? otherLogScale : Math.max(logScale, otherLogScale);
        double kept = sums[0] == 0 ? 0 : joint == logScale ? 1 : Math.exp(logScale - joint);
        double added = joint == otherLogScale ? 1 : Math.exp(otherLogScale - joint);
        for (int m = 0; m < sums.length; m++) {
            sums[m] = kept * sums[m] + added * other[m];
        }
        return joint;
    }
}
