package org.kernfill.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.kernfill.io.Samples.CLEAN;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertClean;
import static org.kernfill.io.Samples.assertMentions;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.copy;
import static org.kernfill.io.Samples.gzip;
import static org.kernfill.io.Samples.read;
import static org.kernfill.io.Samples.zip;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives, and the formats that are named but not read. */
class PackedAndForeignTest {
    private static final String TABLE = bytes(CLEAN.getBytes(UTF_8));

    @Test
    void aZipWithOneTableIsReadAndWrittenBackUnpacked() throws IOException {
        TableFile file =
                read(READER, zip(Map.of("d/t.csv", TABLE, "d/", "", "__MACOSX/d/._t.csv", "?", ".DS_Store", "?")));
        assertClean(file.table());
        assertEquals(List.of(), file.warnings());
        assertEquals("UTF-8 text, comma-separated, zip", file.description());
        assertEquals(copy(read(CLEAN), "cost"), copy(file, "cost"));
        assertClean(read(READER, zip(Map.of("t.csv.gz", bytes(gzip(CLEAN.getBytes(UTF_8))))))
                .table());
    }

    @Test
    void documentsBesideTheTableArePassedOverWithAWarning() throws IOException {
        TableFile file = read(
                READER,
                zip(Map.of(
                        "API_GDP.csv",
                        TABLE,
                        "Metadata_Country.csv",
                        "a,b\n1,2\n",
                        "README.txt",
                        "Hello",
                        "notes.pdf",
                        "%PDF")));
        assertClean(file.table());
        assertMentions(file.warnings().toString(), "'API_GDP.csv' was read", "Metadata_Country.csv");
    }

    @Test
    void otherArchivesAreRefusedByWhatTheyHold() {
        assertRefused(() -> read(READER, zip(Map.of("a.csv", TABLE, "b.csv", TABLE))), "'a.csv'", "'b.csv'", "unpack");
        assertRefused(() -> read(READER, zip(Map.of())), "empty");
        assertRefused(() -> read(READER, zip(Map.of("mimetype", "", "content.xml", ""))), "OpenDocument");
        assertRefused(() -> read(READER, zip(Map.of("t.dta", "<stata_dta>"))), "Stata");
        assertRefused(() -> read(READER, gzip(gzip(gzip(CLEAN.getBytes(UTF_8))))), "archive within");
    }

    @Test
    void aZipWithAWrongChecksumIsRefused() throws IOException {
        byte[] archive = zip(Map.of("t.csv", TABLE));
        int checksumInDirectory = bytes(archive).lastIndexOf("PK\1\2") + 16;
        archive[checksumInDirectory] ^= 1;
        assertRefused(() -> read(READER, archive), "damaged");
    }

    @Test
    void aGzipCutAnywhereInALaterMemberIsRefused() throws IOException {
        String first = bytes(gzip("x,y\n1,2\n".getBytes(UTF_8)));
        String whole = first + bytes(gzip("3,4\n".getBytes(UTF_8)));
        assertArrayEquals(
                new double[] {2, 4},
                read(READER, whole.getBytes(ISO_8859_1)).table().column("y").numbers());
        for (int end = first.length() + 1; end < whole.length(); end++) {
            byte[] cut = whole.substring(0, end).getBytes(ISO_8859_1);
            assertRefused(() -> read(READER, cut), "gzip", "cut short");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<stata_dta><header>||Stata|export delimited",
                "|7202010003000500|Stata|export delimited",
                "|000000000000000000000000c2ea8160b31411cf|SAS|proc export",
                "HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!||SAS|read_xpt",
                "HEADER RECORD*******LIBV8   HEADER RECORD!!!!!!!||SAS|read_xpt",
                "$FL2@(#) IBM SPSS STATISTICS||SPSS|SAVE TRANSLATE",
                "$FL3@(#) SPSS DATA FILE||SPSS|SAVE TRANSLATE",
                "RDX3|0a580a00000003|R workspace|load(",
                "X|0a0000000300040301|R data|readRDS",
                "ARROW1|0000ffffffff|Feather|read_feather",
                "FEA1|00000000|Feather|read_feather",
                "BZh61AY&SY||bzip2|unpack"
            })
    void aForeignFormatIsNamedWithTheLineThatExportsIt(String text, String hex, String name, String export)
            throws IOException {
        byte[] head = ((text == null ? "" : text) + bytes(HexFormat.of().parseHex(hex == null ? "" : hex)))
                .getBytes(ISO_8859_1);
        for (byte[] file : List.of(head, gzip(head))) {
            assertRefused(() -> read(READER, file), name, export);
            assertRefused(() -> read(READER.withEncoding("latin1"), file), name, export);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"X", "A", "FEA1", "ARROW1", "RDX3", "PAR1", "BZh9"})
    void aColumnNamedLikeASignatureIsRead(String name) {
        assertArrayEquals(
                new double[] {2, 3},
                read(name + "\n2\n3\n").table().column(name).numbers());
    }

    private static String bytes(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }
}
