package org.kernfill.io.internal.cell;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Writes single cells of CSV. */
public final class CsvCells {
    private CsvCells() {}

    /** The shortest text that reads back to the same bits; NA for NaN. Before JDK 19, Java's own is slow and not shortest. */
    public static String number(double value) {
        if (Double.isNaN(value)) {
            return "NA";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    public static boolean needsQuotes(String cell, char separator) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == separator || c == '"' || c < ' ' || (c == '#' && i == 0)) {
                return true;
            }
        }
        return false;
    }

    public static String quote(String cell) {
        return '"' + cell.replace("\"", "\"\"") + '"';
    }

    /** Stored text. Quotes mark it as text wherever it could pass for a number, a null or a formula. */
    public static String storedText(String text, NumberScanner scanner) {
        boolean plain = !text.isBlank()
                && !needsQuotes(text, ',')
                && text.indexOf(';') < 0
                && !startsLikeFormula(text)
                && scanner.scan(text.strip()) == NumberScanner.TEXT;
        return plain ? text : quote(isFormula(text, scanner) ? "'" + text : text);
    }

    /** Whether a spreadsheet would run this text as a formula. */
    public static boolean isFormula(String text, NumberScanner scanner) {
        return startsLikeFormula(text) && scanner.scan(text.strip()) == NumberScanner.TEXT;
    }

    private static boolean startsLikeFormula(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
    }
}
