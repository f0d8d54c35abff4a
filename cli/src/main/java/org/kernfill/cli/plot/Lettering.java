package org.kernfill.cli.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;

/** The type of a figure, and text fitted to the room it has. */
final class Lettering {
    static final Color INK = new Color(0x222222);
    static final Color FAINT_INK = new Color(0x555555);
    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 15);
    static final Font HEADING = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

    private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);
    private static final int LONGEST_LABEL = 44;
    private static final int MOST_LINES = 3;

    private Lettering() {}

    /** Text without the characters that XML cannot hold. */
    static String clean(String text) {
        StringBuilder clean = new StringBuilder();
        text.codePoints().forEach(letter -> {
            boolean unfit = Character.isISOControl(letter)
                    || Character.getType(letter) == Character.SURROGATE
                    || letter == 0xFFFE
                    || letter == 0xFFFF;
            clean.appendCodePoint(unfit ? ' ' : letter);
        });
        return clean.toString();
    }

    static String shorten(String text) {
        return clean(text.length() > LONGEST_LABEL ? text.substring(0, LONGEST_LABEL - 1) + "…" : text);
    }

    static float width(String text, Font font) {
        return (float) font.getStringBounds(text, METRICS).getWidth();
    }

    /** Breaks text at spaces into a few lines of at most this width. */
    static List<String> wrap(String text, Font font, double room) {
        List<String> lines = new ArrayList<>();
        String rest = clean(text).strip();
        while (!rest.isEmpty() && lines.size() < MOST_LINES) {
            int end = fitting(rest, font, room);
            if (end < rest.length() && lines.size() == MOST_LINES - 1) {
                lines.add(rest.substring(0, end - 1) + "…");
                break;
            }
            int space = rest.lastIndexOf(' ', end);
            end = end < rest.length() && space > 0 ? space : end;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    static void draw(Graphics2D canvas, String text, Font font, Color colour, double x, double baseline) {
        canvas.setFont(font);
        canvas.setColor(colour);
        canvas.drawString(text, (float) x, (float) baseline);
    }

    /** Draws one line about a centre, cut short if it is wider than the room. */
    static void centre(Graphics2D canvas, String text, double centre, double baseline, double room) {
        String line = clean(text);
        if (width(line, HEADING) > room) {
            line = line.substring(0, fitting(line, HEADING, room) - 1) + "…";
        }
        draw(canvas, line, HEADING, INK, centre - width(line, HEADING) / 2, baseline);
    }

    private static int fitting(String text, Font font, double room) {
        int end = 1;
        while (end < text.length() && width(text.substring(0, end + 1), font) <= room) {
            end++;
        }
        return end;
    }
}
