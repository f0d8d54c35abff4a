package org.kernfill.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.List;

/** A figure laid out: title, caption and legend above a grid of panels. Sizes are in CSS pixels. */
final class Page {
    private static final int MARGIN = 12;
    private static final int TITLE_LINE = 20;
    private static final int LINE = 16;
    private static final int CATEGORY_ROW = 26;
    private static final int[] PANEL_WIDTHS = {660, 410, 320, 290};
    private static final int[] PANEL_HEIGHTS = {410, 310, 260, 240};

    private final Figure figure;
    private final List<Panel> panels;
    private final List<PanelChart> charts = new ArrayList<>();
    private final List<String> title;
    private final List<String> caption;
    private final Legend legend;
    private final int columns;
    private final int panelWidth;
    private final int panelHeight;
    private final int leftRoom;
    private final int headingHeight;

    Page(Figure figure) {
        this.figure = figure;
        panels = figure.panels.subList(0, Math.min(figure.panels.size(), Figure.MOST_PANELS));
        int count = Math.max(1, panels.size());
        columns = count <= 3 ? count : count == 4 ? 2 : count <= 6 || count == 9 ? 3 : 4;
        int categories = panels.stream()
                .mapToInt(panel -> panel.yAxis().categories.size())
                .max()
                .orElse(0);
        double names = panels.stream()
                .flatMap(panel -> panel.yAxis().categories.stream())
                .mapToDouble(name -> Lettering.width(Lettering.shorten(name), Lettering.SMALL))
                .max()
                .orElse(0);
        panelWidth = PANEL_WIDTHS[columns - 1] + (columns > 1 ? (int) names : 0);
        panelHeight = categories == 0 ? PANEL_HEIGHTS[columns - 1] : Math.max(240, 90 + CATEGORY_ROW * categories);
        for (Panel panel : panels) {
            Extent across = Extent.of(figure.sharesX ? panels : List.of(panel), false);
            Extent up = Extent.of(figure.sharesY ? panels : List.of(panel), true);
            charts.add(new PanelChart(panel, across, up, panelWidth, panelHeight));
        }
        leftRoom = charts.stream().mapToInt(PanelChart::leftRoom).max().orElse(0);
        headingHeight = LINE
                * panels.stream().mapToInt(panel -> heading(panel).size()).max().orElse(0);
        int room = width() - 2 * MARGIN;
        title = Lettering.wrap(figure.title, Lettering.TITLE, room);
        caption = Lettering.wrap(captionText(), Lettering.SMALL, room);
        legend = new Legend(panels, room);
    }

    int width() {
        return columns * panelWidth + MARGIN;
    }

    int height() {
        int rows = (panels.size() + columns - 1) / columns;
        return headerHeight() + rows * (headingHeight + panelHeight + 6) + MARGIN / 2;
    }

    String title() {
        return Lettering.clean(figure.title);
    }

    /** The figure's words, for readers and search engines that cannot see it. */
    String description() {
        List<String> words = new ArrayList<>(List.of(captionText()));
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
        legend.paint(canvas, palette, left, y);
        for (int i = 0; i < panels.size(); i++) {
            Graphics2D cell = (Graphics2D) canvas.create();
            int row = i / columns;
            cell.translate(
                    MARGIN + i % columns * panelWidth,
                    headerHeight() + row * (headingHeight + panelHeight + 6) + headingHeight);
            List<String> heading = heading(panels.get(i));
            for (int line = 0; line < heading.size(); line++) {
                double baseline = (line + 1 - heading.size()) * LINE - 2;
                Lettering.draw(cell, heading.get(line), Lettering.HEADING, Lettering.INK, leftRoom, baseline);
            }
            charts.get(i).paint(cell, palette, leftRoom);
            Panel panel = panels.get(i);
            boolean saidBelow = i + columns < panels.size()
                    && figure.sharesX
                    && panels.get(i + columns).xAxis().label.equals(panel.xAxis().label);
            boolean saidLeft = i % columns > 0
                    && figure.sharesY
                    && panels.get(i - 1).yAxis().label.equals(panel.yAxis().label);
            charts.get(i)
                    .titleAxes(
                            cell, saidBelow ? "" : panel.xAxis().label, saidLeft ? "" : panel.yAxis().label, leftRoom);
            cell.dispose();
        }
    }

    private List<String> heading(Panel panel) {
        return Lettering.wrap(panel.title, Lettering.HEADING, panelWidth - leftRoom - MARGIN);
    }

    private int headerHeight() {
        return MARGIN + title.size() * TITLE_LINE + caption.size() * LINE + legend.height() + 6;
    }

    private String captionText() {
        int all = figure.panels.size();
        return figure.caption + (all > panels.size() ? " (the first " + panels.size() + " of " + all + " panels)" : "");
    }
}
