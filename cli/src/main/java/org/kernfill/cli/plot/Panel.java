package org.kernfill.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.cli.plot.Layer.Kind;

/** One pair of axes and its layers. NaN leaves a gap, and any number of points may be given. */
public final class Panel {
    final String title;
    final List<Layer> layers = new ArrayList<>();
    private final Axis xAxis;
    private final Axis yAxis;

    Panel(String title, Axis xAxis, Axis yAxis) {
        this.title = title;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
    }

    /** The horizontal axis. */
    public Axis xAxis() {
        return xAxis;
    }

    /** The vertical axis. */
    public Axis yAxis() {
        return yAxis;
    }

    /** Adds a scatter. */
    public Layer points(String label, double[] x, double[] y) {
        return add(Kind.POINTS, label, x, y, y, y);
    }

    /** Adds a curve through points in increasing x. */
    public Layer line(String label, double[] x, double[] y) {
        return add(Kind.LINE, label, x, y, y, y);
    }

    /** Adds shading about a curve, which is widened where it would not hold that curve. */
    public Layer band(String label, double[] x, double[] curve, double[] lower, double[] upper) {
        return add(Kind.BAND, label, x, curve, lower, upper);
    }

    /** Adds a histogram, whose bars lie between {@code edges}, one more than the heights. */
    public Layer bars(String label, double[] edges, double[] heights) {
        double[] middles = new double[heights.length];
        Arrays.setAll(middles, bar -> (edges[bar] + edges[bar + 1]) / 2);
        return add(Kind.BARS, label, middles, heights, edges, Arrays.copyOfRange(edges, 1, edges.length));
    }

    /** Adds estimates with vertical intervals. */
    public Layer intervals(String label, double[] x, double[] estimate, double[] lower, double[] upper) {
        return add(Kind.INTERVALS, label, x, estimate, lower, upper);
    }

    /** Adds estimates with horizontal intervals, at these positions among the vertical axis's categories. */
    public Layer forest(String label, double[] y, double[] estimate, double[] lower, double[] upper) {
        return add(Kind.FOREST, label, estimate, y, lower, upper);
    }

    /** Adds ticks along the bottom, where the data lie. */
    public Layer rug(String label, double[] x) {
        double[] none = new double[x.length];
        return add(Kind.RUG, label, x, none, none, none);
    }

    /** Adds a dashed line across the panel. */
    public void rule(double y) {
        double[] at = {y};
        add(Kind.RULE, "", new double[1], at, at, at).as(Style.DATA);
    }

    /** Each value twice but the last. Against {@link #stepsAt}, it holds each value until the next position. */
    public static double[] held(double[] values) {
        return IntStream.range(0, 2 * values.length - 1)
                .mapToDouble(i -> values[i / 2])
                .toArray();
    }

    /** Each position twice but the first, which makes the corners of a step function. */
    public static double[] stepsAt(double[] x) {
        return IntStream.range(1, 2 * x.length).mapToDouble(i -> x[i / 2]).toArray();
    }

    private Layer add(Kind kind, String label, double[] x, double[] y, double[] lower, double[] upper) {
        Layer layer = new Layer(kind, label, x, y, lower, upper);
        layers.add(layer);
        return layer;
    }
}
