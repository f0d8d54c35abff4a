package org.kernfill.io;

import java.io.IOException;
import java.util.List;

/**
 * Where the table lies in a text.
 *
 * @param skippedLines the first lines, which are not split at all
 * @param headerLine the line of the column names; 0 if there are none
 * @param firstLine no data lie above this line
 * @param names one for each column, empty for one without a heading
 * @param width the cells in a data row, which may end in empty ones beyond the columns
 * @param rowNames whether the header lacks the first column's cell
 * @param comments whether a line that starts with # is a comment
 */
record Layout(
        byte separator,
        int skippedLines,
        int headerLine,
        int firstLine,
        List<String> names,
        int width,
        boolean rowNames,
        boolean comments) {

    Records open(Text text) throws IOException {
        return new Records(text, separator, skippedLines, comments);
    }

    boolean isData(Records records) {
        return records.line() >= firstLine && !records.isHashed() && !records.isBlank();
    }

    String describeSeparator() {
        return switch (separator) {
            case ',' -> "comma-separated";
            case ';' -> "semicolon-separated";
            case '\t' -> "tab-separated";
            case Records.SPACES -> "space-separated";
            case Records.NONE -> "one column";
            default -> "separated by " + (char) separator;
        };
    }
}
