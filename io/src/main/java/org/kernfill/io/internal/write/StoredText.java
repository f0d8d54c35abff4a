package org.kernfill.io.internal.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.cell.CsvCells;
import org.kernfill.io.internal.cell.MissingMarkers;
import org.kernfill.io.internal.cell.NumberScanner;
import org.kernfill.io.internal.layout.Layout;
import org.kernfill.io.internal.text.FileNotes;
import org.kernfill.io.internal.text.RecordSource;
import org.kernfill.io.internal.text.Records;

/** The text cells of a workbook or a Parquet file that CSV does not keep as text by itself.  */
final class StoredText {
    private StoredText() {}

    /** Reads the records once more, and names the columns whose cells will change or could be misread in a copy. */
    static List<Warning> warnings(RecordSource source, Layout layout, FileNotes notes) throws IOException {
        MissingMarkers markers = MissingMarkers.inText(List.of(), List.of());
        NumberScanner scanner = new NumberScanner();
        BitSet formulas = new BitSet();
        BitSet numbers = new BitSet();
        BitSet missing = new BitSet();
        try (Records records = layout.open(source)) {
            while (records.next()) {
                boolean data = layout.isData(records);
                for (int cell = 0;
                        cell < Math.min(records.cells(), layout.names().size());
                        cell++) {
                    if (records.stored(cell) != null) {
                        continue;
                    }
                    String text = records.text(cell);
                    if (CsvCells.isFormula(text, scanner)) {
                        formulas.set(cell);
                    } else if (data && scanner.scan(text) != NumberScanner.TEXT) {
                        numbers.set(cell);
                    } else if (data && notes.textColumns.get(cell) && markers.matches(text)) {
                        missing.set(cell);
                    }
                }
            }
        }
        List<Warning> warnings = new ArrayList<>();
        if (!formulas.isEmpty()) {
            warnings.add(Code.COPY_DIFFERS.warning(
                    "Text that a spreadsheet would run as a formula has an apostrophe in front in the copy, in "
                            + names(formulas, layout) + "."));
        }
        if (!numbers.isEmpty()) {
            warnings.add(Code.COPY_DIFFERS.warning("Text that looks like numbers is in quotes in the copy, in "
                    + names(numbers, layout) + "; import it as text, or codes such as 007 will become numbers."));
        }
        if (!missing.isEmpty()) {
            warnings.add(Code.COPY_DIFFERS.warning(
                    "Text such as NA, or empty text, will look like a missing cell in the copy, in "
                            + names(missing, layout) + "."));
        }
        return warnings;
    }

    private static String names(BitSet columns, Layout layout) {
        return (columns.cardinality() == 1 ? "the column " : "the columns ")
                + Quoted.list(columns.stream().mapToObj(layout.names()::get).toList());
    }
}
