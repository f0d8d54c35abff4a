package org.kernfill.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;

/** Sorts a map's values into colour classes with round limits, and draws their key. */
final class ColourBar {
    static final int WIDTH = 96;

    private static final int BAR_WIDTH = 14;
    private static final int TICKS = 7;
    private static final double CLASS_WIDTH = Scale.TICK / 2;

    /** Lightness rises throughout, so the order survives grey print and colour blindness. None is near white. */
    private static final Color[] RAMP = {
        new Color(0x2B1A5E), new Color(0x2F5597), new Color(0x1F918D), new Color(0x6CC560), new Color(0xF5DF3A)
    };

    private final Scale scale;
    private final double start;
    private final int classes;

    ColourBar(double[] values) {
        Extent extent = new Extent().add(values);
        if (extent.isEmpty()) {
            extent.add(0);
        }
        scale = new Scale(new Axis(""), extent, true, TICKS);
        start = CLASS_WIDTH * Math.floor(scale.position(extent.low) / CLASS_WIDTH);
        classes = classOf(extent.high) + 1;
    }

    int classes() {
        return classes;
    }

    /** The class of a value, from 0 for the lowest; -1 if it is not finite. */
    int classOf(double value) {
        double position = scale.position(value);
        return Double.isNaN(position) ? -1 : (int) ((position - start) / CLASS_WIDTH);
    }

    Color colour(int colourClass) {
        double place = (RAMP.length - 1.0) * colourClass / Math.max(1, classes - 1);
        int below = Math.min((int) place, RAMP.length - 2);
        float[] mixed = RAMP[below].getRGBColorComponents(null);
        float[] above = RAMP[below + 1].getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) (place - below) * (above[i] - mixed[i]);
        }
        return new Color(mixed[0], mixed[1], mixed[2]);
    }

    void paint(Graphics2D canvas, double left, double top, double bottom) {
        double classHeight = (bottom - top) / classes;
        for (int k = 0; k < classes; k++) {
            canvas.setColor(colour(k));
            canvas.fill(new Rectangle2D.Double(left, top, BAR_WIDTH, (classes - k) * classHeight));
        }
        double end = Math.min(scale.high, start + classes * CLASS_WIDTH);
        for (double tick = Scale.TICK * Math.ceil(Math.max(scale.low, start) / Scale.TICK);
                tick <= end;
                tick += Scale.TICK) {
            double y = bottom - (tick - start) / CLASS_WIDTH * classHeight;
            Lettering.draw(
                    canvas, scale.label(tick), Lettering.SMALL, Lettering.FAINT_INK, left + BAR_WIDTH + 7, y + 4);
            canvas.fill(new Rectangle2D.Double(left + BAR_WIDTH, y - 0.5, 4, 1));
        }
    }
}
