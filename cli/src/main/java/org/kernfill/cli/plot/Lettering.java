package org.kernfill.cli.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.List;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** The type and ink of a figure. */
final class Lettering {
    static final Color INK = new Color(0x222222);
    static final Color FAINT_INK = new Color(0x555555);

    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 15);
    static final Font HEADING = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

    private static final int LONGEST_NAME = 40;
    private static final int MOST_LINES = 4;

    private Lettering() {}

    /** Text without the characters that XML cannot hold. */
    static String clean(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    /** Cuts the middle out of a long name, since names that start alike mostly end differently. */
    static String shorten(String name) {
        return shorten(name, LONGEST_NAME);
    }

    static String shorten(String name, int longest) {
        int half = longest / 2;
        return clean(
                name.length() <= longest ? name : name.substring(0, half) + "…" + name.substring(name.length() - half));
    }

    /** The width of the longest of an axis's names. */
    static double widest(List<String> names) {
        FontRenderContext metrics = new FontRenderContext(null, true, true);
        return names.stream()
                .mapToDouble(
                        name -> SMALL.getStringBounds(shorten(name), metrics).getWidth())
                .max()
                .orElse(0);
    }

    /** Text that wraps to the room it is given. Empty text takes none. */
    static TextTitle block(String text, Font font, RectangleEdge edge) {
        TextTitle block = new TextTitle(clean(text).strip(), font);
        block.setPaint(font.equals(SMALL) ? FAINT_INK : INK);
        HorizontalAlignment alignment =
                edge.equals(RectangleEdge.TOP) ? HorizontalAlignment.LEFT : HorizontalAlignment.CENTER;
        block.setPosition(edge);
        block.setHorizontalAlignment(alignment);
        block.setTextAlignment(alignment);
        block.setMaximumLinesToDisplay(MOST_LINES);
        block.setPadding(text.isBlank() ? RectangleInsets.ZERO_INSETS : new RectangleInsets(2, 0, 2, 0));
        return block;
    }

    static double height(Title block, Graphics2D canvas, double width) {
        return block.arrange(canvas, new RectangleConstraint(new Range(0, width), new Range(0, Short.MAX_VALUE)))
                .height;
    }
}
