package org.kernfill.cli.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each label a colour, starting with Okabe and Ito's, which colour-blind readers can tell apart, and sizes the dots. */
final class Palette {
    private static final int[] COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x882255, 0x999933, 0x332288, 0x8C510A,
        0x7F3FBF, 0xF781BF, 0x004D40, 0xA6D854, 0xE41A1C
    };
    private static final int GREY = 0x666666;
    private static final int CROWD = 300;

    private final Map<String, Integer> indexOfLabel = new HashMap<>();
    private long mostPoints;

    Palette(List<Panel> panels) {
        for (Panel panel : panels) {
            for (Layer layer : panel.layers) {
                if (layer.kind == Layer.Kind.POINTS) {
                    mostPoints = Math.max(
                            mostPoints,
                            Arrays.stream(layer.y).filter(Double::isFinite).count());
                }
                boolean shaded = layer.kind == Layer.Kind.BAND || layer.kind == Layer.Kind.BARS;
                if (layer.colour == Layer.BY_LABEL && !shaded && !layer.label.isEmpty()) {
                    indexOfLabel.putIfAbsent(layer.label, indexOfLabel.size());
                }
            }
        }
    }

    /** The same in every panel, and smaller the more crowded the fullest one is. */
    Dot dot(Layer layer) {
        double usual = mostPoints <= CROWD ? 5.5 : mostPoints <= 10 * CROWD ? 4 : 2.5;
        return new Dot(layer, layer.kind == Layer.Kind.INTERVALS ? 7 : usual);
    }

    Color of(Layer layer) {
        int index = layer.colour == Layer.BY_LABEL ? indexOfLabel.getOrDefault(layer.label, 0) : layer.colour;
        int opacity =
                switch (layer.kind) {
                    case BAND, BARS -> 52;
                    case RUG -> 110;
                    case POINTS -> layer.hollow ? 215 : layer.colour == Layer.GREY ? 125 : 200;
                    case RULE, STEPS, LINE, INTERVALS -> 255;
                };
        return new Color(opacity << 24 | (index == Layer.GREY ? GREY : COLOURS[index % COLOURS.length]), true);
    }
}
