package org.kernfill.io.internal.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.Limits;
import org.kernfill.io.internal.source.Source;
import org.kernfill.io.internal.source.StoredBytes;

/** Turns one sheet of an xlsx workbook into CSV with a record for each row, so that row numbers stay. */
public final class WorkbookCsv {
    private static final int ROWS_PREVIEWED = 50;
    private static final int LAST_ROW = 1 << 20;
    private static final Pattern WORKBOOK_PART = Pattern.compile("(?i)/?xl/workbook\\d*\\.xml");
    private static final Pattern FROM_1904 = Pattern.compile("\\sdate1904\\s*=\\s*[\"'](1|true)");

    private WorkbookCsv() {}

    public static Source convert(StoredBytes stored, @Nullable String sheetName, List<String> warnings) {
        try {
            boolean from1904;
            try (ZipFile zip = openArchive(stored)) {
                checkArchive(zip, stored.size());
                from1904 = countsFrom1904(zip);
            }
            try (ReadableWorkbook workbook = open(stored)) {
                List<Sheet> sheets = workbook.getSheets().toList();
                WorkbookCells cells = new WorkbookCells(from1904);
                Sheet sheet = sheetName == null ? firstWithTable(sheets, cells, warnings) : named(sheets, sheetName);
                return StoredBytes.of(toCsv(sheet, cells));
            }
        } catch (BadFile refusal) {
            throw refusal;
        } catch (IOException | RuntimeException failure) {
            throw new BadFile("the workbook is damaged (" + BadFile.detail(failure) + "); save it again");
        }
    }

    private static ReadableWorkbook open(StoredBytes stored) throws IOException {
        ReadingOptions withFormats = new ReadingOptions(true, true);
        Path path = stored.path();
        return path == null
                ? new ReadableWorkbook(stored.open(), withFormats)
                : new ReadableWorkbook(path.toFile(), withFormats);
    }

    private static ZipFile openArchive(StoredBytes stored) throws IOException {
        Path path = stored.path();
        ZipFile.Builder builder = ZipFile.builder();
        return (path == null ? builder.setByteArray(stored.held()) : builder.setPath(path)).get();
    }

    /** The library overlooks this setting when it is spelled "1", as Excel spells it. */
    private static boolean countsFrom1904(ZipFile zip) throws IOException {
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (WORKBOOK_PART.matcher(entry.getName()).matches()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    return FROM_1904
                            .matcher(new String(in.readNBytes(1 << 16), UTF_8))
                            .find();
                }
            }
        }
        return false;
    }

    /** Counts the bytes that really come out, since an archive's stated sizes need not be true. */
    private static void checkArchive(ZipFile zip, long packed) throws IOException {
        if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
            throw new BadFile("it is a zip archive but no xlsx workbook; unpack it, or save it as xlsx or CSV");
        }
        byte[] buffer = new byte[1 << 16];
        long unpacked = 0;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            try (InputStream in = zip.getInputStream(entry)) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    unpacked += count;
                    Limits.checkUnpacked(unpacked, packed);
                }
            }
        }
    }

    private static Sheet named(List<Sheet> sheets, String name) {
        for (Sheet sheet : sheets) {
            if (sheet.getName().strip().equalsIgnoreCase(name.strip())) {
                return sheet;
            }
        }
        for (int number = 1; number <= sheets.size(); number++) {
            if (name.equals(Integer.toString(number))) {
                return sheets.get(number - 1);
            }
        }
        throw new BadFile("it has no sheet " + BadFile.quote(name) + "; its sheets are " + names(sheets));
    }

    /** A sheet of notes has one cell in a row, so a sheet with wider rows comes first. */
    private static Sheet firstWithTable(List<Sheet> sheets, WorkbookCells cells, List<String> warnings)
            throws IOException {
        List<Sheet> tables = new ArrayList<>();
        List<Sheet> lists = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.HIDDEN
                    || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN) {
                continue;
            }
            List<Long> filled;
            try (Stream<Row> rows = sheet.openStream()) {
                filled = rows.map(row -> row.stream()
                                .filter(cell -> !cells.csv(cell).isEmpty())
                                .count())
                        .filter(count -> count > 0)
                        .limit(ROWS_PREVIEWED)
                        .toList();
            }
            if (filled.stream().filter(count -> count > 1).count() > 1) {
                tables.add(sheet);
            } else if (!filled.isEmpty()) {
                lists.add(sheet);
            }
        }
        List<Sheet> candidates = tables.isEmpty() ? lists : tables;
        if (candidates.isEmpty()) {
            throw new BadFile("its visible sheets are empty; expected a row of column names and then the data");
        }
        if (candidates.size() > 1) {
            warnings.add("The workbook has tables in the sheets " + names(candidates)
                    + ", and the first was read; choose another with --sheet.");
        }
        return candidates.get(0);
    }

    private static byte[] toCsv(Sheet sheet, WorkbookCells cells) throws IOException {
        List<String> lines = new ArrayList<>();
        int[] widths = new int[LAST_ROW];
        int width = 1;
        long size = 0;
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                while (lines.size() < Math.min(row.getRowNum(), LAST_ROW) - 1) {
                    lines.add("");
                }
                List<String> texts = new ArrayList<>();
                row.forEach(cell -> texts.add(cells.csv(cell)));
                while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
                    texts.remove(texts.size() - 1);
                }
                if (texts.size() == 1 && texts.get(0).startsWith("\"# ")) {
                    texts.clear(); // a comment
                }
                widths[lines.size()] = texts.size();
                width = Math.max(width, texts.size());
                lines.add(String.join(",", texts));
                size += lines.get(lines.size() - 1).length();
                Limits.checkUnpacked(size + (long) width * lines.size(), Long.MAX_VALUE);
            }
        }
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        for (int line = 0; line < lines.size(); line++) {
            String padding = widths[line] == 0 ? "" : ",".repeat(width - widths[line]);
            csv.writeBytes((lines.set(line, "") + padding + "\n").getBytes(UTF_8));
        }
        return csv.toByteArray();
    }

    private static String names(List<Sheet> sheets) {
        return String.join(
                ", ",
                sheets.stream()
                        .limit(12)
                        .map(sheet -> BadFile.quote(sheet.getName()))
                        .toList());
    }
}
