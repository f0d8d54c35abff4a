package org.kernfill.io.internal.layout;

import java.io.IOException;
import java.util.List;
import org.kernfill.io.internal.text.RecordSource;
import org.kernfill.io.internal.text.Records;

/**
 * Where the table lies in a text.
 *
 * @param skippedLines the first lines, which are not split at all
 * @param headerLine the line of the column names; 0 if there are none, or if they are a schema
 * @param firstLine no data lie above this line
 * @param names one for each column, empty for one without a heading
 * @param width the cells in a data row, which may end in empty ones beyond the columns
 * @param rowNames whether the header lacks the first column's cell
 * @param comments whether a line that starts with # is a comment
 */
public record Layout(
        byte separator,
        int skippedLines,
        int headerLine,
        int firstLine,
        List<String> names,
        int width,
        boolean rowNames,
        boolean comments) {

    public Records open(RecordSource source) throws IOException {
        return source.open(separator, skippedLines, comments);
    }

    public boolean isData(Records records) {
        return records.line() >= firstLine && !records.startsWithHash() && !records.isBlank();
    }

    public String describeSeparator() {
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
