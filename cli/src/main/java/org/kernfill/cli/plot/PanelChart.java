package org.kernfill.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.Comparator;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One panel as an XChart chart. */
final class PanelChart {
    private static final Color FRAME = new Color(0x888888);
    private static final Color GRID = new Color(0xECECEC);
    private static final Color CLEAR = new Color(0, true);
    private static final int PADDING = 16;
    private static final int HEADROOM = 5;
    private static final int AXIS_TITLE_ROOM = 18;
    private static final int TICK_ROOM = 12;
    private static final int BOTTOM_ROOM = 50;
    private static final int USUAL_SIDE_ROOM = 75;

    private final Panel panel;
    private final Scale x;
    private final Scale y;
    private final int width;
    private final int height;
    private final int upright;
    private final XYChart chart;

    PanelChart(Panel panel, Extent across, Extent up, int width, int height) {
        this.panel = panel;
        this.width = width;
        this.height = height;
        upright = uprightRoom(panel, width);
        boolean dates = panel.xAxis().kind == Axis.Kind.DATES;
        x = new Scale(panel.xAxis(), across, false, Math.max(3, width / (dates ? 130 : 80)));
        y = new Scale(panel.yAxis(), up, true, Math.max(3, (height - upright) / 60));
        chart = new XYChart(width, height);
    }

    static BasicStroke stroke(Layer layer) {
        if (layer.kind == Layer.Kind.RULE) {
            return new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);
        }
        boolean thin = layer.colour == Layer.GREY || layer.kind == Layer.Kind.INTERVALS;
        return new BasicStroke(thin ? 1.4f : 2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    /** The room that the vertical axis needs. Panels take the largest among their like, so that frames line up. */
    int leftRoom() {
        double widest = 0;
        for (double tick = Scale.TICK * Math.ceil(y.low / Scale.TICK); tick <= y.high; tick += Scale.TICK) {
            widest = Math.max(widest, Lettering.width(y.label(tick), Lettering.SMALL));
        }
        return (int) Math.ceil(widest)
                + PADDING
                + TICK_ROOM
                + (panel.yAxis().label.isEmpty() ? 0 : AXIS_TITLE_ROOM / 2);
    }

    void paint(Graphics2D canvas, Palette palette, int leftRoom) {
        style(chart.getStyler(), leftRoom);
        // XChart puts its ticks on the data when those are evenly spaced; two unseen points see that they are not.
        series(new Trace(0, 0).add(0.31, 0.31).add(0.32, 0.32), XYSeriesRenderStyle.Scatter);
        Tracer tracer = new Tracer(x, y);
        List<Layer> backToFront = panel.layers.stream()
                .sorted(Comparator.comparing((Layer layer) -> layer.kind))
                .toList();
        for (Layer layer : backToFront) {
            draw(layer, tracer, palette);
        }
        Graphics2D inner = (Graphics2D) canvas.create();
        inner.translate(0, HEADROOM - PADDING);
        chart.paint(inner, width, height - HEADROOM + 2 * PADDING - AXIS_TITLE_ROOM - 6);
        inner.dispose();
    }

    /** Where a value lies on the canvas. XChart knows this only after {@link #paint}. */
    double pixelX(double value) {
        return chart.getScreenXFromChart(x.position(value));
    }

    double pixelY(double value) {
        return chart.getScreenYFromChart(y.position(value)) + HEADROOM - PADDING;
    }

    /** XChart would size the frame by the letters of these titles, and so put neighbouring frames out of line. */
    void titleAxes(Graphics2D canvas, String across, String up, int leftRoom) {
        Lettering.centre(canvas, across, (leftRoom + width - PADDING) / 2.0, height - 5, width - leftRoom);
        Graphics2D turned = (Graphics2D) canvas.create();
        turned.rotate(-Math.PI / 2);
        double middle = (height - upright - BOTTOM_ROOM) / 2.0 + HEADROOM;
        Lettering.centre(turned, up, -middle, leftRoom - leftRoom() + 18, height - 30);
        turned.dispose();
    }

    private void draw(Layer layer, Tracer tracer, Palette palette) {
        Color colour = palette.of(layer);
        Trace outline = tracer.outline(layer);
        if (outline.size() > 0 && (layer.kind == Layer.Kind.BAND || layer.kind == Layer.Kind.BARS)) {
            series(outline, XYSeriesRenderStyle.PolygonArea).setFillColor(colour);
        } else if (outline.size() > 0) {
            series(outline, XYSeriesRenderStyle.Line)
                    .setLineStyle(stroke(layer))
                    .setLineColor(colour);
        }
        if (layer.kind == Layer.Kind.POINTS || layer.kind == Layer.Kind.RUG || layer.kind == Layer.Kind.INTERVALS) {
            Trace dots = tracer.dots(layer);
            if (dots.size() > 0) {
                series(dots, XYSeriesRenderStyle.Scatter)
                        .setMarker(palette.dot(layer))
                        .setMarkerColor(colour);
            }
        }
    }

    private XYSeries series(Trace trace, XYSeriesRenderStyle style) {
        XYSeries series = chart.addSeries("layer " + chart.getSeriesMap().size(), trace.xs(), trace.ys());
        series.setXYSeriesRenderStyle(style).setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.NONE);
        return series;
    }

    private void style(XYStyler styler, int leftRoom) {
        styler.setChartTitleVisible(false)
                .setLegendVisible(false)
                .setChartBackgroundColor(CLEAR)
                .setPlotBackgroundColor(Color.WHITE)
                .setPlotBorderColor(FRAME)
                .setChartPadding(PADDING)
                .setPlotContentSize(1)
                .setYAxisLeftWidthHint(leftRoom);
        styler.setAxisTitlesVisible(false)
                .setAxisTickLabelsFont(Lettering.SMALL)
                .setAxisTickLabelsColor(Lettering.FAINT_INK)
                .setAxisTickMarksColor(FRAME)
                .setAxisTicksLineVisible(false)
                .setPlotTicksMarksVisible(false)
                .setPlotMargin(0)
                .setPlotGridLinesColor(GRID)
                .setPlotGridLinesStroke(new BasicStroke(0.8f))
                .setYAxisLabelAlignment(TextAlignment.Right);
        styler.setXAxisMin(x.low).setXAxisMax(x.high).setYAxisMin(y.low).setYAxisMax(y.high);
        styler.setxAxisTickLabelsFormattingFunction(x::label).setyAxisTickLabelsFormattingFunction(y::label);
        styler.setXAxisTickMarkSpacingHint(tickSpacing(x, width - leftRoom - PADDING));
        styler.setYAxisTickMarkSpacingHint(tickSpacing(y, height - upright - BOTTOM_ROOM));
        if (upright > 0) {
            styler.setXAxisLabelRotation(90);
        }
    }

    /** The extra height for category names that do not fit side by side, and so stand upright. */
    static int uprightRoom(Panel panel, int width) {
        List<String> names = panel.xAxis().tickLabels();
        double widest = names.stream()
                .mapToDouble(name -> Lettering.width(name, Lettering.SMALL))
                .max()
                .orElse(0);
        return 1.15 * widest * (names.size() + 0.2) > width - USUAL_SIDE_ROOM ? (int) widest : 0;
    }

    /** Never more than the room, at which XChart would draw no ticks at all. */
    private static int tickSpacing(Scale scale, int room) {
        return (int) Math.max(5, 0.95 * room * Math.min(1, Scale.TICK / (scale.high - scale.low)));
    }
}
