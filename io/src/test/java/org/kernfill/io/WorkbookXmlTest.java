package org.kernfill.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.kernfill.io.Samples.CLEAN;
import static org.kernfill.io.Samples.NA;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertMentions;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.copy;
import static org.kernfill.io.Samples.labels;
import static org.kernfill.io.Samples.read;
import static org.kernfill.io.Samples.zip;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.internal.table.Origins;

/** Workbooks built from their XML, to have what other programs write. */
class WorkbookXmlTest {
    private static final String USUAL = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String HEADER = row(text("x"), text("y"));

    @Test
    void aFormulaThatGivesEmptyTextIsMissing() throws IOException {
        String blank = "<c t='str'><f>IF(1,\"\")</f><v></v></c>";
        TableFile file = open(
                parts(HEADER + row(number("1"), blank) + row(blank, "<c><f>2*2</f><v>4</v></c>") + row(blank, blank)));
        assertArrayEquals(new double[] {NA, 4}, file.table().column("y").numbers());
        assertEquals("x,y,flag\n1,7,0\n,4,0\n", copy(file, "y"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"<c><f>A3*2</f></c>", "<c><f>A3*2</f><v/></c>", "<c t='str'><f>A3*2</f></c>"})
    void aColumnWithAnUncalculatedFormulaIsRefusedWhenUsed(String formula) throws IOException {
        TableFile file = open(parts(HEADER + row(number("1"), number("2")) + row(number("3"), formula)));
        assertRefused(() -> file.table().column("y").numbers(), "'y'", "never calculated", "row 3");
        assertRefused(() -> file.table().column("y").levels(), "never calculated");
        assertEquals("x,y,flag\n1,2,0\n3,,0\n", copy(file, "x"));
        assertMentions(file.writeWarnings().toString(), "formulas", "'B'", "never calculated");
        assertRefused(() -> open(parts(HEADER + row(formula, formula))), "never calculated");
    }

    @Test
    void anUncalculatedTitleDoesNotSpoilItsColumn() throws IOException {
        Table table = open(parts(row("<c><f>TODAY()</f></c>") + HEADER + row(number("1"), number("2"))))
                .table();
        assertArrayEquals(new double[] {1}, table.column("x").numbers());
    }

    @Test
    void zerosThatAwaitCalculationAreNotValues() throws IOException {
        String zero = "<c><f>Z9</f><v>0</v></c>";
        Map<String, String> parts = parts(HEADER + row(zero, zero) + row("<c><f>Z8</f><v>5</v></c>", zero));
        assertArrayEquals(new double[] {0, 0}, open(parts).table().column("y").numbers());

        change(parts, "xl/workbook.xml", "</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");
        Table table = open(parts).table();
        assertArrayEquals(new double[] {0, 5}, table.column("x").numbers());
        assertRefused(() -> table.column("y").numbers(), "never calculated");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fullCalcOnLoad='1'", "fullCalcOnLoad='true'", "calcMode='manual' calcOnSave='0'"})
    void zerosAmongSavedValuesDrawAWarningIfTheWorkbookIsNotCalculated(String calculation) throws IOException {
        TableFile file = open(
                calculation,
                HEADER
                        + row(number("0"), formula("5"))
                        + row(number("1"), formula("0"))
                        + row(number("2"), formula("0")));
        assertArrayEquals(new double[] {5, 0, 0}, file.table().column("y").numbers());
        assertEquals(
                List.of(Warning.Code.FILE_GUESS),
                file.codedWarnings().stream().map(Warning::code).toList());
        assertMentions(file.warnings().get(0), "2 formulas in the column 'y'", "row 3", "placeholder", "recalculate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"calcId='191029'", "fullCalcOnLoad='0'", "calcMode='manual'", "calcOnSave='0'"})
    void zerosOfACalculatedWorkbookAreValues(String calculation) throws IOException {
        TableFile file = open(calculation, HEADER + row(formula("0"), formula("5")) + row(formula("0"), formula("0")));
        assertArrayEquals(new double[] {0, 0}, file.table().column("x").numbers());
        assertArrayEquals(new double[] {5, 0}, file.table().column("y").numbers());
        assertEquals(List.of(), file.warnings());
    }

    @Test
    void typedZerosTitlesAndFalseAreNoPlaceholders() throws IOException {
        String no = "<c t='b'><f>Z9</f><v>0</v></c>";
        TableFile file =
                open("fullCalcOnLoad='1'", row(formula("0")) + HEADER + row(number("0"), no) + row(formula("5"), no));
        assertArrayEquals(new double[] {0, 5}, file.table().column("x").numbers());
        assertArrayEquals(new String[] {"FALSE", "FALSE"}, labels(file.table().column("y")));
        assertEquals(List.of(), file.warnings());
    }

    @Test
    void theZerosThatPadAnArrayFormulaAreItsPlaceholders() throws IOException {
        String rows = HEADER
                + row("<c><f t='array' ref='A2:B3'>Y1:Z2*2</f><v>5</v></c>", number("0"))
                + row(number("0"), number("0"))
                + row(number("0"), number("1"));
        TableFile file = open("fullCalcOnLoad='1'", rows);
        assertMentions(file.warnings().toString(), "1 formula in the column 'x'", "row 3");
        assertRefused(() -> file.table().column("y").numbers(), "never calculated", "row 2");

        TableFile calculated = open("", rows);
        assertArrayEquals(new double[] {0, 0, 1}, calculated.table().column("y").numbers());
        assertEquals(List.of(), calculated.warnings());
    }

    @Test
    void onlyTextCanBeAMonthWithAPoint() throws IOException {
        TableFile file =
                open(parts(HEADER + row(text("03.2019"), number("3.2019")) + row(text("11.2019"), number("11.2019"))));
        assertArrayEquals(
                new String[] {"2019-03-01", "2019-11-01"}, labels(file.table().column("x")));
        assertArrayEquals(
                new double[] {3.2019, 11.2019}, file.table().column("y").numbers());
        assertEquals(1, file.warnings().size());
        assertMentions(file.warnings().get(0), "'x'", "read as months");
    }

    @ParameterizedTest
    @ValueSource(strings = {"DAYS360(A2,A3)", "WAVE1!A2"})
    void filledDownFormulasGiveTheirSavedValues(String formula) throws IOException {
        String rows = row(number("1"), "<c><f t='shared' ref='B2:B3' si='0'>" + formula + "</f><v>5</v></c>")
                + row(number("2"), "<c><f t='shared' si='0'/><v>6</v></c>");
        assertArrayEquals(
                new double[] {5, 6},
                open(parts(HEADER + rows)).table().column("y").numbers());
    }

    @Test
    void strictWorkbooksWithIsoDatesAreRead() throws IOException {
        Map<String, String> parts = parts(HEADER
                + row(iso("1970-01-03"), iso("06:00:00.000000000000000"))
                + row(iso("1970-01-04T11:59:59.99999999999"), iso("T18:00:00"))
                + row(iso("1970-01-05T06:00:00+06:00"), iso("12:00")));
        parts.replaceAll((name, xml) -> xml.replace(USUAL, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                .replace(RELATIONS, "http://purl.oclc.org/ooxml/officeDocument/relationships"));
        Table table = open(parts).table();
        // The times without an offset take the one that their column has.
        assertArrayEquals(new double[] {1.75, 3.25, 4}, table.column("x").numbers());
        assertArrayEquals(new double[] {0.25, 0.75, 0.5}, table.column("y").numbers());
    }

    @Test
    void stringsAreJoinedAndDecoded() throws IOException {
        Map<String, String> parts = parts(HEADER
                + row("<c t='s'><v>1</v></c>", text("a_x005F_x000D_b"))
                + row("<c t='s'><v>0</v></c>", "<c t='b'><v>1</v></c>"));
        parts.put(
                "xl/strings.xml",
                "<sst><si><t>one_x000D_&#10;two_x000D_</t></si><si><r><rPr><b/></rPr><t>To</t></r><r><t>kyo</t></r><rPh><t>guide</t></rPh></si></sst>");
        Table table = open(parts).table();
        assertArrayEquals(new String[] {"Tokyo", "one\r\ntwo"}, labels(table.column("x")));
        assertArrayEquals(new String[] {"a_x000D_b", "TRUE"}, labels(table.column("y")));
    }

    @Test
    void onlyACellsOwnFormatMakesItADate() throws IOException {
        Map<String, String> parts = parts(HEADER + row("<c s='0'><v>25570</v></c>", "<c s='1'><v>25570</v></c>"));
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0'/></numFmts>
                <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
                <cellXfs><xf numFmtId='164'><alignment/></xf><xf numFmtId='14'/></cellXfs>
                <dxfs><dxf><numFmt numFmtId='164' formatCode='yyyy'/></dxf></dxfs></styleSheet>""");
        Table table = open(parts).table();
        assertArrayEquals(new double[] {25_570}, table.column("x").numbers());
        assertEquals("1970-01-02", table.column("y").label(0));
    }

    @Test
    void digitsInAFormatMakeANumberAndDatesMayPrecede1900() throws IOException {
        Map<String, String> parts = parts(HEADER + row("<c s='0'><v>25570</v></c>", "<c s='1'><v>-3650</v></c>"));
        parts.put("xl/styles.xml", """
            <styleSheet><numFmts><numFmt numFmtId='164' formatCode='#,##0.00 USD'/>
            <numFmt numFmtId='165' formatCode='yyyy-mm-dd hh:mm:ss.000'/></numFmts>
            <cellXfs><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>""");
        Table table = open(parts).table();
        assertArrayEquals(new double[] {25_570}, table.column("x").numbers());
        assertEquals("1890-01-01", table.column("y").label(0));
    }

    /** Excel shows 45000 as 15 March 2023. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "34||45000|2023-03-15",
                "35||45000|2023-03-15",
                "71||45000|2023-03-15",
                "81||45000|2023-03-15",
                "55||0.5|0.5",
                "56||0.5|0.5",
                "55||45000|2023-03-15",
                "75||0.25|0.25",
                "164|[$-411]ggge\"年\"m\"月\"|45000|2023-03-15",
                "164|[$-411]ge.m|45000|2023-03-15",
                "164|m\"月\"|45000|2023-03-15",
                "164|G/標準|45000|45000",
                "164|0.00E+00|45000|45000",
                "164|Standard|45000|45000",
                "164|[h]:mm|1.5|1.5"
            })
    void theFormatsOfAsiaShowDatesAndTimesToo(int id, String code, String stored, String label) throws IOException {
        Map<String, String> parts = parts(HEADER + row("<c s='1'><v>" + stored + "</v></c>", number("1")));
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + code
                        + "'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='" + id + "'/></cellXfs></styleSheet>");
        parts.replaceAll((name, xml) -> new String(xml.getBytes(UTF_8), ISO_8859_1));
        assertEquals(label, open(parts).table().column("x").label(0));
    }

    @Test
    void aStoredNumberIsNeverTakenForThousands() throws IOException {
        byte[] bytes = zip(parts(HEADER + row(number("1.234"), number("7")) + row(text("1.234"), text("007"))));
        Table table = read(READER.withDecimal(','), bytes).table();
        assertArrayEquals(new double[] {1.234, 1234}, table.column("x").numbers());
        assertMentions(Samples.doubt(table.column("y")).orElseThrow(), "'7' in row 2", "'007' in row 3");
    }

    @Test
    void mergedCellsDrawAWarningOnlyAmongTheData() throws IOException {
        Map<String, String> parts =
                parts(row(text("Title")) + HEADER + row(text("a"), number("1")) + row("<c/>", number("2")));
        change(
                parts,
                "xl/one.xml",
                "</x:sheetData>",
                "</x:sheetData><mergeCells><mergeCell ref='A1:B1'/></mergeCells>");
        assertEquals(List.of(), open(parts).warnings());
        change(parts, "xl/one.xml", "</mergeCells>", "<mergeCell ref='A3:A4'/></mergeCells>");
        assertMentions(open(parts).warnings().toString(), "merged", "A3:A4", "'x'");
    }

    @Test
    void cellsAreFoundByTheirReferences() throws IOException {
        Map<String, String> parts =
                parts(HEADER + "<row r='9'><c r='B9'><v>2</v></c></row><row r='5'><c r='A5'><v>1</v></c></row>");
        change(parts, "xl/_rels/workbook.xml.rels", "'one.xml'", "'/XL/./sheets/../One.xml'");
        Table table = open(parts).table();
        assertArrayEquals(new double[] {NA, 2}, table.column("y").numbers());
        assertEquals("row 9", Origins.of(table).describe(1));
    }

    @Test
    void textStaysTextInACopyAndWhatIsLostIsNamed() throws IOException {
        Map<String, String> parts = parts(row(text("=note"), text("y"), text("zip"))
                + row(text("=1+1"), number("-2"), text("007"))
                + row(text(" @A1"), "<c/>", text("-5"))
                + row(text("# checked"))
                + row(text("a;=1"), number("3"), text("+cmd")));
        change(parts, "xl/workbook.xml", "</sheets>", "<sheet name='Codes' state='hidden' r:id='one'/></sheets>");
        TableFile file = open(parts);
        assertEquals("=1+1", file.table().column("=note").label(0));
        assertEquals("""
                "'=note",y,zip,flag
                "'=1+1",-2,"007",0
                "' @A1",7,"-5",0

                "a;=1",3,"'+cmd",0
                """, copy(file, "y"));
        List<String> warnings = file.writeWarnings().stream().map(Warning::text).toList();
        assertMentions(warnings.get(0), "'Data'", "the sheet 'Codes'", "comments", "formats");
        assertMentions(warnings.get(1), "apostrophe", "'=note', 'zip'");
        assertMentions(warnings.get(2), "looks like numbers", "the column 'zip'");
        assertEquals(List.of(), read(CLEAN).writeWarnings());
    }

    @Test
    void damageIsNamed() {
        assertRefused(() -> open(parts(HEADER + "<row>")), "damaged");
        assertRefused(() -> open(parts(HEADER + row("<c t='s'><v>3</v></c>"))), "damaged");
        assertRefused(() -> open(parts(HEADER + "<row r='1'>" + number("1") + "</row>")), "row 1 is stored twice");
        Map<String, String> letter = parts(HEADER);
        letter.put("xl/workbook.xml", "<document/>");
        assertRefused(() -> open(letter), "not a workbook");
    }

    /** A workbook of one sheet. It refers to parts for strings and styles, and has neither. */
    private static Map<String, String> parts(String rows) {
        Map<String, String> parts = new HashMap<>();
        parts.put("[Content_Types].xml", "<Types/>");
        parts.put(
                "_rels/.rels",
                "<Relationships>" + relation("book", "officeDocument", "xl/workbook.xml") + "</Relationships>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + relation("one", "worksheet", "one.xml")
                        + relation("a", "sharedStrings", "strings.xml") + relation("b", "styles", "styles.xml")
                        + "</Relationships>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns='" + USUAL + "' xmlns:r='" + RELATIONS
                        + "'><sheets><sheet name='Data' r:id='one'/></sheets></workbook>");
        parts.put(
                "xl/one.xml",
                "<x:worksheet xmlns:x='" + USUAL + "' xmlns='" + USUAL + "'><x:sheetData>" + rows
                        + "</x:sheetData></x:worksheet>");
        return parts;
    }

    private static TableFile open(Map<String, String> parts) throws IOException {
        return read(READER, zip(parts));
    }

    /** Opens a workbook with these attributes of calcPr. */
    private static TableFile open(String calculation, String rows) throws IOException {
        Map<String, String> parts = parts(rows);
        change(parts, "xl/workbook.xml", "</sheets>", "</sheets><calcPr " + calculation + "/>");
        return open(parts);
    }

    private static void change(Map<String, String> parts, String name, String old, String fresh) {
        parts.put(name, parts.get(name).replace(old, fresh));
    }

    private static String relation(String id, String type, String target) {
        return "<Relationship Id='" + id + "' Type='" + RELATIONS + "/" + type + "' Target='" + target + "'/>";
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String number(String number) {
        return "<c><v>" + number + "</v></c>";
    }

    private static String formula(String saved) {
        return "<c><f>Z9</f><v>" + saved + "</v></c>";
    }

    private static String iso(String time) {
        return "<c t='d'><v>" + time + "</v></c>";
    }
}
