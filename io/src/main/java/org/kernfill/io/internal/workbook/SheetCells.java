package org.kernfill.io.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning.Code;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.Limits;
import org.kernfill.io.internal.source.ZipArchive;
import org.kernfill.io.internal.text.FileNotes;
import org.kernfill.io.internal.text.RecordSource;
import org.kernfill.io.internal.text.Records;
import org.kernfill.io.internal.text.StoredRecords;
import org.kernfill.io.internal.workbook.Workbook.Sheet;

/** The cells of one sheet of an xlsx workbook, held in memory, with a record for each row so that row numbers stay. */
public final class SheetCells implements RecordSource {
    private static final @Nullable Object[] EMPTY = {};

    private final List<@Nullable Object[]> rows = new ArrayList<>();
    private int width = 1;
    private int comments;

    private SheetCells() {}

    /** Whether an archive is a workbook, or another document of its family. */
    public static boolean isOfficeFile(ZipArchive archive) {
        return archive.has("[Content_Types].xml") || archive.has("xl/workbook.xml");
    }

    public static RecordSource read(ZipArchive archive, @Nullable String sheetName, FileNotes notes) {
        try {
            Workbook workbook = new Workbook(archive);
            Sheet sheet = sheetName == null
                    ? SheetChoice.firstWithTable(workbook, notes)
                    : SheetChoice.named(workbook, sheetName);
            SheetCells cells = new SheetCells();
            try (SheetRows rows = new SheetRows(workbook, sheet)) {
                while (rows.next()) {
                    cells.add(rows.row - 1, rows.cells);
                }
                if (workbook.asksForCalculation) {
                    cells.dropPlaceholders(rows);
                }
                notes.uncalculatedRows.putAll(rows.uncalculatedRows);
                if (workbook.asksForCalculation || workbook.savedWithoutCalculation) {
                    notes.doubtfulZeroRows.putAll(rows.zeroRows);
                }
                notes.mergedCells.addAll(rows.mergedCells);
                notes.losses.add(Code.COPY_DIFFERS.warning(cells.losses(workbook, sheet, rows)));
            }
            return cells;
        } catch (BadFile refusal) {
            throw refusal;
        } catch (IOException | XMLStreamException | RuntimeException failure) {
            throw new BadFile("the workbook is damaged (" + BadFile.detail(failure) + "); save it again");
        }
    }

    @Override
    public Records open(byte separator, int skippedLines, boolean hasComments) {
        return new StoredRecords(skippedLines) {
            private int row;

            @Override
            public boolean next() {
                if (row == rows.size()) {
                    return false;
                }
                @Nullable Object[] cells = rows.get(row);
                begin(++row);
                for (int cell = 0; cell < (cells.length == 0 ? 1 : width); cell++) {
                    add(cell < cells.length ? cells[cell] : null);
                }
                return true;
            }

            @Override
            public void close() {}
        };
    }

    private void add(int index, List<@Nullable Object> cells) throws XMLStreamException {
        if (cells.size() == 1 && cells.get(0) instanceof String text && text.startsWith("# ")) {
            comments++;
            return;
        }
        while (rows.size() <= index) {
            rows.add(EMPTY);
        }
        if (rows.set(index, cells.toArray()).length > 0) {
            throw new XMLStreamException("row " + (index + 1) + " is stored twice");
        }
        width = Math.max(width, cells.size());
        Limits.checkUnpacked((long) width * rows.size(), Long.MAX_VALUE);
    }

    /** XlsxWriter and others save 0 with every formula, and leave the calculation to Excel. */
    private void dropPlaceholders(SheetRows sheet) {
        sheet.zeroRows.forEach((column, zeros) -> {
            if (!sheet.nonZeroFormulaColumns.get(column)) {
                zeros.stream().forEach(row -> rows.get(row - 1)[column] = null);
                sheet.uncalculatedRows
                        .computeIfAbsent(column, unused -> new BitSet())
                        .or(zeros);
            }
        });
    }

    private String losses(Workbook workbook, Sheet sheet, SheetRows read) {
        StringBuilder lost = new StringBuilder(
                "The copy is CSV with the values of the sheet " + Quoted.text(sheet.name()) + ". Not carried over: ");
        List<Sheet> others = new ArrayList<>(workbook.sheets);
        others.remove(sheet);
        if (!others.isEmpty()) {
            lost.append(others.size() == 1 ? "the sheet " : "the sheets ")
                    .append(SheetChoice.names(others))
                    .append("; ");
        }
        if (!read.formulaColumns.isEmpty()) {
            lost.append("the formulas in the columns ")
                    .append(Quoted.list(read.formulaColumns.stream()
                            .mapToObj(SheetCells::letters)
                            .toList()))
                    .append(read.uncalculatedRows.isEmpty() ? "; " : " (those never calculated leave empty cells); ");
        }
        if (comments > 0) {
            lost.append("the rows of comments that start with #; ");
        }
        return lost.append("cell types, number formats and styles, and any notes or charts.")
                .toString();
    }

    /** A column's name in a spreadsheet, such as AB. */
    private static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
