package org.kernfill.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/** The first records of a text under one separator, as strings, with those that start with # set apart. */
final class FirstRows {
    private static final int ROWS = 100;
    private static final int CELLS = 200_000;

    /** One record, with counts of its cells that hold anything, a number or date, or a missing marker. */
    record Row(int line, List<String> cells, boolean quoted, int filled, int values, int markers) {
        int width() {
            return cells.size();
        }

        boolean isAllText() {
            return values == 0 && markers == 0;
        }
    }

    private final ReadContext context;
    private final byte separator;
    private final int skippedLines;
    final List<Row> rows = new ArrayList<>();
    final List<Row> hashRows = new ArrayList<>();

    /** Whether a line that starts with # is a comment. */
    boolean comments = true;

    /** Whether a quote was left inside a cell. */
    boolean splitsQuotedCells;

    private @Nullable BadFile failure;

    FirstRows(ReadContext context, byte separator, int skippedLines) throws IOException {
        this.context = context;
        this.separator = separator;
        this.skippedLines = skippedLines;
        read();
        if (hashRowsAreData()) {
            comments = false;
            read();
        }
    }

    boolean failed() {
        return failure != null;
    }

    /** Refuses a text whose very first row is beyond a limit or never ends. */
    void requireFirstRow() {
        if (rows.isEmpty() && failure != null) {
            throw failure;
        }
    }

    private void read() throws IOException {
        rows.clear();
        hashRows.clear();
        failure = null;
        int cells = 0;
        try (Records records = context.source.open(separator, skippedLines, comments)) {
            while (rows.size() < ROWS && (cells < CELLS || rows.size() < 5) && records.next()) {
                if (records.isBlank()) {
                    continue;
                }
                if (records.startsWithHash() && hashRows.size() == ROWS) {
                    hashRows.remove(0);
                }
                (records.startsWithHash() ? hashRows : rows).add(row(records));
                cells += records.startsWithHash() ? 0 : records.cells();
            }
        } catch (BadFile refusal) {
            // The separator may be wrong, so do not fail yet. If it is right, the full read fails in the same place.
            failure = refusal;
        }
    }

    private Row row(Records records) {
        List<String> cells = new ArrayList<>();
        for (int cell = 0; cell < records.cells(); cell++) {
            cells.add(records.text(cell));
            splitsQuotedCells |= !records.startsWithHash()
                    && !records.isQuoted(cell)
                    && cells.get(cell).indexOf('"') >= 0;
        }
        return row(records.line(), cells, records.isQuoted(0));
    }

    Row row(int line, List<String> cells, boolean quoted) {
        int filled = 0;
        int values = 0;
        int markers = 0;
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                filled++;
                if (context.missingAmongValues.matches(cell)) {
                    markers++;
                } else if (context.isValue(cell)) {
                    values++;
                }
            }
        }
        return new Row(line, cells, quoted, filled, values, markers);
    }

    /** Whether the rows that start with # are data, as when each starts with an identifier such as #17. */
    private boolean hashRowsAreData() {
        if (rows.isEmpty()) {
            return false;
        }
        int like = 0;
        for (Row row : hashRows) {
            String first = row.cells().get(0);
            boolean joined = first.length() > 1 && first.charAt(1) != ' ';
            like += joined
                            && row.line() > rows.get(0).line()
                            && row.width() == rows.get(0).width()
                    ? 1
                    : 0;
        }
        return like > 4 * (rows.size() - 1);
    }

    int usualWidth() {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (Row row : rows) {
            counts.put(row.width(), counts.getOrDefault(row.width(), 0) + 1);
            if (counts.getOrDefault(row.width(), 0) >= counts.getOrDefault(usual, 0)) {
                usual = row.width();
            }
        }
        return usual;
    }
}
