package org.kernfill.cli.plot;

import java.util.Arrays;

/**
 * One set of marks in a panel. Layers with the same label share a colour and a legend entry across the figure; an empty
 * label stays out of the legend.
 */
public final class Layer {
    /** In the order of drawing, back to front. */
    enum Kind {
        BAND,
        BARS,
        RULE,
        RUG,
        POINTS,
        STEPS,
        LINE,
        INTERVALS
    }

    static final int BY_LABEL = -1;
    static final int GREY = -2;

    final Kind kind;
    final String label;
    final double[] x;
    final double[] y;
    final double[] lower;
    final double[] upper;
    int colour = BY_LABEL;
    boolean hollow;
    boolean horizontal;

    Layer(Kind kind, String label, double[] x, double[] y, double[] lower, double[] upper) {
        this.kind = kind;
        this.label = label;
        this.x = x;
        this.y = y;
        this.lower = lower;
        this.upper = upper;
    }

    /** Whether there is anything to see, and so to explain in the legend. */
    boolean hasMarks() {
        double[] values = kind == Kind.BAND ? lower : y.length == 0 ? x : y;
        return Arrays.stream(values).anyMatch(Double::isFinite);
    }

    /** Draws in grey, for data or a comparator behind the estimate. */
    public Layer muted() {
        colour = GREY;
        return this;
    }

    /** Draws in the palette's colour of this index: 0 is blue, 1 vermilion, 2 green. */
    public Layer colour(int index) {
        colour = index;
        return this;
    }

    /** Draws points as rings, as for values that were not observed. */
    public Layer hollow() {
        hollow = true;
        return this;
    }
}
