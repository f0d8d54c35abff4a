package org.kernfill.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.kernfill.io.Samples.NA;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertMentions;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.assertWarns;
import static org.kernfill.io.Samples.column;
import static org.kernfill.io.Samples.read;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.data.Table;

/** Things that people put in a table, and that could pass for ordinary data. */
class OfficeHabitsTest {
    private static final String TABLE = "g,x,y\na,1,2\nb,2,\na,3,5\n";

    @ParameterizedTest
    @ValueSource(strings = {"Source: census,,\n", ",,\nAll rights reserved,,\n", "* provisional,,\nSee above,,\n"})
    void notesBelowTheTableDrawAWarning(String notes) {
        assertWarns(read(TABLE + notes), "look like notes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"c,,\n", "\nc,,\nd,4,6\n", "\nc,4,6\nd,,\n", "\nNA,,\n", "# Source: census,,\n"})
    void rowsWithOnlyANameAreData(String rows) {
        assertEquals(List.of(), read(TABLE + rows).warnings());
    }

    @Test
    void aHeaderOfYearsIsFoundAboveMostlyEmptyRows() {
        Table table = read("Source,WDI,,\nUpdated,2024-06-28,,\nName,Code,1960,1961\nA,a,,\nB,b,,\nC,c,1.5,2\n")
                .table();
        assertEquals(List.of("Name", "Code", "1960", "1961"), table.names());
        assertArrayEquals(new double[] {NA, NA, 1.5}, table.column("1960").numbers());
    }

    @Test
    void longIdentifiersThatRoundToOneNumberDrawAWarning() {
        assertMentions(
                Samples.doubt(column(READER, "9007199254740993", "9007199254740992"))
                        .orElseThrow(),
                "'9007199254740993'",
                "withText");
        assertEquals(Optional.empty(), Samples.doubt(column(READER, "9007199254740993", "9007199254740993")));
    }

    @Test
    void aSpreadsheetErrorAmongLabelsDrawsAWarning() {
        assertMentions(Samples.doubt(column(READER, "a", "#REF!", "b")).orElseThrow(), "'#REF!' in line 3");
        assertEquals(Optional.empty(), Samples.doubt(column(READER.withMissing("#REF!"), "a", "#REF!", "b")));
    }

    @Test
    void naBesideEmptyCellsMayBeACode() {
        assertMentions(Samples.doubt(column(READER, "DE", "NA", "", "FR")).orElseThrow(), "withoutMissing");
        assertEquals(Optional.empty(), Samples.doubt(column(READER, "DE", "NA", "FR")));
        assertEquals(Optional.empty(), Samples.doubt(column(READER, "yes", "NA", "", "no")));
        assertEquals(Optional.empty(), Samples.doubt(column(READER.withMissing("NA"), "DE", "NA", "")));
        assertEquals(Optional.empty(), Samples.doubt(column(READER.withoutMissing("NA"), "DE", "NA", "")));
    }

    @Test
    void aNameInCapitalsIsFound() {
        assertArrayEquals(
                new double[] {2},
                read("x,GRÖSSE\n1,2\n").table().column("größe").numbers());
    }

    @Test
    void anRdsFileInTextIsNamed() {
        assertRefused(() -> read("A\n3\n262658\n197888\n5\nUTF-8\n"), "readRDS");
        assertArrayEquals(
                new double[] {3, 262_658},
                read("A\n3\n262658\n").table().column("A").numbers());
    }
}
