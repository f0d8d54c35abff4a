package org.kernfill.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.kernfill.cli.plot.Layer.Kind;

/** How the layers of one figure look, in its panels and in its legend. */
final class Marks {
    /** Okabe and Ito's come first, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x882255, 0x999933, 0x332288, 0x8C510A,
        0x7F3FBF, 0xF781BF, 0x004D40, 0xA6D854, 0xE41A1C
    };

    private static final int GREY = 0x666666;
    private static final int CROWD = 300;
    private static final int LONGEST_GROUP = 80;
    private static final Shape SWATCH = new Rectangle2D.Double(-10, -6, 20, 12);
    private static final Shape STROKE = new Line2D.Double(-10, 0, 10, 0);

    final Thinning thinning;
    private final List<Layer> layers;

    /** The groups, or if there are none the labels of the estimates, in the order of their colours. */
    private final List<String> coloured;

    Marks(List<Panel> panels) {
        thinning = Thinning.of(panels);
        layers = panels.stream().flatMap(panel -> panel.layers.stream()).toList();
        coloured = layers.stream()
                .filter(layer -> !layer.group.isEmpty() || (layer.style == Style.ESTIMATE && layer.kind != Kind.BAND))
                .map(layer -> layer.group.isEmpty() ? layer.label : layer.group)
                .distinct()
                .toList();
    }

    XYItemRenderer renderer(Layer layer) {
        Color colour = translucent(rgb(layer), layer, thinning.dots());
        if (layer.kind == Kind.BARS) {
            XYBarRenderer bars = new XYBarRenderer(0.06);
            bars.setBarPainter(new StandardXYBarPainter());
            bars.setShadowVisible(false);
            bars.setSeriesPaint(0, colour);
            return bars;
        }
        if (layer.kind == Kind.BAND) {
            DeviationRenderer band = new DeviationRenderer(false, false);
            band.setAlpha(1);
            band.setDefaultFillPaint(colour);
            return band;
        }
        XYErrorRenderer marks = new XYErrorRenderer();
        marks.setDrawXError(layer.kind == Kind.FOREST);
        marks.setDrawYError(layer.kind == Kind.INTERVALS);
        marks.setDefaultLinesVisible(layer.kind == Kind.LINE || layer.kind == Kind.RULE);
        marks.setDefaultShapesVisible(!marks.getDefaultLinesVisible());
        marks.setDrawSeriesLineAsPath(true);
        marks.setDefaultShapesFilled(!isRing(layer));
        marks.setDrawOutlines(isRing(layer));
        marks.setSeriesPaint(0, colour);
        marks.setSeriesStroke(0, stroke(layer));
        marks.setSeriesShape(0, shape(layer, thinning.dots()));
        return marks;
    }

    /** An entry for each group, and one for each label, which is grey if colours mean groups. */
    LegendTitle legend() {
        Map<String, LegendItem> items = new LinkedHashMap<>();
        for (Layer layer : layers) {
            if (!layer.group.isEmpty()) {
                items.putIfAbsent(
                        layer.group,
                        new LegendItem(Lettering.shorten(layer.group, LONGEST_GROUP), new Color(rgb(layer))));
            }
        }
        layers.stream()
                .filter(layer ->
                        !layer.label.isEmpty() && layer.marked().findAny().isPresent())
                .sorted(Comparator.comparing(layer -> layer.kind == Kind.BAND || layer.style == Style.REFERENCE))
                .forEach(layer -> items.computeIfAbsent(layer.label, label -> item(layer)));
        LegendItemCollection all = new LegendItemCollection();
        items.values().forEach(all::add);
        LegendTitle legend = new LegendTitle(() -> all);
        legend.setHorizontalAlignment(HorizontalAlignment.LEFT);
        legend.setItemFont(Lettering.SMALL);
        legend.setItemLabelPadding(new RectangleInsets(3, 3, 3, 14));
        return legend;
    }

    private LegendItem item(Layer layer) {
        Color colour = translucent(layer.group.isEmpty() ? rgb(layer) : GREY, layer, 0);
        boolean shaded = layer.kind == Kind.BAND || layer.kind == Kind.BARS;
        boolean lined = layer.kind.compareTo(Kind.LINE) >= 0;
        Shape shape = shaded ? SWATCH : shape(layer, 0);
        return new LegendItem(
                Lettering.shorten(layer.label),
                null,
                null,
                null,
                layer.kind != Kind.LINE,
                shape,
                !isRing(layer),
                colour,
                isRing(layer),
                colour,
                new BasicStroke(1),
                lined,
                STROKE,
                stroke(layer),
                colour);
    }

    private int rgb(Layer layer) {
        if (!layer.group.isEmpty()) {
            return COLOURS[coloured.indexOf(layer.group)];
        }
        return switch (layer.style) {
            case ESTIMATE -> COLOURS[Math.max(0, coloured.indexOf(layer.label)) % COLOURS.length];
            case DATA, REFERENCE -> GREY;
            case IMPUTED -> COLOURS[1];
            case FALLBACK -> COLOURS[2];
            case EXTRAPOLATED -> COLOURS[3];
        };
    }

    /** The more points there are, the fainter each is, so that a curve stands out from them. */
    private static Color translucent(int rgb, Layer layer, double dots) {
        double fading = Math.min(1, Math.pow(CROWD / dots, 0.35));
        double opacity =
                switch (layer.kind) {
                    case BAND, BARS -> 0.2;
                    case RUG -> 0.7 * fading;
                    case POINTS -> (layer.style == Style.DATA ? 0.5 : 0.85) * fading;
                    case RULE, LINE, INTERVALS, FOREST -> 1;
                };
        return new Color((int) (255 * opacity) << 24 | rgb, true);
    }

    private static Shape shape(Layer layer, double dots) {
        if (layer.kind == Kind.RUG) {
            return new Rectangle2D.Double(-0.5, -8, 1, 8);
        }
        float radius = layer.kind != Kind.POINTS ? 3.5f : dots <= CROWD ? 2.75f : dots <= 5 * CROWD ? 2 : 1.5f;
        return layer.style == Style.EXTRAPOLATED
                ? ShapeUtils.createDiamond(1.5f * radius)
                : new Ellipse2D.Float(-radius, -radius, 2 * radius, 2 * radius);
    }

    private static boolean isRing(Layer layer) {
        return layer.kind == Kind.POINTS
                && List.of(Style.REFERENCE, Style.IMPUTED, Style.FALLBACK).contains(layer.style);
    }

    private static BasicStroke stroke(Layer layer) {
        if (layer.kind == Kind.RULE) {
            return new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);
        }
        boolean bold = layer.kind == Kind.LINE && layer.style != Style.DATA;
        return new BasicStroke(bold ? 2 : 1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    }
}
