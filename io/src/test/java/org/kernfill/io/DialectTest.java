package org.kernfill.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.kernfill.io.Samples.CLEAN;
import static org.kernfill.io.Samples.NA;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertClean;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.assertWarns;
import static org.kernfill.io.Samples.gzip;
import static org.kernfill.io.Samples.labels;
import static org.kernfill.io.Samples.read;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.data.Table;
import org.kernfill.internal.table.Origins;
import org.kernfill.io.internal.source.Limits;

class DialectTest {
    static List<String> savedForms() {
        String european = CLEAN.replace(',', ';').replace('.', ',');
        String spaced = CLEAN.replace("New York", "\"New York\"").replace(",", "   ");
        return List.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(",", " , "),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("\n", ",\n").replace("cost,", "cost"),
                CLEAN.replace("cost", "cost,"),
                CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
                CLEAN.replace("1200.75", "\"1,200.75\""),
                CLEAN.replace("New York", "New\u00A0York\u00A0"),
                CLEAN.replace("\n2.5", "\n\n  \n,,\n# a note, with \"one quote\n2.5") + ",,\n\u001A",
                Normalizer.normalize(CLEAN, Normalizer.Form.NFD),
                european,
                european.replace("1200", "1.200"),
                european.replace("1200", "1\u202F200"),
                spaced,
                spaced.replace("\n", " \n  "),
                spaced.replace("   ", "\t\t").replace("1.5\t", "1.5"),
                "sep=;\n" + european,
                "sep=:\n" + CLEAN.replace(',', ':'),
                "Costs by dose\n\n" + CLEAN,
                "Costs by dose,,\n,,\n" + CLEAN,
                "Costs, by dose\n" + european,
                "# made today, by me, here\n#\n" + CLEAN,
                "# " + CLEAN,
                "# " + spaced,
                "\"\",dose,city,cost\n1,1.5,Zürich,10.25\n2,2.5,Genève,NA\n3,3,New York,1200.75\n",
                "dose,city,cost\na,1.5,Zürich,10.25\nb,2.5,Genève,NA\nc,3,New York,1200.75\n",
                "#,dose,city,cost\n1,1.5,Zürich,10.25\n2,2.5,Genève,NA\n3,3,New York,1200.75\n",
                "id,dose,city,cost\n#1,1.5,Zürich,10.25\n#2,2.5,Genève,NA\n#3,3,New York,1200.75\n",
                "cost,dose,city\n10.25,1.5,Zürich\n#N/A,2.5,Genève\n1200.75,3,New York\n");
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void everySavedFormGivesTheCleanTableWithoutWarnings(String text) {
        TableFile file = read(text);
        assertClean(file.table());
        assertEquals(List.of(), file.warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void unicodeWithAMarkIsReadPlainOrGzipped(String encoding) throws IOException {
        byte[] bytes = ("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding));
        assertClean(read(READER, bytes).table());
        assertClean(read(READER, gzip(bytes)).table());
    }

    /** Statistical detectors take the first two for Greek and Chinese, and the third for nothing at all. */
    @ParameterizedTest
    @ValueSource(strings = {"Größe", "durée 1\u00A0200", "Köln München Gießen", "é", "€"})
    void westernTextIsReadInBothOfExcelsEncodings(String label) {
        for (String encoding : List.of("windows-1252", "UTF-8")) {
            // The label is last, and so within the bytes that a sample's end may cut.
            TableFile file = read(READER, ("y;g\n1;a\n2;" + label).getBytes(Charset.forName(encoding)));
            assertEquals(label.replace('\u00A0', ' '), file.table().column("g").label(1));
            assertEquals(encoding + " text, semicolon-separated", file.description());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void wideTextWithoutAMarkMustBeNamed(String encoding) {
        byte[] bytes = CLEAN.getBytes(Charset.forName(encoding));
        assertRefused(() -> read(READER, bytes), "withEncoding");
        assertClean(read(READER.withEncoding(encoding), bytes).table());
    }

    @Test
    void aFirstAccentBeyondTheSampleIsUtf8OrRefused() {
        String text = "g,y\n" + ("a".repeat(997) + ",1\n").repeat(4200) + "été,2\n";
        assertEquals("été", read(text).table().column("g").label(4200));
        assertRefused(() -> read(READER, text.getBytes(ISO_8859_1)), "line 4202", "not valid UTF-8", "withEncoding");
    }

    @Test
    void anotherCodePageCanBeNamed() {
        byte[] bytes = "g,y\nМосква,1\nТверь,2\n".getBytes(Charset.forName("windows-1251"));
        assertEquals(2, read(READER, bytes).table().column("g").levels().size());
        assertEquals(
                "Тверь",
                read(READER.withEncoding("cp1251"), bytes).table().column("g").label(1));
        assertRefused(() -> read(READER.withEncoding("UTF-8"), bytes), "not valid UTF-8");
        assertRefused(() -> READER.withEncoding("klingon"), "klingon");
    }

    @Test
    void quotedCellsKeepSeparatorsQuotesAndLineBreaks() {
        Table table =
                read("g,y\n\"a,b\",1\n\"say \"\"hi\"\"\",2\n\"two\r\nlines\",3\n\"R \\\"style\\\"\",4\n5\" nail,5\n")
                        .table();
        assertArrayEquals(
                new String[] {"a,b", "say \"hi\"", "two\r\nlines", "R \"style\"", "5\" nail"},
                labels(table.column("g")));
        assertEquals("line 6", Origins.of(table).describe(3));
    }

    @Test
    void oneColumnIsNotSplit() {
        assertArrayEquals(new double[] {1.5, 7, 2.25}, firstColumn("x\n1,5\n7\n2,25\n"));
        assertArrayEquals(new double[] {3.5, 2.5}, firstColumn("x\n3,5\n2,5\n"));
        assertArrayEquals(new double[] {1, NA, 3}, firstColumn("total cost\n1\nNA\n3\n"));
        assertArrayEquals(new double[] {0.5, 1.25}, firstColumn("t\n1970-01-01 12:00\n1970-01-02 06:00\n"));
        assertEquals(
                List.of("New York", "San Jose"),
                read("city\nNew York\nSan Jose\n").table().column("city").levels());
    }

    @Test
    void oneColumnBesideRowNamesIsNoTitle() {
        for (String text : List.of("\"\",\"x\"\n\"1\",5\n\"2\",7\n", "\"x\"\n\"1\" 5\n\"2\" 7\n", "x\na,5\nb,7\n")) {
            assertArrayEquals(
                    new double[] {5, 7}, read(text).table().column("x").numbers(), text);
        }
        assertRefused(() -> read("x\n1,5\n2,7\n"), "withDecimal", "withSeparator");
        assertArrayEquals(
                new double[] {1.5, 2.7},
                read(READER.withDecimal(','), "x\n1,5\n2,7\n")
                        .table()
                        .column("x")
                        .numbers());
    }

    @Test
    void doubtfulLayoutsAreWarnedOf() {
        TableFile grouped = read("Given,,Paid\n" + CLEAN);
        assertClean(grouped.table());
        assertWarns(grouped, "line 2");
        assertEquals(
                List.of("x", "y"),
                read("My study of things\nx y\n1 2\n3 4\n").table().names());
        assertWarns(read("x,y\n1,2\n#3,4\n5,6\n"), "line 3");
        assertWarns(read("g,y\na,2\nb,4\nTotal,6\n"), "totals");
        assertWarns(read("1,2\n3,4\n"), "withHeader(false)");
        assertWarns(read("x,y\n1,5,2\n1,7,3\n"), "decimal commas");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Source,Indicators,\n\nUpdated,2024-06-28,\n\n",
                "Source,Indicators,,,\n,,,,\nUpdated,2024-06-28,,,\n"
            })
    void aHeaderOfYearsIsFoundBelowTitlesOfTwoCells(String titles) {
        for (String periods : List.of("2000,2001", "2001,2000", "2019Q4,2020Q1")) {
            TableFile file =
                    read(titles + "Country,Code," + periods + ",\nAruba,ABW,,,\nBenin,BEN,1.5,2,\nChad,TCD,3,4,\n");
            assertEquals(
                    ("Country,Code," + periods + ","),
                    String.join(",", file.table().names()));
            assertArrayEquals(
                    new double[] {NA, 1.5, 3}, file.table().columns().get(2).numbers());
            assertWarns(file, "withSkip");
        }
    }

    @Test
    void paddedTitlesAreToldFromATableOfTwoColumnsWithNotesBesideIt() {
        assertClean(read("Source,Survey,\nYear,2024,\n" + CLEAN).table());
        Table noted = read("x,y,\n1,2,\na,b,note\n3,4,\n5,6,\n").table();
        assertEquals(List.of("x", "y", ""), noted.names());
        assertEquals(4, noted.rows());
    }

    @Test
    void rowsOfYearsAreNotTakenForAHeader() {
        Table table = read("start,end\na,2000,2001\nb,2003,2002\nc,1999,NA\n").table();
        assertArrayEquals(new double[] {2000, 2003, 1999}, table.column("start").numbers());
    }

    @Test
    void aTableOfTextHasItsHeaderFoundToo() {
        assertEquals(List.of("g", "h"), read("Title\ng,h\na,b\nc,d\n").table().names());
        assertEquals(
                List.of("", "g", "y"),
                read(",g,y\nr1,a,1O\nr2,b,2\nr3,c,3\n").table().names());
    }

    @Test
    void optionsOverrideTheGuesses() {
        assertEquals(
                List.of("a;b", "c"),
                read(READER.withSeparator(','), "a;b,c\n1;2,3\n").table().names());
        assertClean(read(READER.withSkip(2), "\"a,b,c\n1,2,3\n" + CLEAN).table());
        Table unnamed = read(READER.withHeader(false), "1,2\n3,4\n").table();
        assertArrayEquals(new double[] {2, 4}, unnamed.column("V2").numbers());
    }

    @Test
    void raggedRowsAreRefusedByLine() {
        assertRefused(() -> read("x,y\n1,2\n3,4\n5,6,7,8\n9,10\n"), "line 4", "4 cells");
        assertRefused(() -> read("# note\nx,y\n\n1,2\n3\n"), "line 5", "1 cell,");
        assertRefused(() -> read("x y\n1 2\n3 4 5\n"), "line 3");
        assertRefused(() -> read("x;y\n1,5;2\n3,5\n"), "line 3");
        assertRefused(() -> read("x,y\n1,2,3\n4,5\n"), "line 2");
        assertRefused(() -> read("x,y\n" + "1,2\n".repeat(50_000) + "1,2,3\n"), "line 50002");
        assertRefused(() -> read("x,y\n1,2\n\"3,4\n5,6\n"), "line 3", "quote");
        assertRefused(() -> read("x,y\n\"a,2\n\"b,4\n5,6\n"), "line 2", "quote");
    }

    @Test
    void whatIsNoTableIsNamed(@TempDir Path folder) throws IOException {
        assertRefused(() -> read(""), "empty");
        assertRefused(() -> read("\uFEFF\n# nothing\n"), "empty");
        assertRefused(() -> read("x,y\n"), "empty");
        assertRefused(() -> read("[{\"x\": 1}]"), "JSON");
        assertRefused(() -> read("<!DOCTYPE html>\n<p>"), "HTML");
        assertRefused(() -> read(READER, "\u00D0\u00CF\u0011\u00E0".getBytes(ISO_8859_1)), "xls");
        assertRefused(() -> read(READER, new byte[5000]), "not text");
        assertRefused(() -> READER.read(folder), "folder without");
        assertRefused(() -> READER.read(folder.resolve("absent.csv")), "absent.csv", "no such file");
        byte[] packed = gzip(CLEAN.getBytes(UTF_8));
        assertRefused(() -> read(READER, Arrays.copyOf(packed, packed.length - 12)), "cut short");
    }

    @Test
    void limitsAreRefusedByName() throws IOException {
        assertRefused(() -> read("x,y\n1," + "a".repeat(Limits.CELL_BYTES + 1)), "line 2", "1 MB");
        assertRefused(() -> read("x,".repeat(Limits.COLUMNS) + "y\n1,2\n"), "columns");
        byte[] piece = gzip((" ".repeat(9_999) + "\n").repeat(100).getBytes(UTF_8));
        byte[] swollen = (new String(gzip(CLEAN.getBytes(UTF_8)), ISO_8859_1)
                        + new String(piece, ISO_8859_1).repeat(70))
                .getBytes(ISO_8859_1);
        assertRefused(() -> read(READER.withSeparator(','), swollen), "unpacks");
    }

    private static double[] firstColumn(String text) {
        Table table = read(text).table();
        assertEquals(1, table.names().size());
        return table.columns().get(0).numbers();
    }
}
