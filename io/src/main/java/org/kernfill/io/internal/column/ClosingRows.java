package org.kernfill.io.internal.column;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning.Code;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/** Watches for totals and notes below a table, which have the shape of rows and so are read as data. */
final class ClosingRows {
    private static final List<String> TOTALS = List.of("total", "totals", "total:", "grand total", "sum");

    /** How a note starts, as in "Source: census", "* provisional" and "(1) estimated". */
    private static final Pattern NOTE =
            Pattern.compile("(?is)[^:]*\\p{L}:(\\s.*)?|(notes?|sources?)\\b.*|[*\u00A9\u2020].+|\\(?\\w\\)\\s.+");

    private final ReadContext context;
    private int totals;
    private boolean endsInTotal;
    private int lastLine;
    private boolean belowEmptyRow;
    private boolean hasFullRow;

    /** The first of the notes that no full row has followed yet. */
    private @Nullable String firstNote;

    ClosingRows(ReadContext context) {
        this.context = context;
    }

    void addEmptyRow() {
        belowEmptyRow = true;
    }

    void add(Records records) {
        lastLine = records.line();
        endsInTotal = isTotal(records);
        totals += endsInTotal ? 1 : 0;
        if (fillsLaterCells(records)) {
            hasFullRow = true;
            belowEmptyRow = false;
            firstNote = null;
        } else if (hasFullRow && firstNote == null && !context.notes.hasSchema) {
            String cell = records.text(0);
            boolean text = !context.isValue(cell) && !context.missingAmongValues.matches(cell);
            if (text && (belowEmptyRow || NOTE.matcher(cell).matches())) {
                firstNote = context.describe(cell, records.line());
            }
        }
    }

    void warn(int rows) {
        if (totals == 1 && endsInTotal && rows > 1) {
            context.warn(Code.FILE_GUESS.warning("The last row (" + context.rowWord() + " " + lastLine
                    + ") looks like a row of totals, and was read as data; delete it if it is one."));
        }
        if (firstNote != null) {
            context.warn(Code.FILE_GUESS.warning("The rows from " + firstNote
                    + " to the end look like notes, and were read as data with missing values;"
                    + " if they are notes, delete them or start each with '# '."));
        }
    }

    private boolean isTotal(Records records) {
        int length = records.end(0) - records.start(0);
        return length >= 3
                && length <= 11
                && "TtSsGg".indexOf(records.buffer()[records.start(0)]) >= 0
                && TOTALS.contains(records.text(0).toLowerCase(Locale.ROOT));
    }

    private static boolean fillsLaterCells(Records records) {
        for (int cell = 1; cell < records.cells(); cell++) {
            if (!records.isEmpty(cell)) {
                return true;
            }
        }
        return false;
    }
}
