package org.kernfill.cli.plot;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;

/** One row of the grid, as tall as its panels' headings and categories need. */
final class PanelRow {
    private static final int HEADING_LINE = 16;
    private static final int CATEGORY_ROW = 24;
    private static final int LEAST_FOREST_HEIGHT = 230;
    private static final int GAP = 6;

    private final List<Panel> panels;
    private final List<PanelChart> charts = new ArrayList<>();
    private final int panelWidth;
    private final int panelHeight;

    /** The panels are some of {@code drawn}, over which shared ranges are taken. */
    PanelRow(Figure figure, List<Panel> drawn, List<Panel> panels, int panelWidth, int usualHeight) {
        this.panels = panels;
        this.panelWidth = panelWidth;
        int plain = panels.stream()
                .mapToInt(panel -> panel.isForest()
                        ? Math.max(
                                LEAST_FOREST_HEIGHT,
                                70 + CATEGORY_ROW * panel.yAxis().categories.size())
                        : usualHeight)
                .max()
                .orElse(usualHeight);
        int tallest = 0;
        for (Panel panel : panels) {
            int height = plain + PanelChart.uprightRoom(panel, panelWidth);
            tallest = Math.max(tallest, height);
            Extent across = Extent.of(figure.sharesX ? drawn : List.of(panel), false);
            Extent up = Extent.of(figure.sharesY ? drawn : List.of(panel), true);
            charts.add(new PanelChart(panel, across, up, panelWidth, height));
        }
        panelHeight = tallest;
    }

    /** The room for the widest vertical axis among the panels that have categories on it, or that have not. */
    int leftRoom(boolean forests) {
        int room = 0;
        for (int i = 0; i < panels.size(); i++) {
            room = Math.max(
                    room, panels.get(i).isForest() == forests ? charts.get(i).leftRoom() : 0);
        }
        return room;
    }

    int height(int usualLeftRoom) {
        return headingHeight(usualLeftRoom) + panelHeight + GAP;
    }

    /** Draws one panel, the row's top left corner being the origin. */
    void paint(Graphics2D canvas, int column, Palette palette, int usualLeftRoom, String across, String up) {
        Panel panel = panels.get(column);
        int leftRoom = leftRoom(panel, usualLeftRoom);
        Graphics2D cell = (Graphics2D) canvas.create();
        cell.translate(column * panelWidth, headingHeight(usualLeftRoom));
        List<String> heading = heading(panel, usualLeftRoom);
        for (int line = 0; line < heading.size(); line++) {
            double baseline = (line + 1 - heading.size()) * HEADING_LINE - 2;
            Lettering.draw(cell, heading.get(line), Lettering.HEADING, Lettering.INK, leftRoom, baseline);
        }
        charts.get(column).paint(cell, palette, leftRoom);
        charts.get(column).titleAxes(cell, across, up, leftRoom);
        cell.dispose();
    }

    private int leftRoom(Panel panel, int usual) {
        return panel.isForest() ? leftRoom(true) : usual;
    }

    private List<String> heading(Panel panel, int usualLeftRoom) {
        return Lettering.wrap(panel.title, Lettering.HEADING, panelWidth - leftRoom(panel, usualLeftRoom) - GAP);
    }

    private int headingHeight(int usualLeftRoom) {
        return HEADING_LINE
                * panels.stream()
                        .mapToInt(panel -> heading(panel, usualLeftRoom).size())
                        .max()
                        .orElse(0);
    }
}
