package org.kernfill.internal.engine.loop;

/** Running sums kept lane by lane, in slots of {@link Loops#WIDTH} doubles. */
public final class Partials {
    private Partials() {}

    public static double[] create(int slots) {
        return new double[slots * Loops.WIDTH];
    }

    /** Totals a slot in a fixed order. */
    public static double total(double[] partials, int slot) {
        int at = slot * Loops.WIDTH;
        double low = (partials[at] + partials[at + 1]) + (partials[at + 2] + partials[at + 3]);
        double high = (partials[at + 4] + partials[at + 5]) + (partials[at + 6] + partials[at + 7]);
        return low + high;
    }

    /** Totals a slot, and clears it. */
    public static double take(double[] partials, int slot) {
        double total = total(partials, slot);
        for (int lane = 0; lane < Loops.WIDTH; lane++) {
            partials[slot * Loops.WIDTH + lane] = 0;
        }
        return total;
    }
}
