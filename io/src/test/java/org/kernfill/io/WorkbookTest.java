package org.kernfill.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertClean;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.assertWarns;
import static org.kernfill.io.Samples.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.internal.table.Origins;

class WorkbookTest {
    private static final Object[][] NOTES = {{"Exported today"}, {"By me"}};
    private static final Object[][] COSTS = {
        {"Costs,\nby dose"},
        {},
        {null, "dose", "city", "cost"},
        {null, 1.5, "Zürich", 10.25},
        {"# a comment, in passing"},
        {null, "2.5", "Genève"},
        {null, 3, "New York", 1200.75}
    };

    @Test
    void theFirstSheetWithATableIsRead() throws IOException {
        TableFile file = read(READER, workbook(NOTES, COSTS));
        assertClean(file.table());
        assertEquals("row 4", Origins.of(file.table()).describe(0));
        assertEquals(List.of(), file.warnings());
    }

    @Test
    void aSheetIsChosenByNameOrNumber() throws IOException {
        byte[] bytes = workbook(new Object[][] {{"a", "b"}, {1, 2}}, COSTS);
        assertWarns(read(READER, bytes), "withSheet");
        assertClean(read(READER.withSheet("2"), bytes).table());
        assertClean(read(READER.withSheet("sheet 2"), bytes).table());
        assertRefused(() -> read(READER.withSheet("Data"), bytes), "'Data'", "'Sheet 2'");
    }

    @Test
    void storedNumbersAndDatesKeepTheirValues() throws IOException {
        LocalDateTime noon = LocalDateTime.of(1970, 1, 3, 12, 0);
        byte[] bytes = workbook(new Object[][] {{"x", "t", "z"}, {1.234, noon, 1}, {"2,5", noon, 2}, {1, noon, "?!"}});
        Table table = read(READER, bytes).table();
        assertArrayEquals(new double[] {1.234, 2.5, 1}, table.column("x").numbers());
        assertArrayEquals(new double[] {2.5, 2.5, 2.5}, table.column("t").numbers());
        assertRefused(() -> table.column("z").numbers(), "'?!' in row 4");
    }

    @Test
    void oldMacWorkbooksCountDaysFrom1904() throws IOException {
        byte[] bytes = workbook(new Object[][] {{"t"}, {LocalDateTime.of(1970, 1, 1, 0, 0)}});
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
                ZipOutputStream out = new ZipOutputStream(changed)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                String part = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
                out.write(part.replace("date1904=\"false\"", "date1904=\"1\"").getBytes(UTF_8));
            }
        }
        assertArrayEquals(
                new double[] {1462},
                read(READER, changed.toByteArray()).table().column("t").numbers());
    }

    @Test
    void aWorkbookIsWrittenBackAsCsv() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        read(READER, workbook(new Object[][] {{"g", "y"}, {"a,b", 1.5}, {"c"}}))
                .writeFilled(out, Samples.only("y", 0, 7), List.of(Column.numeric("filled", new double[] {0, 1})));
        assertEquals("g,y,filled\n\"a,b\",1.5,0\nc,7,1\n", out.toString(UTF_8));
    }

    @Test
    void aWorkbookCutShortIsRefused() throws IOException {
        byte[] bytes = workbook(COSTS);
        assertRefused(() -> read(READER, Arrays.copyOf(bytes, bytes.length / 2)), "damaged");
    }

    private static byte[] workbook(Object[][]... sheets) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            for (int i = 0; i < sheets.length; i++) {
                Worksheet sheet = workbook.newWorksheet("Sheet " + (i + 1));
                for (int row = 0; row < sheets[i].length; row++) {
                    for (int column = 0; column < sheets[i][row].length; column++) {
                        put(sheet, row, column, sheets[i][row][column]);
                    }
                }
            }
        }
        return out.toByteArray();
    }

    private static void put(Worksheet sheet, int row, int column, Object value) {
        if (value instanceof Number number) {
            sheet.value(row, column, number);
            sheet.style(row, column).format("[Red]0.0\\d").set();
        } else if (value instanceof LocalDateTime time) {
            sheet.value(row, column, time);
            sheet.style(row, column).format("dd/mm/yyyy hh:mm").set();
        } else if (value instanceof String text) {
            sheet.value(row, column, text);
        }
    }
}
