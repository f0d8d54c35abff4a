package org.kernfill.io.internal.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.io.internal.cell.NumberScanner;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/**
 * Reads one column as the kind its first value has. If a later cell does not fit, the column is abandoned and read again
 * as text, so a clean file takes one pass and no cell is kept as a string just in case.
 */
final class ColumnReader {
    private final ReadContext context;
    private @Nullable NumberCells numbers;
    private @Nullable DateCells dates;
    private @Nullable TextCells text;
    private int leadingMissing;
    private boolean needsSecondPass;
    private @Nullable String problem;
    private @Nullable String firstStray;
    private byte mark = '.';

    ColumnReader(ReadContext context) {
        this.context = context;
    }

    void add(Records records, int cell) {
        if (needsSecondPass) {
            return;
        }
        if (context.missing.matches(records.buffer(), records.start(cell), records.end(cell))) {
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

    void addMissing() {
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

    boolean needs(char decimalMark) {
        return numbers != null && numbers.needs(decimalMark);
    }

    /** Ends the first pass, and tells whether the column must be read again. */
    boolean resolve(boolean fileHasPoint, boolean fileHasComma, byte separator) {
        if (numbers != null) {
            problem = numbers.resolve(fileHasPoint, fileHasComma, separator);
            mark = numbers.mark();
        } else if (dates != null) {
            problem = dates.resolve();
        }
        if (!needsSecondPass && problem == null) {
            return false;
        }
        needsSecondPass = false;
        numbers = null;
        dates = null;
        text = new TextCells(context, 0);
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
            return text.finish(name, problem, firstStray);
        }
        if (dates != null) {
            return dates.finish(name);
        }
        double[] nothing = new double[leadingMissing];
        Arrays.fill(nothing, Double.NaN);
        return Column.numeric(name, nothing);
    }

    private void begin(Records records, int cell) {
        String first = context.cell(records, cell);
        if (context.missing.matches(first)) {
            leadingMissing++;
            return;
        }
        if (context.numbers.scan(first) != NumberScanner.TEXT) {
            numbers = new NumberCells(context, leadingMissing);
        } else if (context.dates.scan(first)) {
            dates = new DateCells(context, leadingMissing, context.dates.isTimeOnly());
        } else {
            text = new TextCells(context, leadingMissing);
        }
        add(records, cell);
    }

    private void abandon(String kind, Records records, int cell) {
        String stray = context.cell(records, cell);
        if (numbers != null
                && context.numbers.scan(stray) != NumberScanner.TEXT
                && Double.isFinite(context.numbers.value())) {
            problem = "has " + context.describe(stray, records.line()) + ", which is no number with the decimal mark '"
                    + (char) context.options.decimal + "'; check --decimal";
        }
        firstStray = StrayCells.stray(context, kind, stray, records.line());
        needsSecondPass = true;
        numbers = null;
        dates = null;
    }
}
