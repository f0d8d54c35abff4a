package org.kernfill.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertMentions;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.assertWarns;
import static org.kernfill.io.Samples.column;
import static org.kernfill.io.Samples.read;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.data.Column;

/** Months, quarters and two-digit years. */
class PeriodsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "2019-11-01|Nov-19;Nov 19;NOV19;Nov '19;November, 2019;2019 NOV;2019-Nov;2019M11;2019m11;2019-M11;2019 M11;11/2019;11-2019;2019/11",
                "2020-01-01|Jan-20;2020M01;2020m1;1/2020;01/2020;2020/1;2020Q1;2020H1",
                "2019-07-01|2019Q3;2019q3;2019-Q3;2019 Q3;2019:Q3;2019.Q3;Q3 2019;Q3-2019;Q3/19;Q3'19;3Q2019;3Q19;2019K3;2019-T3;T3 2019;2019-S2;H2 2019"
            })
    void aPeriodCountsFromItsFirstDay(String first, String spellings) {
        for (String cell : spellings.split(";", -1)) {
            Column period = column(READER, cell);
            assertEquals(Column.Kind.DATE, period.kind(), cell);
            assertArrayEquals(days(first), period.numbers(), cell);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2019Q5",
                "2019Q0",
                "2019M13",
                "13/2019",
                "4711M2",
                "Q3",
                "H119",
                "Nov-1",
                "Marketing 19",
                "Nov 19 18:30"
            })
    void codesThatResemblePeriodsAreLabels(String cell) {
        assertEquals(List.of(cell), column(READER, cell).levels());
    }

    @Test
    void aWrongPeriodAmongRightOnesIsRefused() {
        assertRefused(() -> column(READER, "2019Q3", "2019Q4", "2019Q5").numbers(), "'2019Q5' in line 4");
    }

    @Test
    void schoolYearsAreNotMonths() {
        for (String[] years : new String[][] {{"2009/10", "2010/11"}, {"2010-11", "2011-12", "2012-13"}}) {
            Column column = column(READER, years);
            assertEquals(List.of(years), column.levels());
            assertTrue(column.problem().isEmpty());
        }
        assertArrayEquals(
                days("2010-11-01", "2010-12-01"),
                column(READER, "2010/11", "2010/12").numbers());
    }

    @ParameterizedTest
    @ValueSource(strings = {"01JAN40\n01JAN85", "Jan-40\nJan-85", "01/01/40\n01/01/85", "1Q40\n1Q85"})
    void yearsOnBothSidesOfThePivotAreWarnedOfUntilTheCenturyIsGiven(String cells) {
        TableFile guessed = read("t\n" + cells);
        assertArrayEquals(
                days("2040-01-01", "1985-01-01"), guessed.table().column("t").numbers());
        assertMentions(guessed.warnings().toString(), "'t'", "40 was read as 2040", "85 as 1985", "withCentury");

        TableFile stated = read(READER.withCentury(1900), "t\n" + cells);
        assertArrayEquals(
                days("1940-01-01", "1985-01-01"), stated.table().column("t").numbers());
        assertEquals(List.of(), stated.warnings());
    }

    @Test
    void aCenturyMayStartInAnyYear() {
        assertArrayEquals(
                days("2029-05-01", "1930-05-01"),
                column(READER.withCentury(1930), "May-29", "May-30").numbers());
        assertEquals(List.of(), read("t\n01JAN69\n01JAN99\n01JAN2005\n").warnings());
        assertRefused(() -> READER.withCentury(19), "19", "1900");
    }

    @Test
    void daysWithoutAYearAreNotTakenForYearsInSilence() {
        assertWarns(read("t\nNov-19\nNov-20\nNov-21\nDec-01\n"), "could be days");
        assertEquals(List.of(), read("t\nNov-19\nDec-19\nJan-20\n").warnings());
    }

    private static double[] days(String... dates) {
        return Arrays.stream(dates)
                .mapToDouble(date -> (double) LocalDate.parse(date).toEpochDay())
                .toArray();
    }
}
