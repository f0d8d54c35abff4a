package org.kernfill.cli.plot;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One key for all panels, flowing in rows under the title. */
final class Legend {
    private static final int ROW_HEIGHT = 20;
    private static final int SWATCH = 22;
    private static final int GAP = 18;

    private record Entry(String label, List<Layer> layers, float x, int row) {}

    private final List<Entry> entries = new ArrayList<>();

    Legend(List<Panel> panels, int room) {
        Map<String, Map<Layer.Kind, Layer>> byLabel = new LinkedHashMap<>();
        for (Layer layer : inReadingOrder(panels)) {
            if (!layer.label.isEmpty() && layer.hasMarks()) {
                byLabel.computeIfAbsent(Lettering.shorten(layer.label), label -> new LinkedHashMap<>())
                        .putIfAbsent(layer.kind, layer);
            }
        }
        float x = 0;
        int row = 0;
        for (Map.Entry<String, Map<Layer.Kind, Layer>> entry : byLabel.entrySet()) {
            float width = SWATCH + 6 + Lettering.width(entry.getKey(), Lettering.SMALL);
            if (x > 0 && x + width > room) {
                x = 0;
                row++;
            }
            List<Layer> layers = new ArrayList<>(entry.getValue().values());
            layers.sort(Comparator.comparing(layer -> layer.kind));
            entries.add(new Entry(entry.getKey(), layers, x, row));
            x += width + GAP;
        }
    }

    int height() {
        return entries.isEmpty() ? 0 : (entries.get(entries.size() - 1).row() + 1) * ROW_HEIGHT + 4;
    }

    void paint(Graphics2D canvas, Palette palette, double left, double top) {
        for (Entry entry : entries) {
            double x = left + entry.x();
            double middle = top + 4 + (entry.row() + 0.5) * ROW_HEIGHT;
            for (Layer layer : entry.layers()) {
                canvas.setColor(palette.of(layer));
                swatch(canvas, layer, palette.dot(layer), x, middle);
            }
            Lettering.draw(canvas, entry.label(), Lettering.SMALL, Lettering.INK, x + SWATCH + 6, middle + 4);
        }
    }

    /** Bands and reference marks come after what they qualify. */
    private static List<Layer> inReadingOrder(List<Panel> panels) {
        return panels.stream()
                .flatMap(panel -> panel.layers.stream())
                .sorted(Comparator.comparing(
                        (Layer layer) -> layer.kind == Layer.Kind.BAND || (layer.hollow && layer.colour == Layer.GREY)))
                .toList();
    }

    private static void swatch(Graphics2D canvas, Layer layer, Dot dot, double x, double middle) {
        Line2D line = new Line2D.Double(x, middle, x + SWATCH, middle);
        canvas.setStroke(PanelChart.stroke(layer));
        switch (layer.kind) {
            case BAND, BARS -> canvas.fill(new Rectangle2D.Double(x, middle - 6, SWATCH, 12));
            case LINE, STEPS, RULE -> canvas.draw(line);
            case RUG -> dot.paint(canvas, x + SWATCH - 6, middle + 4, 0);
            case POINTS -> dot.paint(canvas, x + SWATCH / 2.0, middle, 0);
            case INTERVALS -> {
                canvas.draw(line);
                dot.paint(canvas, x + SWATCH / 2.0, middle, 0);
            }
        }
    }
}
