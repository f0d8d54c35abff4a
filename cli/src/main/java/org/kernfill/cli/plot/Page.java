package org.kernfill.cli.plot;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;

/** A figure laid out from the top: title, caption, legend, any map and a grid of panels. Lengths are in CSS pixels. */
final class Page {
    private static final int MARGIN = 12;
    private static final int MAP_HEIGHT = 560;
    private static final int CATEGORY_HEIGHT = 26;
    private static final int SMALLEST_CELL = 130;

    /** By the number of columns. */
    private static final int[] CELL_WIDTHS = {650, 410, 320, 290};

    private static final int[] CELL_HEIGHTS = {410, 310, 260, 240};

    /** Charts side by side, whose usual height leaves out their headings and upright names. */
    private record Row(List<Chart> charts, int columns, double usualHeight) {
        double most(ToDoubleFunction<Chart> length) {
            return charts.stream().mapToDouble(length).max().orElseThrow();
        }
    }

    final String title;
    final String description;
    final double width;
    final double height;
    private final List<Title> header = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final double stretch;

    /** A page that is asked to be larger than usual both ways is magnified, lettering and all. */
    Page(Figure figure, @Nullable Dimension asked) {

        List<Panel> panels = figure.panels.subList(0, Math.min(figure.panels.size(), Figure.MOST_PANELS));
        Marks marks = new Marks(panels);
        String caption = caption(figure, panels, marks.thinning.share());
        title = figure.title;
        description = describe(caption, figure, panels);
        header.add(Lettering.block(title, Lettering.TITLE, RectangleEdge.TOP));
        header.add(Lettering.block(caption, Lettering.SMALL, RectangleEdge.TOP));
        Title legend = marks.legend();
        if (figure.map == null) {
            header.add(legend);
        } else {
            Chart map = HeatMap.of(figure.map, marks);
            legend.setPosition(RectangleEdge.BOTTOM);
            map.drawn.addSubtitle(0, legend);
            rows.add(new Row(List.of(map), 1, MAP_HEIGHT));
        }
        int count = panels.size();
        int columns = count <= 3 ? count : count == 4 ? 2 : count <= 6 || count == 9 ? 3 : 4;
        Range across = Extent.of(panels, panels.get(0).xAxis(), false);
        Range up = Extent.of(panels, panels.get(0).yAxis(), true);
        List<Chart> charts = panels.stream()
                .map(panel -> new Chart(
                        panel,
                        figure.sharesX ? across : Extent.of(List.of(panel), panel.xAxis(), false),
                        figure.sharesY ? up : Extent.of(List.of(panel), panel.yAxis(), true),
                        marks))
                .toList();
        double names = 0;
        for (int first = 0; first < count; first += columns) {
            List<Chart> row = charts.subList(first, Math.min(first + columns, count));
            double usual = 0;
            for (Chart chart : row) {
                List<String> down = chart.panel.yAxis().categories;
                names = Math.max(names, Lettering.widest(down));
                usual = Math.max(
                        usual,
                        down.isEmpty() ? CELL_HEIGHTS[columns - 1] : SMALLEST_CELL + CATEGORY_HEIGHT * down.size());
            }
            rows.add(new Row(row, columns, usual));
        }
        double cells = rows.stream().mapToDouble(Row::usualHeight).sum();
        double usualWidth = Math.ceil(2 * MARGIN + columns * (CELL_WIDTHS[columns - 1] + (columns > 1 ? names : 0)));
        double usualHeight = Math.ceil(lettering(usualWidth) + cells);
        double zoom = asked == null ? 1 : Math.max(1, Math.min(asked.width / usualWidth, asked.height / usualHeight));
        width = asked == null ? usualWidth : asked.width / zoom;
        height = asked == null ? usualHeight : asked.height / zoom;
        stretch = (width - 2 * MARGIN) / columns - names < SMALLEST_CELL ? 0 : (height - lettering(width)) / cells;
        if (rows.stream().anyMatch(row -> stretch * row.usualHeight() < SMALLEST_CELL)) {
            throw new InvalidInputException("--size leaves no room for this plot's panels; its usual size is "
                    + (int) usualWidth + "x" + (int) usualHeight + ".");
        }
    }

    void paint(Graphics2D canvas) {
        prepared(canvas).setColor(Color.WHITE);
        canvas.fill(new Rectangle2D.Double(0, 0, width, height));
        double y = MARGIN;
        for (Title block : header) {
            double own = Lettering.height(block, canvas, width - 2 * MARGIN);
            block.draw(canvas, new Rectangle2D.Double(MARGIN, y, width - 2 * MARGIN, own));
            y += own;
        }
        for (Row row : rows) {
            double cell = (width - 2 * MARGIN) / row.columns();
            y += row.most(chart -> chart.heading(canvas, cell));
            double x = MARGIN;
            for (Chart chart : row.charts()) {
                double heading = chart.heading(canvas, cell);
                double own = heading + stretch * row.usualHeight() + chart.upright(cell);
                chart.paint(canvas, new Rectangle2D.Double(x, y - heading, cell, own));
                x += cell;
            }
            y += stretch * row.usualHeight() + row.most(chart -> chart.upright(cell));
        }
    }

    /** The height that the header, the headings and upright names take on a page of this width. */
    private double lettering(double across) {
        Graphics2D ruler = prepared(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics());
        double total = MARGIN;
        for (Title block : header) {
            total += Lettering.height(block, ruler, across - 2 * MARGIN);
        }
        for (Row row : rows) {
            double cell = (across - 2 * MARGIN) / row.columns();
            total += row.most(chart -> chart.heading(ruler, cell)) + row.most(chart -> chart.upright(cell));
        }
        return total;
    }

    /** The figure's own, and then whatever the drawing has left out or changed. */
    private static String caption(Figure figure, List<Panel> drawn, double share) {
        boolean widened = drawn.stream().flatMap(panel -> panel.layers.stream()).anyMatch(Layer::isWidened);
        int all = figure.panels.size();
        return join(
                ". ",
                Stream.of(
                        figure.caption,
                        all > drawn.size() ? "The first " + drawn.size() + " of " + all + " panels" : "",
                        share < 1 ? "About " + Math.max(1, Math.round(100 * share)) + "% of the points are drawn" : "",
                        widened ? "Limits are widened to hold the estimate" : ""));
    }

    /** The figure's words, for readers and search engines that cannot see it. */
    private static String describe(String caption, Figure figure, List<Panel> panels) {
        List<String> words = new ArrayList<>(List.of(caption, figure.map == null ? "" : figure.map.panel().title));
        for (Panel panel : panels) {
            words.addAll(List.of(panel.title, panel.xAxis().label, panel.yAxis().label));
            words.addAll(panel.xAxis().categories);
            words.addAll(panel.yAxis().categories);
            panel.layers.forEach(layer -> words.addAll(List.of(layer.group, layer.label)));
        }
        return join("; ", words.stream());
    }

    private static String join(String separator, Stream<String> parts) {
        return String.join(
                separator, parts.filter(part -> !part.isEmpty()).distinct().toList());
    }

    private static Graphics2D prepared(Graphics2D canvas) {
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        return canvas;
    }
}
