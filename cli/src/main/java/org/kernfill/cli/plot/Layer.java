package org.kernfill.cli.plot;

import java.util.stream.IntStream;

/**
 * One set of marks in a panel. Layers with the same label share a colour and a legend entry across the figure; an empty
 * label stays out of the legend.
 */
public final class Layer {
    /** In the order of drawing, back to front. */
    enum Kind {
        BARS,
        RULE,
        RUG,
        POINTS,
        BAND,
        LINE,
        INTERVALS,
        FOREST;

        /** Whether the limits run along the horizontal axis. */
        boolean isSideways() {
            return this == BARS || this == FOREST;
        }
    }

    final Kind kind;
    final String label;
    final double[] x;
    final double[] y;
    final double[] lower;
    final double[] upper;
    Style style = Style.ESTIMATE;
    String group = "";

    Layer(Kind kind, String label, double[] x, double[] y, double[] lower, double[] upper) {
        this.kind = kind;
        this.label = label;
        this.x = x;
        this.y = y;
        this.lower = lower;
        this.upper = upper;
    }

    /** Says what the marks stand for, if they are not a result. */
    public void as(Style style) {
        this.style = style;
    }

    /** The positions that have a mark. */
    IntStream marked() {
        return IntStream.range(0, x.length).filter(this::isMarked);
    }

    boolean isMarked(int i) {
        return Double.isFinite(x[i] + y[i] + (kind == Kind.BAND ? lower[i] + upper[i] : 0));
    }

    /** The lower limit, or the estimate if that is less or there is no limit. */
    double low(int i) {
        return lower[i] < centre(i) && Double.isFinite(lower[i]) ? lower[i] : centre(i);
    }

    double high(int i) {
        return upper[i] > centre(i) && Double.isFinite(upper[i]) ? upper[i] : centre(i);
    }

    /** Whether an estimate is outside its limits by more than rounding, as it can be if they allow for bias. */
    boolean isWidened() {
        return marked().anyMatch(i -> Math.max(lower[i] - centre(i), centre(i) - upper[i])
                > 1e-9 * Math.max(Math.abs(centre(i)), high(i) - low(i)));
    }

    private double centre(int i) {
        return kind.isSideways() ? x[i] : y[i];
    }
}
