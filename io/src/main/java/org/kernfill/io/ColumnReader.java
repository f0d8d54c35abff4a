package org.kernfill.io;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;

/**
 * Reads one column as the kind its first value has. If a later cell does not fit, the column is given up and read again
 * as text, so a clean file takes one pass and no cell is kept as a string just in case.
 */
final class ColumnReader {
    private final Reading reading;
    private @Nullable NumberCells numbers;
    private @Nullable DateCells dates;
    private @Nullable TextCells text;
    private int leadingMissing;
    private boolean givenUp;
    private @Nullable String problem;
    private @Nullable String firstMisfit;
    private byte mark = '.';

    ColumnReader(Reading reading) {
        this.reading = reading;
    }

    void add(Records records, int cell) {
        if (givenUp) {
            return;
        }
        if (reading.missing.matches(records.buffer(), records.start(cell), records.end(cell))) {
            addMissing();
        } else if (numbers != null) {
            if (!numbers.add(records, cell)) {
                giveUp("numbers", records, cell);
            }
        } else if (text != null) {
            text.add(records, cell);
        } else if (dates != null) {
            if (!dates.add(records, cell)) {
                giveUp("dates", records, cell);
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
    boolean settle(boolean fileHasPoint, boolean fileHasComma, byte separator) {
        if (numbers != null) {
            problem = numbers.settle(fileHasPoint, fileHasComma, separator);
            mark = numbers.mark();
        } else if (dates != null) {
            problem = dates.settle();
        }
        if (!givenUp && problem == null) {
            return false;
        }
        givenUp = false;
        numbers = null;
        dates = null;
        text = new TextCells(reading, 0);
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
            return text.finish(name, problem, firstMisfit);
        }
        if (dates != null) {
            return dates.finish(name);
        }
        double[] nothing = new double[leadingMissing];
        Arrays.fill(nothing, Double.NaN);
        return Column.numeric(name, nothing);
    }

    private void begin(Records records, int cell) {
        String first = reading.cell(records, cell);
        if (reading.missing.matches(first)) {
            leadingMissing++;
            return;
        }
        if (reading.numbers.scan(first) != NumberScanner.TEXT) {
            numbers = new NumberCells(reading, leadingMissing);
        } else if (reading.dates.scan(first)) {
            dates = new DateCells(reading, leadingMissing, reading.dates.isTimeOnly());
        } else {
            text = new TextCells(reading, leadingMissing);
        }
        add(records, cell);
    }

    private void giveUp(String kind, Records records, int cell) {
        String misfit = reading.cell(records, cell);
        if (numbers != null
                && reading.numbers.scan(misfit) != NumberScanner.TEXT
                && Double.isFinite(reading.numbers.value())) {
            problem = "has " + reading.describe(misfit, records.line()) + ", which is no number with the decimal mark '"
                    + (char) reading.options.decimal + "'; check --decimal";
        }
        firstMisfit = Misfits.stray(reading, kind, misfit, records.line());
        givenUp = true;
        numbers = null;
        dates = null;
    }
}
