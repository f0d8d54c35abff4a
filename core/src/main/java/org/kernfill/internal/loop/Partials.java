package org.kernfill.internal.loop;

/** Running sums kept lane by lane, in slots of {@link Loops#WIDTH} doubles. */
public final class Partials {
    private Partials() {}

    public static double[] create(int slots) {
        return new double[slots * Loops.WIDTH];
    }

    /** Totals a slot in a fixed order, and clears it. */
    public static double take(double[] partials, int slot) {
        int at = slot * Loops.WIDTH;
        double low = (partials[at] + partials[at + 1]) + (partials[at + 2] + partials[at + 3]);
        double high = (partials[at + 4] + partials[at + 5]) + (partials[at + 6] + partials[at + 7]);
        for (int lane = 0; lane < Loops.WIDTH; lane++) {
            partials[at + lane] = 0;
        }
        return low + high;
    }
}
