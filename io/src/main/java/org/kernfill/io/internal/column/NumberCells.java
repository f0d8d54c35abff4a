package org.kernfill.io.internal.column;

import static org.kernfill.io.internal.cell.NumberScanner.COMMA;
import static org.kernfill.io.internal.cell.NumberScanner.COMMA_OR_THOUSANDS;
import static org.kernfill.io.internal.cell.NumberScanner.POINT;
import static org.kernfill.io.internal.cell.NumberScanner.POINT_OR_THOUSANDS;
import static org.kernfill.io.internal.cell.NumberScanner.TEXT;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.origin.Reading;
import org.kernfill.internal.table.Origins;
import org.kernfill.io.internal.cell.NumberScanner;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/** Collects a column of numbers, and the evidence on its decimal mark. */
final class NumberCells {
    private final ReadContext context;

    private final int forbidden;
    private final BitSet ambiguousPoints = new BitSet();
    private final BitSet ambiguousCommas = new BitSet();

    /** The first cell of each of the scanner's forms. */
    private final int[] exampleLines = new int[COMMA_OR_THOUSANDS + 1];

    private final String[] examples = new String[COMMA_OR_THOUSANDS + 1];
    private final NumberSpellings spellings = new NumberSpellings();
    private final DottedMonths months;
    private double[] values;
    private int size;
    private int compared;
    private int measuredForm = -1;
    private byte mark;
    private boolean markIsShown;

    NumberCells(ReadContext context, int missingBefore) {
        this.context = context;
        months = new DottedMonths(context);

        byte stated = context.options.decimal;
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
        NumberScanner scanner = context.numbers;
        byte[] bytes = records.buffer();
        int start = records.start(cell);
        int end = records.end(cell);
        int form = scanner.scan(bytes, start, end);
        // Nearly every cell of a long column is one more measurement, of a form that has been seen.
        if (form == measuredForm && Double.isFinite(scanner.value())) {
            append(scanner.value());
            return true;
        }
        Object stored = records.stored(cell);
        if (stored != null) {
            return addStored(records, cell, stored);
        }
        if (form == TEXT) {
            String text = records.text(cell);
            if (context.missingAmongValues.matches(text)) {
                addMissing();
                return true;
            }
            form = scanner.scan(text);
        }
        double value = scanner.value();
        if (form == TEXT || Double.isInfinite(value)) {
            return false;
        }
        boolean marked = !context.options.missing.isEmpty() && context.missing.matches(value);
        boolean month = !marked && months.add(records, cell);
        // The point of a month is no decimal mark, so only the whole column can show that it is the wrong one.
        if (form == forbidden && !month) {
            return false;
        }
        if (exampleLines[form] == 0) {
            exampleLines[form] = records.line();
            examples[form] = records.text(cell);
        }
        if (NumberScanner.isAmbiguous(form)) {
            (form == POINT_OR_THOUSANDS ? ambiguousPoints : ambiguousCommas).set(size);
            context.hasAmbiguousMarks = true;
        }
        spellings.add(end - start, scanner.decimals(), bytes[end - 1] == '0');
        if (spellings.holdsMeasurements() && months.areRuledOut() && (form == POINT || form == COMMA)) {
            measuredForm = form;
        }
        append(value);
        return true;
    }

    private boolean addStored(Records records, int cell, Object stored) {
        if (!(stored instanceof Number number) || Double.isInfinite(number.doubleValue())) {
            return false;
        }
        months.add(records, cell);
        spellings.add(0, 0, false);
        append(number.doubleValue());
        return true;
    }

    /** Whether some cell can be read with this decimal mark only. */
    boolean needs(char decimalMark) {
        return !months.arePossible() && has(decimalMark == '.' ? POINT : COMMA);
    }

    /**
     * Chooses the decimal mark, or says why it cannot be chosen. Other columns can show that a mark is decimal, but
     * never that it sets off thousands: a wrong guess there would be off by a factor of 1000.
     */
    @Nullable
    String resolve(boolean fileHasPoint, boolean fileHasComma, byte separator) {
        boolean commaFile = fileHasComma && !fileHasPoint;
        months.resolve(commaFile);
        if (has(forbidden) && !months.areChosen()) {
            return wrongMark(context, example(forbidden));
        }
        if (has(POINT) && has(COMMA)) {
            return "mixes decimal marks: " + example(POINT) + " and " + example(COMMA) + "; use one mark throughout";
        }
        mark = has(POINT) ? (byte) '.' : has(COMMA) ? (byte) ',' : context.options.decimal;
        if (mark != 0) {
            markIsShown = !months.arePossible() || context.options.decimal != 0;
            return null;
        }
        boolean pointFile = !fileHasComma && (fileHasPoint || separator != ';');
        if ((has(COMMA_OR_THOUSANDS) && !commaFile) || (has(POINT_OR_THOUSANDS) && !pointFile)) {
            boolean comma = has(COMMA_OR_THOUSANDS) && !commaFile;
            return "has " + example(comma ? COMMA_OR_THOUSANDS : POINT_OR_THOUSANDS) + ", where the "
                    + (comma ? "comma" : "point")
                    + " may mark decimals or thousands; give the decimal mark, '.' or ',', with TableReader.withDecimal";
        }
        mark = commaFile ? (byte) ',' : (byte) '.';
        markIsShown = fileHasPoint != fileHasComma;
        return null;
    }

    /** The fault of a cell that has the other decimal mark than the one stated. */
    static String wrongMark(ReadContext context, String describedCell) {
        return "has " + describedCell + ", which is not a number with the decimal mark '"
                + (char) context.options.decimal + "'; check TableReader.withDecimal";
    }

    Reading reading() {
        boolean asMonths = months.areChosen();
        String decimal = markIsShown && !asMonths ? Character.toString(mark) : "";
        return new Reading(
                asMonths ? Reading.Form.DOTTED_MONTHS : Reading.Form.NUMBERS,
                "",
                decimal,
                0,
                "",
                context.missing.numbers());
    }

    /** Whether other data could show that the cells mean something else. */
    boolean isOpen() {
        return months.areAll() || (!markIsShown && (has(POINT_OR_THOUSANDS) || has(COMMA_OR_THOUSANDS)));
    }

    byte mark() {
        return mark;
    }

    /** Gives the values their final form, once the mark is known. */
    void settle() {
        BitSet decimals = mark == '.' ? ambiguousPoints : ambiguousCommas;
        for (int row = decimals.nextSetBit(0); row >= 0; row = decimals.nextSetBit(row + 1)) {
            values[row] /= 1000;
        }
        for (int row = 0; row < size && !context.options.missing.isEmpty(); row++) {
            values[row] = context.missing.matches(values[row]) ? Double.NaN : values[row];
        }
    }

    Column finish(String name) {
        values = Arrays.copyOf(values, size);
        months.warn(name);
        Column column = months.areChosen()
                ? Column.dates(
                        name, Arrays.stream(values).map(DottedMonths::firstDay).toArray())
                : Column.numeric(name, values);
        return Origins.with(column, new ColumnOrigin(null, spellings.doubt(name), reading(), null));
    }

    /** Whether the cells must be seen again, by {@link #compare}; after {@link #resolve}. */
    boolean needsComparing() {
        return !months.areChosen() && spellings.mayDiffer();
    }

    /** Takes the cells again in order, and returns whether it needs more of them. */
    boolean compare(Records records, int cell) {
        return spellings.compare(context, records, cell, values[compared++]);
    }

    private boolean has(int form) {
        return exampleLines[form] > 0;
    }

    private String example(int form) {
        return context.describe(examples[form], exampleLines[form]);
    }

    private void append(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, context.grown(size));
        }
        values[size++] = value;
    }
}
