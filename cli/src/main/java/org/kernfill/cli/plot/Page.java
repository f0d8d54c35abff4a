package org.kernfill.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A figure laid out: title, caption and legend above a grid of panels, and any map above the legend. Sizes are in CSS pixels. */
final class Page {
    private static final int MARGIN = 12;
    private static final int TITLE_LINE = 20;
    private static final int LINE = 16;
    private static final int USUAL_LABEL_WIDTH = 70;
    private static final int[] PANEL_WIDTHS = {660, 410, 320, 290};
    private static final int[] PANEL_HEIGHTS = {410, 310, 260, 240};

    private final Figure figure;
    private final List<Panel> panels;
    private final List<PanelRow> rows = new ArrayList<>();
    private final List<String> title;
    private final List<String> caption;
    private final Legend legend;
    private final @Nullable MapChart map;
    private final int columns;
    private final int panelWidth;
    private final int leftRoom;

    Page(Figure figure) {
        this.figure = figure;
        panels = figure.panels.subList(0, Math.min(figure.panels.size(), Figure.MOST_PANELS));
        int count = Math.max(1, panels.size());
        columns = count <= 3 ? count : count == 4 ? 2 : count <= 6 || count == 9 ? 3 : 4;
        double names = panels.stream()
                .flatMap(panel -> panel.yAxis().categories.stream())
                .mapToDouble(name -> Lettering.width(Lettering.shorten(name), Lettering.SMALL))
                .max()
                .orElse(0);
        panelWidth = PANEL_WIDTHS[columns - 1] + (columns > 1 ? (int) Math.max(0, names - USUAL_LABEL_WIDTH) : 0);
        for (int first = 0; first < panels.size(); first += columns) {
            List<Panel> row = panels.subList(first, Math.min(first + columns, panels.size()));
            rows.add(new PanelRow(figure, panels, row, panelWidth, PANEL_HEIGHTS[columns - 1]));
        }
        int room = width() - 2 * MARGIN;
        map = figure.map == null ? null : new MapChart(figure.map.panel(), figure.map.surface(), room);
        leftRoom =
                rows.stream().mapToInt(row -> row.leftRoom(false)).reduce(map == null ? 0 : map.leftRoom(), Math::max);
        title = Lettering.wrap(figure.title, Lettering.TITLE, room);
        caption = Lettering.wrap(captionText(), Lettering.SMALL, room);
        legend = new Legend(panels, room);
    }

    int width() {
        return columns * panelWidth + MARGIN;
    }

    int height() {
        return headerHeight()
                + rows.stream().mapToInt(row -> row.height(leftRoom)).sum()
                + MARGIN / 2;
    }

    String title() {
        return Lettering.clean(figure.title);
    }

    /** The figure's words, for readers and search engines that cannot see it. */
    String description() {
        List<String> words = new ArrayList<>(List.of(captionText()));
        if (figure.map != null) {
            words.add(figure.map.panel().title);
        }
        for (Panel panel : panels) {
            words.addAll(List.of(panel.title, panel.xAxis().label, panel.yAxis().label));
            words.addAll(panel.xAxis().categories);
            words.addAll(panel.yAxis().categories);
            panel.layers.forEach(layer -> words.add(layer.label));
        }
        return Lettering.clean(String.join(
                "; ", words.stream().filter(word -> !word.isEmpty()).distinct().toList()));
    }

    void paint(Graphics2D canvas) {
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, width(), height());
        Palette palette = new Palette(panels);
        int left = MARGIN;
        int y = MARGIN;
        for (String line : title) {
            y += TITLE_LINE;
            Lettering.draw(canvas, line, Lettering.TITLE, Lettering.INK, left, y - 5);
        }
        for (String line : caption) {
            y += LINE;
            Lettering.draw(canvas, line, Lettering.SMALL, Lettering.FAINT_INK, left, y - 3);
        }
        if (map != null) {
            Graphics2D area = (Graphics2D) canvas.create();
            area.translate(left, y);
            map.paint(area, palette, leftRoom);
            area.dispose();
            y += map.height(leftRoom);
        }
        legend.paint(canvas, palette, left, y);
        paintPanels(canvas, palette);
    }

    /** A shared axis is titled only along the edge of the grid. */
    private void paintPanels(Graphics2D canvas, Palette palette) {
        Graphics2D grid = (Graphics2D) canvas.create();
        grid.translate(MARGIN, headerHeight());
        for (int i = 0; i < panels.size(); i++) {
            String across = panels.get(i).xAxis().label;
            String up = panels.get(i).yAxis().label;
            boolean saidBelow = figure.sharesX
                    && i + columns < panels.size()
                    && panels.get(i + columns).xAxis().label.equals(across);
            boolean saidLeft = figure.sharesY
                    && i % columns > 0
                    && panels.get(i - 1).yAxis().label.equals(up);
            PanelRow row = rows.get(i / columns);
            row.paint(grid, i % columns, palette, leftRoom, saidBelow ? "" : across, saidLeft ? "" : up);
            if (i % columns == columns - 1) {
                grid.translate(0, row.height(leftRoom));
            }
        }
        grid.dispose();
    }

    private int headerHeight() {
        return MARGIN
                + title.size() * TITLE_LINE
                + caption.size() * LINE
                + (map == null ? 0 : map.height(leftRoom))
                + legend.height()
                + 6;
    }

    private String captionText() {
        int all = figure.panels.size();
        return figure.caption + (all > panels.size() ? " (the first " + panels.size() + " of " + all + " panels)" : "");
    }
}
