package org.kernfill.io;

import static org.kernfill.io.NumberScanner.COMMA;
import static org.kernfill.io.NumberScanner.COMMA_OR_THOUSANDS;
import static org.kernfill.io.NumberScanner.POINT;
import static org.kernfill.io.NumberScanner.POINT_OR_THOUSANDS;
import static org.kernfill.io.NumberScanner.TEXT;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;

/** Collects a column of numbers, and the evidence on its decimal mark. */
final class NumberCells {
    private final Reading reading;
    private final int forbidden;
    private final BitSet pointUnsettled = new BitSet();
    private final BitSet commaUnsettled = new BitSet();

    /** The first cell of each of the scanner's forms. */
    private final int[] exampleLines = new int[COMMA_OR_THOUSANDS + 1];

    private final String[] examples = new String[COMMA_OR_THOUSANDS + 1];
    private double[] values;
    private int size;
    private byte mark;

    NumberCells(Reading reading, int missingBefore) {
        this.reading = reading;
        byte stated = reading.options.decimal;
        forbidden = stated == '.' ? COMMA : stated == ',' ? POINT : TEXT;
        values = new double[missingBefore + 16];
        Arrays.fill(values, Double.NaN);
        size = missingBefore;
    }

    void addMissing() {
        append(Double.NaN);
    }

    /** Adds a cell, unless it is no finite number. */
    boolean add(Records records, int cell) {
        NumberScanner scanner = reading.numbers;
        int form = scanner.scan(records.buffer(), records.start(cell), records.end(cell));
        if (form == TEXT) {
            String text = reading.cell(records, cell);
            if (reading.missing.matches(text)) {
                addMissing();
                return true;
            }
            form = scanner.scan(text);
        }
        double value = scanner.value();
        if (reading.text.isTyped() && !records.isQuoted(cell) && form != TEXT) {
            // A stored number is what it is, whatever the cells of text around it say.
            value /= form == POINT_OR_THOUSANDS ? 1000 : 1;
            form = NumberScanner.PLAIN;
        }
        if (form == TEXT || form == forbidden || Double.isInfinite(value)) {
            return false;
        }
        if (exampleLines[form] == 0) {
            exampleLines[form] = records.line();
            examples[form] = reading.cell(records, cell);
        }
        if (NumberScanner.isAmbiguous(form)) {
            (form == POINT_OR_THOUSANDS ? pointUnsettled : commaUnsettled).set(size);
        }
        append(value);
        return true;
    }

    /** Whether some cell can be read with this decimal mark only. */
    boolean needs(char decimalMark) {
        return has(decimalMark == '.' ? POINT : COMMA);
    }

    /**
     * Chooses the decimal mark, or says why it cannot be chosen. Other columns can show that a mark is decimal, but
     * never that it sets off thousands: a wrong guess there would be off by a factor of 1000.
     */
    @Nullable
    String settle(boolean fileHasPoint, boolean fileHasComma, byte separator) {
        if (has(POINT) && has(COMMA)) {
            return "mixes decimal marks: " + example(POINT) + " and " + example(COMMA) + "; write them alike";
        }
        mark = has(POINT) ? (byte) '.' : has(COMMA) ? (byte) ',' : reading.options.decimal;
        if (mark != 0) {
            return null;
        }
        boolean commaFile = fileHasComma && !fileHasPoint;
        boolean pointFile = !fileHasComma && (fileHasPoint || separator != ';');
        if ((has(COMMA_OR_THOUSANDS) && !commaFile) || (has(POINT_OR_THOUSANDS) && !pointFile)) {
            boolean comma = has(COMMA_OR_THOUSANDS) && !commaFile;
            return "has " + example(comma ? COMMA_OR_THOUSANDS : POINT_OR_THOUSANDS) + ", where the "
                    + (comma ? "comma" : "point")
                    + " may mark decimals or thousands; give the decimal mark with --decimal '.' or --decimal ','";
        }
        mark = commaFile ? (byte) ',' : (byte) '.';
        return null;
    }

    byte mark() {
        return mark;
    }

    Column finish(String name) {
        BitSet decimals = mark == '.' ? pointUnsettled : commaUnsettled;
        for (int row = decimals.nextSetBit(0); row >= 0; row = decimals.nextSetBit(row + 1)) {
            values[row] /= 1000;
        }
        values = Arrays.copyOf(values, size);
        for (int row = 0; row < size && !reading.options.missing.isEmpty(); row++) {
            values[row] = reading.missing.matches(values[row]) ? Double.NaN : values[row];
        }
        return Column.numeric(name, values);
    }

    private boolean has(int form) {
        return exampleLines[form] > 0;
    }

    private String example(int form) {
        return reading.describe(examples[form], exampleLines[form]);
    }

    private void append(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }
}
