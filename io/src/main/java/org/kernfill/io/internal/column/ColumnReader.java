package org.kernfill.io.internal.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.internal.origin.Reading;
import org.kernfill.internal.table.Origins;
import org.kernfill.io.internal.cell.MissingMarkers;
import org.kernfill.io.internal.cell.NumberScanner;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;
import org.kernfill.io.internal.text.StoredRecords;

/**
 * Reads one column as the kind its first value has. If a later cell does not fit, the column is abandoned and read again
 * as text, so a clean file takes one pass and no cell is kept as a string just in case.
 */
final class ColumnReader {
    /** What is known of a column before its cells are seen. */
    enum Declared {
        NOTHING,
        /** The file stores it as text. Only dates are still recognised, since many programs store them so. */
        STORED_TEXT,
        /** The user asked for its cells as labels. */
        LABELS
    }

    private final ReadContext context;
    private final Declared declared;
    private final MissingMarkers missing;

    private @Nullable NumberCells numbers;
    private @Nullable DateCells dates;
    private @Nullable TextCells text;
    private int leadingMissing;

    /** Whether a leading cell, such as "..", is missing only if numbers or dates follow. */
    private boolean leadingMayBeLabels;

    /** Whether the leading cells, such as ".c", are labels if nothing else follows. */
    private boolean leadingLookLikeLabels;

    private boolean needsSecondPass;
    private @Nullable String problem;
    private @Nullable String firstStray;
    private byte mark = '.';
    private boolean hasEmptyCell;
    private boolean hasCellNa;

    /** How the cells were read, if they left something open that other data could settle; after {@link #resolve}. */
    @Nullable
    Reading openReading;

    ColumnReader(ReadContext context, boolean storedAsText, boolean asLabels) {
        this.context = context;
        declared = asLabels ? Declared.LABELS : storedAsText ? Declared.STORED_TEXT : Declared.NOTHING;
        missing = storedAsText ? context.missingInStoredText : context.missing;

        text = asLabels ? new TextCells(context, missing, 0) : null;
    }

    void add(Records records, int cell) {
        if (needsSecondPass) {
            return;
        }
        int start = records.start(cell);
        int end = records.end(cell);
        Object stored = records.stored(cell);
        if (stored == null
                ? missing.matches(records.buffer(), start, end)
                : stored == StoredRecords.NOTHING
                        || (!context.options.missing.isEmpty() && missing.matches(records.text(cell)))) {
            hasEmptyCell |= start == end;
            hasCellNa |= end - start == 2 && records.buffer()[start] == 'N' && records.buffer()[start + 1] == 'A';
            addMissing();
        } else if (numbers != null) {
            if (!numbers.add(records, cell)) {
                abandon("numbers", records, cell);
            }
        } else if (text != null) {
            text.add(records, cell);
        } else if (dates != null) {
            if (!dates.add(records, cell)) {
                abandon("dates", records, cell);
            }
        } else {
            begin(records, cell);
        }
    }

    boolean needs(char decimalMark) {
        return numbers != null && numbers.needs(decimalMark);
    }

    /** Ends the first pass, and tells whether the column must be read again. */
    boolean resolve(boolean fileHasPoint, boolean fileHasComma, byte separator) {
        if (numbers != null) {
            problem = numbers.resolve(fileHasPoint, fileHasComma, separator);
            mark = numbers.mark();
            openReading = numbers.isOpen() ? numbers.reading() : null;
            numbers.settle();
        } else if (dates != null) {
            problem = dates.resolve();
            needsSecondPass = dates.areYearSpans();
            openReading = dates.isOpen() ? dates.reading() : null;
        } else if (text == null) {
            needsSecondPass |= leadingLookLikeLabels;
        }
        if (!needsSecondPass && problem == null) {
            return numbers != null && numbers.needsComparing();
        }
        needsSecondPass = false;
        numbers = null;
        dates = null;
        text = new TextCells(context, missing, 0);
        return true;
    }

    /** Takes a cell of the second pass, and returns whether it needs more of them. */
    boolean addAgain(Records records, int cell) {
        if (numbers != null) {
            return numbers.compare(records, cell);
        }
        add(records, cell);
        return true;
    }

    byte decimalMark() {
        return mark;
    }

    Column finish(String name) {
        if (numbers != null) {
            return numbers.finish(name);
        }
        if (text != null) {
            Column labels = text.finish(name, declared, problem, firstStray);
            return mayHaveLostNa(labels)
                    ? TextCells.doubted(
                            labels,
                            "Column " + Quoted.text(name)
                                    + " has two-letter codes and empty cells, and its cells NA were read as missing too;"
                                    + " if NA is a code, such as Namibia's, keep it with TableReader.withoutMissing.")
                    : labels;
        }
        if (dates != null) {
            return Origins.readAs(dates.finish(name), dates.reading());
        }
        double[] nothing = new double[leadingMissing];
        Arrays.fill(nothing, Double.NaN);
        return Column.numeric(name, nothing);
    }

    /** A program writes all gaps in one way, so beside empty cells NA may well be one of the codes. */
    private boolean mayHaveLostNa(Column labels) {
        return hasEmptyCell
                && hasCellNa
                && !context.options.missing.contains("NA")
                && labels.problem().isEmpty()
                && !labels.levels().isEmpty()
                && labels.levels().stream().allMatch(level -> level.matches("[A-Z]{2}"));
    }

    private void addMissing() {
        if (numbers != null) {
            numbers.addMissing();
        } else if (text != null) {
            text.addMissing();
        } else if (dates != null) {
            dates.addMissing();
        } else {
            leadingMissing++;
        }
    }

    private void begin(Records records, int cell) {
        String first = records.text(cell);
        if (context.missingAmongValues.matches(first)) {
            leadingMissing++;
            if (!missing.matches(first)) {
                leadingMayBeLabels = true;
                leadingLookLikeLabels |= declared == Declared.STORED_TEXT || !MissingMarkers.suggestsNumbers(first);
            }
            return;
        }
        if (declared == Declared.NOTHING && context.numbers.scan(first) != NumberScanner.TEXT) {
            numbers = new NumberCells(context, leadingMissing);
        } else if (context.dates.scan(first)) {
            dates = new DateCells(context, leadingMissing, context.dates.isTimeOnly());
        } else if (leadingMayBeLabels) {
            needsSecondPass = true;
        } else {
            text = new TextCells(context, missing, leadingMissing);
        }
        add(records, cell);
    }

    private void abandon(String kind, Records records, int cell) {
        String stray = records.text(cell);
        if (numbers != null
                && context.numbers.scan(stray) != NumberScanner.TEXT
                && Double.isFinite(context.numbers.value())) {
            problem = NumberCells.wrongMark(context, context.describe(stray, records.line()));
        }
        firstStray = StrayCells.stray(context, kind, stray, records.line());
        needsSecondPass = true;
        numbers = null;
        dates = null;
    }
}
