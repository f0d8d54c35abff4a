package org.kernfill.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;

/** A surface drawn in colours between a panel's axes, with its key on the right. */
final class MapChart {
    private static final int CHART_HEIGHT = 510;
    private static final int WIDEST = 720;
    private static final int HEADING_LINE = 16;
    private static final int GAP = 8;

    private final Panel panel;
    private final Surface surface;
    private final double[] xEdges;
    private final double[] yEdges;
    private final PanelChart chart;
    private final int width;

    MapChart(Panel panel, Surface surface, int room) {
        this.panel = panel;
        this.surface = surface;
        xEdges = Surface.edges(surface.x());
        yEdges = Surface.edges(surface.y());
        width = Math.min(WIDEST, room - ColourBar.WIDTH);
        // The chart draws only the axes, since its own layers would end up under the colours.
        chart = new PanelChart(
                panel.withoutLayers(), new Extent().add(xEdges), new Extent().add(yEdges), width, CHART_HEIGHT);
    }

    int leftRoom() {
        return chart.leftRoom();
    }

    int height(int leftRoom) {
        return heading(leftRoom).size() * HEADING_LINE + CHART_HEIGHT + 2 * GAP;
    }

    void paint(Graphics2D canvas, Palette palette, int leftRoom) {
        Graphics2D below = (Graphics2D) canvas.create();
        below.translate(0, GAP);
        for (String line : heading(leftRoom)) {
            below.translate(0, HEADING_LINE);
            Lettering.draw(below, line, Lettering.HEADING, Lettering.INK, leftRoom, -2);
        }
        chart.paint(below, palette, leftRoom);
        chart.titleAxes(below, panel.xAxis().label, panel.yAxis().label, leftRoom);
        double[] across = Arrays.stream(xEdges).map(chart::pixelX).toArray();
        double[] up = Arrays.stream(yEdges).map(chart::pixelY).toArray();
        ColourBar bar = new ColourBar(surface.values());
        int[] classes = Arrays.stream(surface.values()).mapToInt(bar::classOf).toArray();
        // Each colour also covers the higher classes, so that no white shows where two colours meet.
        for (int k = 0; k < bar.classes(); k++) {
            below.setColor(bar.colour(k));
            below.fill(cellsFrom(k, classes, across, up));
        }
        panel.layers.forEach(layer -> paintPoints(below, layer));
        bar.paint(below, width, up[up.length - 1], up[0]);
        below.dispose();
    }

    private List<String> heading(int leftRoom) {
        return Lettering.wrap(panel.title, Lettering.HEADING, width + ColourBar.WIDTH - leftRoom);
    }

    /** The cells of this class or a higher one. Neighbours in a row are joined, which keeps an SVG small. */
    private static Path2D cellsFrom(int lowest, int[] classes, double[] across, double[] up) {
        Path2D cells = new Path2D.Double();
        int columns = across.length - 1;
        for (int row = 0; row < up.length - 1; row++) {
            int start = 0;
            for (int end = 0; end <= columns; end++) {
                if (end == columns || classes[row * columns + end] < lowest) {
                    if (end > start) {
                        cells.append(
                                new Rectangle2D.Double(
                                        across[start], up[row + 1], across[end] - across[start], up[row] - up[row + 1]),
                                false);
                    }
                    start = end + 1;
                }
            }
        }
        return cells;
    }

    /** A dark dot in a white one shows on every colour. */
    private void paintPoints(Graphics2D canvas, Layer layer) {
        for (int i = 0; i < layer.x.length; i++) {
            double x = chart.pixelX(layer.x[i]);
            double y = chart.pixelY(layer.y[i]);
            canvas.setColor(Color.WHITE);
            canvas.fill(new Ellipse2D.Double(x - 2.1, y - 2.1, 4.2, 4.2));
            canvas.setColor(Lettering.INK);
            canvas.fill(new Ellipse2D.Double(x - 1.3, y - 1.3, 2.6, 2.6));
        }
    }
}
