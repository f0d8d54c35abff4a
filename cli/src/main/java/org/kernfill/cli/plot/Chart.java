package org.kernfill.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.kernfill.cli.plot.Layer.Kind;

/** One panel as a JFreeChart chart. */
final class Chart {
    private static final Color GRID = new Color(0xECECEC);
    private static final int TICK_ROOM = 40;

    final Panel panel;
    final JFreeChart drawn;
    private final XYPlot plot;
    private final TextTitle below;
    private final TextTitle beside;

    Chart(Panel panel, Range across, Range up, Marks marks) {
        this.panel = panel;
        plot = new XYPlot(null, Axes.of(panel.xAxis(), across, false), Axes.of(panel.yAxis(), up, true), null);
        // The last tick's label reaches past the frame by half its length.
        double digits = panel.xAxis().kind == Axis.Kind.DATES ? 6 : Math.log10(Math.abs(across.getUpperBound()));
        plot.setInsets(new RectangleInsets(4, 0, 0, 5 * Math.max(3, Math.min(14, digits))));
        plot.setOutlinePaint(Lettering.FAINT_INK);
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        plot.setDomainGridlineStroke(new BasicStroke(0.8f));
        plot.setRangeGridlineStroke(new BasicStroke(0.8f));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        List<Layer> backToFront = panel.layers.stream()
                .sorted(Comparator.comparing(layer -> layer.kind))
                .toList();
        for (int i = 0; i < backToFront.size(); i++) {
            Layer layer = backToFront.get(i);
            plot.setDataset(i, data(layer, marks.thinning.kept(layer, across, up), across, up));
            plot.setRenderer(i, marks.renderer(layer));
        }
        drawn = new JFreeChart(null, null, plot, false);
        drawn.setBackgroundPaint(null);
        drawn.setTitle(Lettering.block(panel.title, Lettering.HEADING, RectangleEdge.TOP));
        // As subtitles the axes' labels wrap, which an axis's own would not.
        below = Lettering.block(panel.xAxis().label, Lettering.HEADING, RectangleEdge.BOTTOM);
        beside = Lettering.block(panel.yAxis().label, Lettering.HEADING, RectangleEdge.LEFT);
        drawn.setSubtitles(List.of(below, beside));
    }

    /** The height of the title in a chart of this width. */
    double heading(Graphics2D canvas, double width) {
        drawn.getTitle().setMargin(0, 20 + Math.max(TICK_ROOM, Lettering.widest(panel.yAxis().categories)), 0, 0);
        return Lettering.height(drawn.getTitle(), canvas, width);
    }

    /** The extra height for names that do not fit side by side, and so stand upright. */
    double upright(double width) {
        double widest = Lettering.widest(panel.xAxis().categories);
        return (widest + 6) * panel.xAxis().categories.size() > width - 2 * TICK_ROOM ? widest : 0;
    }

    void paint(Graphics2D canvas, Rectangle2D area) {
        plot.getDomainAxis().setVerticalTickLabels(upright(area.getWidth()) > 0);
        AxisSpace ticks = plot.getRangeAxis().reserveSpace(canvas, plot, area, RectangleEdge.LEFT, null);
        // Most ticks need less, and then frames line up.
        ticks.ensureAtLeast(TICK_ROOM, RectangleEdge.LEFT);
        plot.setFixedRangeAxisSpace(ticks);
        below.setMargin(0, ticks.getLeft(), 6, 0);
        beside.setMargin(0, 0, 16 + upright(area.getWidth()), 0);
        drawn.draw(canvas, area);
    }

    /** A band gets a series for each stretch between its gaps. */
    private XYIntervalSeriesCollection data(Layer layer, BitSet kept, Range across, Range up) {
        double xUnit = Axes.unit(panel.xAxis());
        double yUnit = Axes.unit(panel.yAxis());
        XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
        XYIntervalSeries series = new XYIntervalSeries(0, false, true);
        for (int i : kept.stream().toArray()) {
            double x = xUnit * layer.x[i];
            double y =
                    !layer.isMarked(i) ? Double.NaN : layer.kind == Kind.RUG ? up.getLowerBound() : yUnit * layer.y[i];
            if (layer.kind == Kind.BAND && Double.isNaN(y)) {
                data.addSeries(series);
                series = new XYIntervalSeries(i + 1, false, true);
            } else if (layer.kind == Kind.RULE) {
                series.add(xUnit * across.getLowerBound(), x, x, y, y, y);
                series.add(xUnit * across.getUpperBound(), x, x, y, y, y);
            } else if (layer.kind.isSideways()) {
                series.add(x, xUnit * layer.low(i), xUnit * layer.high(i), y, y, y);
            } else {
                series.add(x, x, x, y, yUnit * layer.low(i), yUnit * layer.high(i));
            }
        }
        data.addSeries(series);
        return data;
    }
}
