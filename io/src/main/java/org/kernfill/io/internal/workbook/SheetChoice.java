package org.kernfill.io.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.kernfill.Warning.Code;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.FileNotes;
import org.kernfill.io.internal.workbook.Workbook.Sheet;

/** Chooses the sheet to read. */
final class SheetChoice {
    private static final int ROWS_PREVIEWED = 50;

    private SheetChoice() {}

    /** The sheet of this name, or else of this number from 1. */
    static Sheet named(Workbook workbook, String name) {
        List<Sheet> sheets = workbook.sheets;
        Sheet found = null;
        for (int i = sheets.size() - 1; i >= 0; i--) {
            boolean numbered = found == null && name.equals(Integer.toString(i + 1));
            if (numbered || sheets.get(i).name().strip().equalsIgnoreCase(name.strip())) {
                found = sheets.get(i);
            }
        }
        if (found == null || found.part().isEmpty()) {
            throw new BadFile("it has no worksheet called " + Quoted.text(name) + "; its sheets are " + names(sheets));
        }
        return found;
    }

    /** A sheet of notes has one cell in a row, so a sheet with wider rows comes first. */
    static Sheet firstWithTable(Workbook workbook, FileNotes notes) throws IOException, XMLStreamException {
        List<Sheet> tables = new ArrayList<>();
        List<Sheet> lists = new ArrayList<>();
        for (Sheet sheet : workbook.sheets) {
            if (sheet.hidden() || sheet.part().isEmpty()) {
                continue;
            }
            int seen = 0;
            int wide = 0;
            try (SheetRows rows = new SheetRows(workbook, sheet)) {
                while (wide < 2 && seen < ROWS_PREVIEWED && rows.next()) {
                    seen++;
                    wide += rows.filled > 1 ? 1 : 0;
                }
            }
            if (seen > 0) {
                (wide > 1 ? tables : lists).add(sheet);
            }
        }
        List<Sheet> candidates = tables.isEmpty() ? lists : tables;
        if (candidates.isEmpty()) {
            throw new BadFile("its visible sheets are empty; expected a row of column names and then the data");
        }
        if (candidates.size() > 1) {
            notes.warnings.add(Code.FILE_PART_UNREAD.warning("The workbook has tables in the sheets "
                    + names(candidates) + ", and the first was read; choose another with TableReader.withSheet."));
        }
        return candidates.get(0);
    }

    static String names(List<Sheet> sheets) {
        return Quoted.list(sheets.stream().map(Sheet::name).toList());
    }
}
