package org.kernfill.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A report for a person: a title, labelled facts, small tables and closing notes, in that order. */
public final class Summary {
    private static final int MOST_ROWS = 25;
    private static final int PREVIEW_ROWS = 10;

    private record Section(String caption, Frame frame, int rows) {}

    private final String title;
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final List<Section> tables = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Summary(String title) {
        this.title = title;
    }

    /** Adds a labelled line, or replaces the one with this label. */
    public Summary fact(String label, String text) {
        facts.put(label, text);
        return this;
    }

    /** Adds a whole table, under a caption unless that is empty. */
    public Summary table(String caption, Frame frame) {
        tables.add(new Section(caption, frame, frame.rows()));
        return this;
    }

    /** Adds a table that is cut to its first rows if it is long. */
    public Summary preview(String caption, Frame frame) {
        tables.add(new Section(caption, frame, frame.rows() > MOST_ROWS ? PREVIEW_ROWS : frame.rows()));
        return this;
    }

    /** Adds a closing sentence. */
    public Summary note(String text) {
        notes.add(text);
        return this;
    }

    void print(OutputStream out) throws IOException {
        List<String> lines = new ArrayList<>(List.of(title, ""));
        int width = 0;
        for (String label : facts.keySet()) {
            width = Math.max(width, label.length());
        }
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            lines.add(fact.getKey() + " ".repeat(width + 2 - fact.getKey().length()) + fact.getValue());
        }
        for (Section table : tables) {
            skipLine(lines);
            if (!table.caption().isEmpty()) {
                lines.add(table.caption());
            }
            lines.addAll(TableLayout.lines(table.frame(), table.rows()));
            if (table.rows() < table.frame().rows()) {
                lines.add("  ... " + Text.count(table.frame().rows() - table.rows())
                        + " more rows; --format csv or json gives them all");
            }
        }
        if (!notes.isEmpty()) {
            skipLine(lines);
            lines.addAll(notes);
        }
        for (String line : lines) {
            out.write((Text.oneLine(line).stripTrailing() + "\n").getBytes(UTF_8));
        }
    }

    private static void skipLine(List<String> lines) {
        if (!lines.get(lines.size() - 1).isEmpty()) {
            lines.add("");
        }
    }
}
