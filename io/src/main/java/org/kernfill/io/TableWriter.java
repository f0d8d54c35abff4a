package org.kernfill.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.io.internal.cell.CsvCells;
import org.kernfill.io.internal.cell.NumberScanner;

/** Writes a table of results as CSV. */
public final class TableWriter {

    private TableWriter() {}

    /**
     * Writes UTF-8 with commas, numbers that read back to the same bits, dates in ISO 8601 and NA for missing. Text that
     * a spreadsheet would run as a formula gets an apostrophe in front.
     *
     * @param out left open
     */
    public static void writeCsv(Table table, OutputStream out) throws IOException {
        List<Column> columns = table.columns();
        double[][] numbers = new double[columns.size()][];
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        NumberScanner scanner = new NumberScanner();
        for (int i = 0; i < numbers.length; i++) {
            Column column = columns.get(i);
            if (column.kind() == Column.Kind.NUMERIC || column.kind() == Column.Kind.UNREADABLE) {
                numbers[i] = column.numbers();
            }
            text.append(i == 0 ? "" : ",").append(asText(column.name(), scanner));
        }
        text.append('\n');
        for (int row = 0; row < table.rows(); row++) {
            for (int i = 0; i < numbers.length; i++) {
                text.append(i == 0 ? "" : ",");
                if (numbers[i] != null) {
                    text.append(CsvCells.number(numbers[i][row]));
                } else {
                    String label = columns.get(i).label(row);
                    text.append(label == null ? "NA" : asText(label, scanner));
                }
            }
            text.append('\n');
        }
        text.flush();
    }

    private static String asText(String label, NumberScanner scanner) {
        String cell = CsvCells.isFormula(label, scanner) ? "'" + label : label;
        // Spreadsheets in much of Europe split at semicolons, which would start a new cell.
        return CsvCells.needsQuotes(cell, ',') || cell.indexOf(';') >= 0 ? CsvCells.quote(cell) : cell;
    }
}
