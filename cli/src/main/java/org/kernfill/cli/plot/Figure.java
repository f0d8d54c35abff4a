package org.kernfill.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;

/** A titled grid of panels with one legend. It only describes; {@link ImageFormat} draws it. */
public final class Figure {
    /** The most panels that are drawn. The caption counts any others. */
    public static final int MOST_PANELS = 24;

    /** As many as there are colours. */
    static final int MOST_GROUPS = 16;

    /** See {@link #map}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Surface(Panel panel, double[] x, double[] y, double[] values) {}

    final List<Panel> panels = new ArrayList<>();
    String title;
    String caption;
    boolean sharesY;
    boolean sharesX;

    @Nullable
    Surface map;

    private boolean grouped;

    /** Starts a figure, which needs at least one panel. The caption is a line of detail, such as the kernel and bandwidths. */
    public Figure(String title, String caption) {
        this.title = title;
        this.caption = caption;
    }

    /** Adds a panel, whose title may be empty. */
    public Panel panel(String title, String xLabel, String yLabel) {
        Panel panel = new Panel(title, new Axis(xLabel), new Axis(yLabel));
        panels.add(panel);
        return panel;
    }

    /**
     * Sets a map, which is drawn large above the panels, and returns its panel for any layers over it. The grid is even,
     * {@code values[j * x.length + i]} lies at {@code x[i]} and {@code y[j]}, and NaN is left blank.
     */
    public Panel map(String title, String xLabel, String yLabel, double[] x, double[] y, double[] values) {
        map = new Surface(new Panel(title, new Axis(xLabel), new Axis(yLabel)), x, y, values);
        return map.panel();
    }

    /** Gives all panels one horizontal range. */
    public Figure shareX() {
        sharesX = true;
        return this;
    }

    /** Gives all panels one vertical range. */
    public Figure shareY() {
        sharesY = true;
        return this;
    }

    /** Says that each panel shows the group in its title on the same axes, so that they can be overlaid. */
    public Figure ofGroups() {
        grouped = true;
        return shareX().shareY();
    }

    /** Merges the groups' panels into one, where each has a colour. */
    public void overlay() {
        if (!grouped || panels.size() < 2) {
            throw new InvalidInputException("This plot has no groups to overlay; drop --overlay, which is for regress"
                    + " on one continuous term and a factor.");
        }
        if (panels.size() > MOST_GROUPS) {
            throw new InvalidInputException("This plot has " + panels.size() + " groups, and --overlay has colours for "
                    + MOST_GROUPS + "; merge levels, or drop --overlay.");
        }
        Panel merged = new Panel("", panels.get(0).xAxis(), panels.get(0).yAxis());
        for (Panel panel : panels) {
            panel.layers.forEach(layer -> layer.group = panel.title);
            merged.layers.addAll(panel.layers);
        }
        panels.clear();
        panels.add(merged);
    }

    /** Replaces the title. An empty one takes the caption with it, as for a figure that gets its own in a paper. */
    public void retitle(String replacement) {
        title = replacement;
        caption = replacement.isEmpty() ? "" : caption;
    }

    /** Replaces the panels' different labels along one side, in order, and the same labels on a map. */
    public void relabel(String option, Function<Panel, Axis> side, List<String> labels) {
        List<String> old =
                panels.stream().map(side).map(axis -> axis.label).distinct().toList();
        if (labels.size() > old.size()) {
            throw new InvalidInputException(option + " is given " + labels.size() + " times; expected at most "
                    + old.size() + ", for '" + String.join("', '", old) + "'.");
        }
        Stream<Axis> ofMap = map == null
                ? Stream.of()
                : Stream.of(map.panel().xAxis(), map.panel().yAxis());
        Stream.concat(panels.stream().map(side), ofMap).forEach(axis -> {
            int place = old.indexOf(axis.label);
            axis.label = place >= 0 && place < labels.size() ? labels.get(place) : axis.label;
        });
    }

    /** Evenly spaced points from the least to the greatest of the values, NaN aside, for drawing a curve. */
    public static double[] grid(double[] values, int points) {
        DoubleSummaryStatistics all =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double length = all.getMax() - all.getMin();
        double[] grid = new double[points];
        Arrays.setAll(grid, i -> Math.min(all.getMax(), all.getMin() + length * i / Math.max(1, points - 1)));
        return grid;
    }

    /** The share of the weight that lies between each two of some even edges, which span the values. */
    public static double[] shares(double[] edges, double[] values, IntToDoubleFunction weight) {
        double[] shares = new double[edges.length - 1];
        double width = (edges[shares.length] - edges[0]) / shares.length;
        double total = IntStream.range(0, values.length).mapToDouble(weight).sum();
        for (int row = 0; row < values.length; row++) {
            shares[Math.min(shares.length - 1, (int) ((values[row] - edges[0]) / width))] +=
                    weight.applyAsDouble(row) / total;
        }
        return shares;
    }
}
