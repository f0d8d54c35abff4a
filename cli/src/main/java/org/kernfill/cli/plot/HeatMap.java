package org.kernfill.cli.plot;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;
import org.kernfill.cli.plot.Figure.Surface;

/** A surface in colour classes with round limits, and their key. */
final class HeatMap {
    private static final int MOST_CLASSES = 20;

    /** Lightness rises throughout, so the order survives grey print and colour blindness. None is near white. */
    private static final int[] RAMP = {0x2B1A5E, 0x2F5597, 0x1F918D, 0x6CC560, 0xF5DF3A};

    private HeatMap() {}

    static Chart of(Surface surface, Marks marks) {
        Chart chart = new Chart(surface.panel(), covered(surface.x()), covered(surface.y()), marks);
        XYPlot plot = chart.drawn.getXYPlot();
        for (XYItemRenderer layer : plot.getRenderers().values()) {
            // A white ring shows on every colour.
            if (layer instanceof XYLineAndShapeRenderer dots) {
                dots.setSeriesShape(0, new Ellipse2D.Float(-2, -2, 4, 4));
                dots.setSeriesOutlinePaint(0, Color.WHITE);
                dots.setDrawOutlines(true);
                dots.setUseOutlinePaint(true);
            }
        }
        XYItemRenderer back = new XYLineAndShapeRenderer();
        plot.setRenderer(surface.panel().layers.size(), back);
        Range values = Extent.of(surface.values());
        double step = new NumberTickUnitSource()
                .getCeilingTickUnit(values.getLength() / MOST_CLASSES)
                .getSize();
        double first = Math.floor(values.getLowerBound() / step);
        int classes = (int) (Math.floor(values.getUpperBound() / step) - first) + 1;
        Range limits = new Range(first * step, (first + classes) * step);
        LookupPaintScale scale = new LookupPaintScale(limits.getLowerBound(), limits.getUpperBound(), colour(0));
        for (int k = 0; k < classes; k++) {
            Color colour = colour(k / (classes - 1.0));
            scale.add((first + k) * step, colour);
            Path2D cells = cellsFrom(k == 0 ? Double.NEGATIVE_INFINITY : (first + k) * step, surface, plot);
            back.addAnnotation(new XYShapeAnnotation(cells, null, null, colour), org.jfree.chart.ui.Layer.BACKGROUND);
        }
        PaintScaleLegend key = new PaintScaleLegend(scale, Axes.of(new Axis(""), limits, true));
        key.setPosition(RectangleEdge.RIGHT);
        key.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        key.setSubdivisionCount(20 * classes);
        key.setMargin(4, 0, 22, 0);
        chart.drawn.addSubtitle(key);
        return chart;
    }

    private static Range covered(double[] grid) {
        return Range.expand(Extent.of(grid), 0.5 / (grid.length - 1), 0.5 / (grid.length - 1));
    }

    /**
     * The cells of at least this value, with neighbours in a row joined. The library's block renderer would put two
     * elements for every cell in an SVG. A class also covers the higher ones, so no white shows between two colours.
     */
    private static Path2D cellsFrom(double least, Surface surface, XYPlot plot) {
        int columns = surface.x().length;
        double width = plot.getDomainAxis().getRange().getLength() / columns;
        double height = plot.getRangeAxis().getRange().getLength() / surface.y().length;
        Path2D cells = new Path2D.Double();
        for (int row = 0; row < surface.y().length; row++) {
            double y = plot.getRangeAxis().getLowerBound() + row * height;
            for (int start = 0, end = 0; start < columns; start = ++end) {
                while (end < columns && surface.values()[row * columns + end] >= least) {
                    end++;
                }
                if (end > start) {
                    double x = plot.getDomainAxis().getLowerBound() + start * width;
                    cells.append(new Rectangle2D.Double(x, y, (end - start) * width, height), false);
                }
            }
        }
        return cells;
    }

    private static Color colour(double share) {
        double place = share * (RAMP.length - 1);
        int below = Math.min((int) place, RAMP.length - 2);
        float[] mixed = new Color(RAMP[below]).getRGBColorComponents(null);
        float[] above = new Color(RAMP[below + 1]).getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) (place - below) * (above[i] - mixed[i]);
        }
        return new Color(mixed[0], mixed[1], mixed[2]);
    }
}
