package org.kernfill.io.internal.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kernfill.Warning.Code;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.internal.origin.Reading;
import org.kernfill.internal.origin.RowOrigin;
import org.kernfill.internal.table.Origins;
import org.kernfill.io.internal.layout.Layout;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.FileNotes;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/** Reads the rows of a known layout into columns. */
public final class TableParser {

    private static final String RECALCULATE = "open the workbook in a spreadsheet program, recalculate it and save it";

    /** What pandas and readr put before the number of a column that came without a heading. */
    private static final List<String> UNNAMED = List.of("Unnamed: ", "__index_level_", "...");

    private final ReadContext context;
    private final Layout layout;
    private final ColumnReader[] columns;
    private final byte[] decimalMarks;
    private final ClosingRows closingRows;
    private int[] lines = new int[16];
    private int rows;
    private long rowBytes;
    private int rowLikeComments;
    private int firstRowLikeComment;

    public TableParser(ReadContext context, Layout layout) {
        this.context = context;
        this.layout = layout;
        closingRows = new ClosingRows(context);
        columns = new ColumnReader[layout.names().size()];
        decimalMarks = new byte[columns.length];
        BitSet asLabels = askedForAsText();
        for (int column = 0; column < columns.length; column++) {
            columns[column] = new ColumnReader(context, context.notes.textColumns.get(column), asLabels.get(column));
        }
    }

    public Table parse() throws IOException {
        try (Records records = layout.open(context.source)) {
            while (records.next()) {
                if (layout.isData(records)) {
                    addRow(records);
                } else if (records.startsWithHash()) {
                    noteComment(records);
                } else {
                    closingRows.addEmptyRow();
                }
            }
        }
        if (rows == 0 && !context.notes.uncalculatedRows.isEmpty()) {
            throw new BadFile("its formulas were never calculated; " + RECALCULATE);
        }
        if (rows == 0) {
            throw new BadFile("it is empty below the column names " + Quoted.text(String.join(", ", layout.names()))
                    + "; expected at least one row of data");
        }
        readAgain(resolve());
        Table.Builder table = Table.builder();
        Set<Integer> nameColumns = new HashSet<>();
        Column[] finished = finishColumns();
        for (int column = 0; column < finished.length; column++) {
            table.add(finished[column]);
            if (context.notes.indexColumns.get(column) || isUnnamed(finished[column].name())) {
                nameColumns.add(column);
            }
        }
        warn();
        return Origins.with(table.build(), new RowOrigin(context.rowWord(), Arrays.copyOf(lines, rows), nameColumns));
    }

    /** Each column's decimal mark, after {@link #parse()}. */
    public byte[] decimalMarks() {
        return decimalMarks;
    }

    private static boolean isUnnamed(String name) {
        for (String prefix : UNNAMED) {
            if (name.startsWith(prefix) && name.substring(prefix.length()).matches("\\d+(__)?")) {
                return true;
            }
        }
        return false;
    }

    private BitSet askedForAsText() {
        BitSet asked = new BitSet();
        List<String> names = layout.names();
        for (String wanted : context.options.textColumns) {
            boolean exact = names.contains(wanted);
            boolean found = false;
            for (int column = 0; column < names.size(); column++) {
                if (exact ? names.get(column).equals(wanted) : names.get(column).equalsIgnoreCase(wanted)) {
                    asked.set(column);
                    found = true;
                }
            }
            if (!found) {
                context.warn(Code.UNUSED_OPTION.warning("TableReader.withText names the column " + Quoted.text(wanted)
                        + ", but the columns are " + Quoted.list(names) + "."));
            }
        }
        return asked;
    }

    private Column[] finishColumns() {
        Column[] finished = new Column[columns.length];

        for (int column = 0; column < columns.length; column++) {
            String name = layout.names().get(column);
            decimalMarks[column] = columns[column].decimalMark();
            int row = firstAmongData(context.notes.uncalculatedRows, column);
            if (row < 0) {
                finished[column] = columns[column].finish(name);
                Reading open = columns[column].openReading;
                if (open != null) {
                    finished[column] = new SecondReading(context, layout, column, finished[column], open).attached();
                }
            } else {
                finished[column] = Origins.unreadable(
                        name,
                        rows,
                        "Column " + Quoted.text(name) + " has a formula that was never calculated in row " + row + "; "
                                + RECALCULATE + ".");
            }
            // Frees the collected values before the next column's are copied.
            columns[column] = new ColumnReader(context, false, false);
        }

        return finished;
    }

    private void addRow(Records records) {
        checkWidth(records);
        for (int column = 0; column < columns.length; column++) {
            columns[column].add(records, column);
        }
        if (rows == lines.length) {
            context.expectRowsOf((double) rowBytes / rows);
            lines = Arrays.copyOf(lines, context.grown(rows));
        }
        rowBytes += records.recordEnd() - records.recordStart();
        lines[rows++] = records.line();
        closingRows.add(records);
    }

    private void checkWidth(Records records) {
        boolean fits = records.cells() == layout.width();
        for (int cell = columns.length; fits && cell < layout.width(); cell++) {
            fits = records.isEmpty(cell);
        }
        if (!fits) {
            String expected = layout.width() != columns.length || layout.rowNames() || layout.headerLine() == 0
                    ? "the rows above it have " + columns.length
                    : "the header in " + context.rowWord() + " " + layout.headerLine() + " has " + columns.length;
            throw new BadFile(records.where() + " has " + records.cells() + (records.cells() == 1 ? " cell" : " cells")
                    + ", but " + expected + " (" + layout.describeSeparator() + "); "
                    + (records.cells() > columns.length
                            ? "put quotes around a cell that holds the separator"
                            : "write NA for a missing value, and start a note with #")
                    + ", or use TableReader.withSeparator or TableReader.withSkip");
        }
    }

    private void noteComment(Records records) {
        int second = records.start(0) + 1;
        boolean joined = second < records.end(0) && records.buffer()[second] != ' ';
        if (joined && records.line() >= layout.firstLine() && records.cells() == layout.width()) {
            firstRowLikeComment = rowLikeComments++ == 0 ? records.line() : firstRowLikeComment;
        }
    }

    /** Chooses decimal marks and date orders, and returns the columns that must be read again. */
    private List<Integer> resolve() {
        boolean point = false;
        boolean comma = false;
        for (ColumnReader column : columns) {
            point |= column.needs('.');
            comma |= column.needs(',');
        }
        List<Integer> toReread = new ArrayList<>();
        for (int column = 0; column < columns.length; column++) {
            if (columns[column].resolve(point, comma, layout.separator())) {
                toReread.add(column);
            }
        }
        return toReread;
    }

    private void readAgain(List<Integer> toReread) throws IOException {
        if (toReread.isEmpty()) {
            return;
        }
        try (Records records = layout.open(context.source)) {
            while (!toReread.isEmpty() && records.next()) {
                if (layout.isData(records)) {
                    toReread.removeIf(column -> !columns[column].addAgain(records, column));
                }
            }
        }
    }

    private void warnOfMergedCells() {
        for (FileNotes.MergedCells merged : context.notes.mergedCells) {
            boolean amongData = merged.row() >= layout.firstLine() && merged.row() <= lines[rows - 1];
            if (amongData && merged.column() < columns.length) {
                context.warn(Code.FILE_GUESS.warning("The sheet has merged cells among its data, such as "
                        + merged.range()
                        + " in the column " + Quoted.text(layout.names().get(merged.column()))
                        + ". Only the first cell of each has the value, and the others were read as missing;"
                        + " unmerge them and fill every cell."));
                return;
            }
        }
    }

    private void warnOfDoubtfulZeros() {
        List<String> names = new ArrayList<>();
        int count = 0;
        int firstRow = 0;
        for (int column = 0; column < columns.length; column++) {
            int row = firstAmongData(context.notes.doubtfulZeroRows, column);
            // A column with a formula that has no value at all is refused instead.
            if (row >= 0 && firstAmongData(context.notes.uncalculatedRows, column) < 0) {
                firstRow = names.isEmpty() ? row : firstRow;
                names.add(layout.names().get(column));
                BitSet zeros = context.notes.doubtfulZeroRows.getOrDefault(column, new BitSet());
                count += zeros.get(row, zeros.length()).cardinality();
            }
        }
        if (count > 0) {
            context.warn(
                    Code.FILE_GUESS.warning("The workbook is marked as not calculated, and has 0 as the saved value of "
                            + count + (count == 1 ? " formula" : " formulas") + " in the column"
                            + (names.size() == 1 ? " " : "s ")
                            + Quoted.list(names) + ", as in row " + firstRow + " of " + Quoted.text(names.get(0))
                            + ". Such a 0 was read as a value, but may be a placeholder; " + RECALCULATE + "."));
        }
    }

    /** The first of a column's noted rows that lies below the header, or -1. */
    private int firstAmongData(Map<Integer, BitSet> rowsByColumn, int column) {
        BitSet noted = rowsByColumn.get(column);
        return noted == null ? -1 : noted.nextSetBit(layout.firstLine());
    }

    private void warn() {
        String word = context.rowWord();
        if (rowLikeComments > 0) {
            context.warn(Code.FILE_GUESS.warning(
                    "Skipped " + rowLikeComments + " " + word + (rowLikeComments == 1 ? "" : "s")
                            + " starting with # that could be data, the first in " + word + " " + firstRowLikeComment
                            + "; to keep such a row, put its first cell in quotes."));
        }
        closingRows.warn(rows);
        warnOfMergedCells();
        warnOfDoubtfulZeros();
    }
}
