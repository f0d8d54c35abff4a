package org.kernfill.internal.missing;

/** Binary search in values that never fall. */
final class Ascending {
    private Ascending() {}

    /** The first position in [from, to) whose value exceeds the target, or {@code to}. */
    static int firstAbove(double[] values, int from, int to, double target) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] > target) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
