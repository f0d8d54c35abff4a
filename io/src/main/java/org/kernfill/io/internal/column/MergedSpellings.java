package org.kernfill.io.internal.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kernfill.data.Column;
import org.kernfill.io.internal.layout.Layout;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/** Words the warning that {@code factor()} would merge two spellings of a number, by reading their cells again. */
final class MergedSpellings {
    private final ReadContext context;
    private final Layout layout;
    private final Map<Integer, List<Integer>> columnsByRow = new HashMap<>();
    private int lastRow = -1;

    MergedSpellings(ReadContext context, Layout layout) {
        this.context = context;
        this.layout = layout;
    }

    /** Notes a column's two rows with one number, if there are any. */
    void add(int column, int[] rows) {
        for (int row : rows) {
            columnsByRow.computeIfAbsent(row, unused -> new ArrayList<>()).add(column);
            lastRow = Math.max(lastRow, row);
        }
    }

    /** Replaces each column that was noted by one with the warning. */
    void attachTo(Column[] columns) throws IOException {
        if (lastRow < 0) {
            return;
        }
        Map<Integer, String> firstCells = new HashMap<>();
        try (Records records = layout.open(context.source)) {
            int row = 0;
            while (row <= lastRow && records.next()) {
                if (!layout.isData(records)) {
                    continue;
                }
                for (int column : columnsByRow.getOrDefault(row++, List.of())) {
                    String cell = context.describe(records.text(column), records.line());
                    String first = firstCells.putIfAbsent(column, cell);
                    if (first != null) {
                        columns[column] = TextCells.doubted(
                                columns[column],
                                "Column " + BadFile.quote(columns[column].name())
                                        + " has " + first + " and " + cell
                                        + ", which are read as the same number and count as one level;"
                                        + " to keep them apart, read the column as text with TableReader.withText.");
                    }
                }
            }
        }
    }
}
