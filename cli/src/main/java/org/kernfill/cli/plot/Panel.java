package org.kernfill.cli.plot;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.cli.plot.Layer.Kind;

/** One pair of axes and its layers. NaN leaves a gap, and any number of points may be given. */
public final class Panel {
    private static final double[] NONE = {};

    final String title;
    final List<Layer> layers = new ArrayList<>();
    private final Axis xAxis;
    private final Axis yAxis;

    Panel(String title, String xLabel, String yLabel) {
        this(title, new Axis(xLabel), new Axis(yLabel));
    }

    private Panel(String title, Axis xAxis, Axis yAxis) {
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
        return add(Kind.POINTS, label, x, y, NONE, NONE);
    }

    /** Adds a curve through points in increasing x. */
    public Layer line(String label, double[] x, double[] y) {
        return add(Kind.LINE, label, x, y, NONE, NONE);
    }

    /** Adds a step function that holds each y until the next x. */
    public Layer steps(String label, double[] x, double[] y) {
        return add(Kind.STEPS, label, x, y, NONE, NONE);
    }

    /** Adds a shaded band, in the first colour unless it has a curve's label. */
    public Layer band(String label, double[] x, double[] lower, double[] upper) {
        return add(Kind.BAND, label, x, NONE, lower, upper);
    }

    /** Adds a histogram, whose bars lie between {@code edges}, one more than the heights. */
    public Layer bars(String label, double[] edges, double[] heights) {
        return add(Kind.BARS, label, edges, heights, NONE, NONE);
    }

    /** Adds estimates with vertical intervals. */
    public Layer intervals(String label, double[] x, double[] estimate, double[] lower, double[] upper) {
        return add(Kind.INTERVALS, label, x, estimate, lower, upper);
    }

    /** Adds estimates with horizontal intervals, one row for each of the vertical axis's categories. */
    public Layer forest(String label, List<String> names, double[] estimate, double[] lower, double[] upper) {
        yAxis.categories(names);
        double[] rows = new double[names.size()];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = row;
        }
        Layer layer = add(Kind.INTERVALS, label, estimate, rows, lower, upper);
        layer.horizontal = true;
        return layer;
    }

    /** Adds ticks along the bottom, where the data lie. */
    public Layer rug(String label, double[] x) {
        return add(Kind.RUG, label, x, NONE, NONE, NONE).muted();
    }

    /** Adds a dashed line across the panel. */
    public Layer horizontalRule(String label, double y) {
        return add(Kind.RULE, label, NONE, new double[] {y}, NONE, NONE).muted();
    }

    Panel withoutLayers() {
        return new Panel(title, xAxis, yAxis);
    }

    boolean isForest() {
        return yAxis.kind == Axis.Kind.CATEGORIES;
    }

    private Layer add(Kind kind, String label, double[] x, double[] y, double[] lower, double[] upper) {
        Layer layer = new Layer(kind, label, x, y, lower, upper);
        layers.add(layer);
        return layer;
    }
}
