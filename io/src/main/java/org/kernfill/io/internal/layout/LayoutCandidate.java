package org.kernfill.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.kernfill.Warning.Code;
import org.kernfill.io.internal.layout.FirstRows.Row;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/** The first rows of a text under one separator: which of them is the header, and how much they look like a table. */
final class LayoutCandidate {
    private static final int MOST_TITLES = 30;

    private final ReadContext context;
    final byte separator;
    private final int skippedLines;
    final FirstRows sample;
    final List<Row> rows;
    private final int usualWidth;
    private int header;
    private int guessedTitles;

    LayoutCandidate(ReadContext context, byte separator, int skippedLines) throws IOException {
        this.context = context;
        this.separator = separator;
        this.skippedLines = skippedLines;
        sample = new FirstRows(context, separator, skippedLines);
        rows = new ArrayList<>(sample.rows);
        usualWidth = sample.usualWidth();
        if (context.options.skip < 0 && separator != Records.NONE) {
            header = findHeader();
        }
        if (context.options.header && !rows.isEmpty()) {
            takeCommentAsHeader();
        }
    }

    int titles() {
        return header;
    }

    /** Whether the first row, title or not, is split in two or more. */
    boolean splitsFirstRow() {
        return !rows.isEmpty() && rows.get(0).width() > 1;
    }

    /** The share of rows from the header on that have the table's width; 0 if that is one column. */
    double agreement() {
        if (rows.isEmpty() || width() < 2) {
            return 0;
        }
        int agreeing = 1;
        int width = width();
        for (Row row : body()) {
            agreeing += row.width() == width ? 1 : 0;
        }
        return agreeing / (body().size() + (sample.failed() ? 2.0 : 1.0));
    }

    /** The share of data cells that are numbers, dates or missing. */
    double valueShare() {
        int values = 0;
        int cells = 0;
        for (Row row : body()) {
            values += row.values() + row.markers() + row.width() - row.filled();
            cells += row.width();
        }
        return cells == 0 ? 0 : (double) values / cells;
    }

    /** Higher for the likelier separator. A wrong one leaves ragged rows, joins numbers, or makes a title of the header. */
    double score() {
        int unsplit = Math.min(header, 5) + (rows.get(header).width() == 1 ? 2 : 0);
        double penalty = (hasNames() ? 0 : 0.25) + 0.15 * unsplit + (sample.splitsQuotedCells ? 0.5 : 0);
        return agreement() + (isRegular() ? 0.1 : 0) + valueShare() / 2 - penalty;
    }

    /** Whether every row has the table's width, and every quote opens or closes a cell. */
    boolean isRegular() {
        return agreement() == 1 && !sample.splitsQuotedCells;
    }

    /** Whether the header is free of numbers and dates. */
    boolean hasNames() {
        return !context.options.header || rows.get(header).values() == 0;
    }

    /** The layout, with any doubts about it added to the warnings. */
    Layout layout() {
        sample.requireFirstRow();
        if (rows.isEmpty()) {
            throw new BadFile("it is empty" + (skippedLines > 0 ? " after the skipped lines" : "")
                    + "; expected a row of column names and then the data");
        }
        Row top = rows.get(header);
        int width = width();
        List<String> names = new ArrayList<>();
        if (!context.options.header) {
            for (int column = 1; column <= width; column++) {
                names.add("V" + column);
            }
            return new Layout(separator, skippedLines, 0, top.line(), names, width, false, sample.comments);
        }
        boolean rowNames = hasRowNames();
        if (rowNames) {
            names.add("");
        }
        names.addAll(top.cells().subList(0, Math.min(top.width(), width)));
        warnOfGuesses(top, rowNames);
        return new Layout(separator, skippedLines, top.line(), top.line() + 1, names, width, rowNames, sample.comments);
    }

    private int findHeader() {
        int first = 0;
        while (first < rows.size() && rows.get(first).filled() < 2) {
            first++;
        }
        if (first == rows.size()) {
            return 0;
        }
        if (!context.options.header) {
            return first;
        }
        Row found = rows.get(first);
        if (first > 0 && found.width() == 2) {
            // The header of one column beside row names has one filled cell too.
            Row above = rows.get(first - 1);
            boolean unnamedFirst = above.width() == 2 && above.cells().get(0).isEmpty();
            if (unnamedFirst || (above.width() == 1 && (found.values() > 0 || found.markers() > 0))) {
                return first - 1;
            }
        }
        if (found.filled() == usualWidth - 1
                && found.width() == usualWidth
                && found.cells().get(0).isEmpty()) {
            return first; // only the row names lack a heading
        }
        int belowPairs = headerBelowPairs(first);
        if (belowPairs > first) {
            guessedTitles = belowPairs - first;
            return belowPairs;
        }
        // A title with the separator in it, or a row of group names, is sparser than the names below it, or too wide.
        int widest = 0;
        for (int i = first; i + 1 < rows.size() && i < first + MOST_TITLES; i++) {
            Row row = rows.get(i);
            if (row.width() == usualWidth && row.filled() > widest && isHeader(i, i > first)) {
                guessedTitles = i - first;
                return i;
            }
            widest = Math.max(widest, row.width() > usualWidth && row.values() < row.filled() / 2 ? 0 : row.filled());
        }
        return first;
    }

    /**
     * The header below titles of two cells, such as "Updated, 2024-06-28", or else {@code first}. A spreadsheet pads
     * such titles to the table's width, so that only the fuller rows below tell them from a table of two columns.
     */
    private int headerBelowPairs(int first) {
        int below = first;
        while (below < rows.size() && rows.get(below).filled() <= 2) {
            below++;
        }
        if (below == first || below > first + MOST_TITLES || below + 1 >= rows.size()) {
            return first;
        }
        List<Row> data = rows.subList(below + 1, rows.size());
        long fuller = data.stream().filter(row -> row.filled() > 2).count();
        // Below a header of several years, most rows may well have nothing but their names.
        boolean wider =
                2 * fuller > data.size() || (fuller > 0 && rows.get(below).values() > 1);
        boolean found = wider && rows.get(below).width() == usualWidth && isHeader(below, true);
        return found ? below : first;
    }

    private boolean isHeader(int index, boolean belowTitles) {
        return rows.get(index).isAllText()
                ? rows.get(index + 1).values() > 0
                : belowTitles && YearHeader.isAt(context, rows, index);
    }

    /** NumPy writes its header as a comment, and spreadsheets call a counter column "#". */
    private void takeCommentAsHeader() {
        Row top = rows.get(header);
        Row last = null;
        for (Row row : sample.hashRows) {
            last = row.line() < top.line() ? row : last;
        }
        if (last == null || (header > 0 && last.line() < rows.get(header - 1).line())) {
            return;
        }
        List<String> names = new ArrayList<>(last.cells());
        boolean counter = names.get(0).equals("#") && names.size() == top.width() && separator != Records.SPACES;
        if (!counter) {
            names.set(0, names.get(0).substring(1).strip());
            if (names.get(0).isEmpty() && separator == Records.SPACES) {
                names.remove(0);
            }
        }
        Row named = sample.row(last.line(), names, false);
        if (names.size() == top.width() && named.values() == 0 && named.filled() > 0 && top.values() > 0) {
            rows.add(header, named);
        }
    }

    private List<Row> body() {
        return rows.subList(Math.min(header + 1, rows.size()), rows.size());
    }

    private boolean hasRowNames() {
        return context.options.header && width() == rows.get(header).width() + 1 && !allEndEmpty(width() - 1);
    }

    /** The header's width, unless all data rows differ from it by a row name or by empty cells at the end. */
    private int width() {
        Row top = rows.get(header);
        List<Row> body = body();
        if (body.isEmpty() || !context.options.header) {
            return top.width();
        }
        int width = body.get(0).width();
        for (Row row : body) {
            if (row.width() != width) {
                return top.width();
            }
        }
        boolean fits =
                width > top.width() ? width == top.width() + 1 || allEndEmpty(top.width()) : endsEmpty(top, width);
        return fits ? width : top.width();
    }

    private boolean allEndEmpty(int from) {
        for (Row row : body()) {
            if (!endsEmpty(row, from)) {
                return false;
            }
        }
        return true;
    }

    private static boolean endsEmpty(Row row, int from) {
        for (int cell = from; cell < row.width(); cell++) {
            if (!row.cells().get(cell).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private void warnOfGuesses(Row top, boolean rowNames) {
        String where = context.rowWord();
        if (guessedTitles > 0) {
            context.warn(
                    Code.FILE_GUESS.warning(
                            "The column names were taken from " + where + " " + top.line()
                                    + ", and everything above it was skipped; if that is wrong, set the header with TableReader.withSkip."));
        }
        if (guessedTitles == 0 && top.values() > 0 && top.values() + top.markers() == top.filled()) {
            context.warn(Code.FILE_GUESS.warning("The column names in " + where + " " + top.line()
                    + " are all numbers; if that row is data, use TableReader.withHeader(false)."));
        }
        Set<String> seen = new HashSet<>();
        for (Row row : rowNames ? body() : List.<Row>of()) {
            if (!seen.add(row.cells().get(0))) {
                context.warn(Code.FILE_GUESS.warning(
                        "Every row has one cell more than the header, so the first was taken as the"
                                + " row's name, yet "
                                + context.describe(row.cells().get(0), row.line())
                                + " repeats; check for a lost column name, or decimal commas without quotes."));
                break;
            }
        }
    }
}
