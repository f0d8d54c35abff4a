package org.kernfill.cli.plot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A titled grid of panels with one legend. It only describes; {@link ImageFormat} draws it. */
public final class Figure {
    /** The most panels that are drawn. The caption counts any others. */
    public static final int MOST_PANELS = 24;

    final String title;
    final List<Panel> panels = new ArrayList<>();
    String caption = "";
    boolean sharesX;
    boolean sharesY;

    @Nullable
    MapPanel map;

    record MapPanel(Panel panel, Surface surface) {}

    /** Starts a figure with no panels. */
    public Figure(String title) {
        this.title = title;
    }

    /** Adds a panel, whose title may be empty. */
    public Panel panel(String title, String xLabel, String yLabel) {
        Panel panel = new Panel(title, xLabel, yLabel);
        panels.add(panel);
        return panel;
    }

    /** Sets a map, which is drawn large above the panels. Returns its axes, which take layers of finite points only. */
    public Panel map(String title, String xLabel, String yLabel, Surface surface) {
        map = new MapPanel(new Panel(title, xLabel, yLabel), surface);
        return map.panel();
    }

    /** Sets a line of detail under the title, such as the kernel and bandwidths. */
    public Figure caption(String caption) {
        this.caption = caption;
        return this;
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

    /** Evenly spaced points from the least to the greatest of the values, NaN aside, for drawing a curve. */
    public static double[] grid(double[] values, int points) {
        Extent extent = new Extent().add(values);
        double[] grid = new double[points];
        for (int i = 0; i < points; i++) {
            grid[i] = Math.min(extent.high, extent.low + (extent.high - extent.low) * i / Math.max(1, points - 1));
        }
        return grid;
    }
}
