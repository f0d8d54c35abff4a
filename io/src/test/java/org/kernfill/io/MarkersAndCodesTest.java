package org.kernfill.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.io.Samples.CLEAN;
import static org.kernfill.io.Samples.NA;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertMentions;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.assertWarns;
import static org.kernfill.io.Samples.column;
import static org.kernfill.io.Samples.copy;
import static org.kernfill.io.Samples.dotTerms;
import static org.kernfill.io.Samples.labels;
import static org.kernfill.io.Samples.read;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.data.Column;
import org.kernfill.data.Table;

/** Cells that are missing or labels depending on their column. */
class MarkersAndCodesTest {
    @ParameterizedTest
    @ValueSource(strings = {"..", ":", ".a", ".Z", "<NA>", "#NULL!"})
    void agencyMarkersAreMissingOnlyAmongValues(String marker) {
        assertArrayEquals(
                new double[] {NA, NA, 1.5, NA},
                column(READER, marker, marker, "1.5", marker).numbers());
        assertArrayEquals(
                new double[] {NA, 1, NA},
                column(READER, marker, "1970-01-02", marker).numbers());
        assertArrayEquals(new String[] {marker, null, "b", marker}, labels(column(READER, marker, "NA", "b", marker)));
        assertRefused(
                () -> column(READER, marker, marker, marker, "1", "2", "2x").numbers(), "'2x' in line 7");
    }

    @Test
    void aColumnOfMarkersAloneIsEmptyUnlessTheyLookLikeLabels() {
        assertArrayEquals(new double[] {NA, NA}, column(READER, "..", "..").numbers());
        assertEquals(List.of(".c", ".h"), column(READER, ".c", ".h").levels());
    }

    @Test
    void aMarkerCanBeTurnedOff() {
        Table table = read(READER.withoutMissing("na"), "iso,only,y\nNA,NA,NA\nDE,NA,2\nNULL,,NA\n")
                .table();
        assertArrayEquals(new String[] {"NA", "DE", null}, labels(table.column("iso")));
        assertArrayEquals(new String[] {"NA", "NA", null}, labels(table.column("only")));
        assertArrayEquals(new double[] {NA, 2, NA}, table.column("y").numbers());
        assertRefused(() -> column(READER.withoutMissing(".a"), "1", "2", ".a").numbers(), "'.a' in line 4");
        assertRefused(() -> READER.withoutMissing("None"), "'None'", "N/A");
    }

    @Test
    void aGapWithAnAgencyMarkerIsFilled() throws IOException {
        assertEquals("x,y,flag\n1,7,0\n2,5,0\n", copy(read("x,y\n1,..\n2,5\n"), "y"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "250.0|250.00",
                "1|01",
                "1.1|1.10",
                "7|+7",
                "100|1E2",
                "5|5.",
                "0.5|.5",
                "-1|-01",
                "1000000|1 000 000"
            })
    void spellingsOfOneNumberAreWarnedOfAndCanBeKeptApart(String one, String other) {
        Column merged = column(READER, "NA", one, "3", one, other);
        assertEquals(2, merged.levels().size());
        assertMentions(
                Samples.doubt(merged).orElseThrow(),
                "'" + one + "' in line 3",
                "'" + other + "' in line 6",
                "withText");

        Column apart = column(READER.withText("X"), "NA", one, "3", one, other);
        assertArrayEquals(new String[] {null, one, "3", one, other}, labels(apart));
        assertTrue(apart.problem().isEmpty() && Samples.doubt(apart).isEmpty());
    }

    @Test
    void numbersWithOneSpellingEachDrawNoWarning() {
        assertTrue(Samples.doubt(column(READER, "01", "2.50", "2.50", "01", "-0.0", "0.0", "1e3"))
                .isEmpty());
    }

    @Test
    void measurementsAreNotComparedAsCodes() {
        assertTrue(Samples.doubt(column(READER, "0.5", "0.50", "0.1234")).isPresent());
        assertTrue(Samples.doubt(column(READER, "0.5", "0.50", "0.12345")).isEmpty());
    }

    @Test
    void aSecondSpellingIsFoundAmongManyCodes() {
        String[] cells = new String[30_001];
        Arrays.setAll(cells, row -> row + ".5");
        cells[30_000] = "17.50";
        assertMentions(Samples.doubt(column(READER, cells)).orElseThrow(), "'17.5' in line 19", "line 30002");
    }

    @Test
    void anUnknownColumnOfTextIsPointedOut() {
        assertWarns(read(READER.withText("cots"), CLEAN), "'cots'");
    }

    @Test
    void aDotLeavesOutColumnsThatCameWithoutAName() {
        Table table = read("Unnamed: 0,...2,x,y\n0,1,2,3\n1,2,3,4\n").table();
        assertEquals(List.of("x"), dotTerms(table));
        assertArrayEquals(new double[] {0, 1}, table.column("Unnamed: 0").numbers());
    }
}
