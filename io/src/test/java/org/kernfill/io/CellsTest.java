package org.kernfill.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.io.Samples.NA;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.column;
import static org.kernfill.io.Samples.read;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.data.Column;
import org.kernfill.io.internal.source.Limits;

class CellsTest {
    /** 29 February 2024, by R's as.numeric(as.Date("2024-02-29")). */
    private static final double LEAP_DAY = 19_782;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "+5|5",
                "-.5|-0.5",
                "5.|5",
                "1.5E+03|1500",
                "1,5e-2|0.015",
                "0,125|0.125",
                "1234,567|1234.567",
                "1,234,567|1234567",
                "1.234.567|1234567",
                "-1,234.5|-1234.5",
                "1.234,5|1234.5",
                "1 234,5|1234.5",
                "1'234.5|1234.5",
                "12,34,567.5|1234567.5",
                "\u22123|-3",
                "\uFF11\uFF12|12",
                "1.234|1.234",
                "007|7"
            })
    void numbersAreReadAsPeopleWriteThem(String cell, double value) {
        assertArrayEquals(new double[] {value}, column(READER, cell).numbers());
    }

    @Test
    void numbersAreRoundedAsTheJdkRoundsThem() {
        Random random = new Random(1);
        String[] cells = IntStream.range(0, 20_000)
                .mapToObj(i -> i % 2 == 0
                        ? BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20))
                                .toPlainString()
                        : Double.toString(Math.scalb(random.nextGaussian(), random.nextInt(2080) - 1070)))
                .toArray(String[]::new);
        double[] expected =
                Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray();
        assertArrayEquals(expected, column(READER, cells).numbers());
        String[] commas = Arrays.stream(cells).map(c -> c.replace('.', ',')).toArray(String[]::new);
        assertArrayEquals(expected, column(READER, commas).numbers());
    }

    @Test
    void theColumnSettlesItsDecimalMark() {
        assertArrayEquals(
                new double[] {1234, 2.5}, column(READER, "1,234", "2.5").numbers());
        assertArrayEquals(
                new double[] {1.234, 2.5}, column(READER, "1,234", "2,5").numbers());
        assertArrayEquals(
                new double[] {1234, 2.5}, column(READER, "1.234", "2,5").numbers());
        assertArrayEquals(
                new double[] {1.234},
                read("x;y\n1,234;2,5\n").table().column("x").numbers());
    }

    @Test
    void anUnsettledMarkIsAskedFor() {
        assertRefused(() -> column(READER, "999", "1,234").numbers(), "'1,234' in line 3", "withDecimal");
        assertRefused(() -> read("x;y\n1.234;2\n").table().column("x").numbers(), "withDecimal");
        assertRefused(() -> read("x\ty\n1.234\t2,5\n").table().column("x").numbers(), "withDecimal");
        assertRefused(() -> column(READER, "1.5", "2,5").numbers(), "line 2", "line 3");
        assertRefused(() -> column(READER.withDecimal(','), "1.5").numbers(), "'1.5' in line 2", "withDecimal");
        assertArrayEquals(
                new double[] {1234}, column(READER.withDecimal('.'), "1,234").numbers());
        assertArrayEquals(
                new double[] {1.234}, column(READER.withDecimal(','), "1,234").numbers());
    }

    @Test
    void missingMarkersWorkInAnyCaseAndNoneIsALevel() {
        assertArrayEquals(
                new double[] {NA, NA, NA, NA, NA, NA, NA, NA, 1},
                column(READER, "", "na", "n/A", "NAN", "null", ".", "?", "#n/a", "1")
                        .numbers());
        assertArrayEquals(
                new double[] {NA, NA, NA, 2},
                column(READER.withMissing("-99", "k.A."), "-99", "-99.0", "K.a.", "2")
                        .numbers());
        assertArrayEquals(
                new int[] {0, -1, 1}, column(READER, "None", "NA", "Some").codes());
    }

    @Test
    void strayTextIsRefusedOnlyAsNumbers() {
        Column stray = column(READER, "1", "2", "1O", "02");
        assertRefused(stray::numbers, "'x'", "'1O' in line 4");
        assertEquals(List.of("02", "1", "1O", "2"), stray.levels());
        assertRefused(() -> column(READER, "mg", "1", "2").numbers(), "'mg' in line 2");
        assertRefused(
                () -> column(READER, "1", "2", "3", "4", "5", "6", "-", "-", "-", "-", "-", "-", "-")
                        .numbers(),
                "'-' in line 8",
                "withMissing");
        assertRefused(() -> column(READER, "5%", "7%").numbers(), "'5%' in line 2");
        assertRefused(() -> column(READER, "1", "-Inf").numbers(), "'-Inf' in line 3", "infinity");
        assertRefused(() -> column(READER, "1e999").numbers(), "infinity");
        assertTrue(column(READER, "5 mg", "10 mg", "0").problem().isEmpty());
        assertTrue(column(READER, "18-24", "25-34", "65+").problem().isEmpty());
    }

    @Test
    void aColumnBeyondTheLevelLimitIsRefusedOnlyWhenUsed() {
        String[] cells = IntStream.rangeClosed(0, Limits.LEVELS + 1)
                .mapToObj(Integer::toString)
                .toArray(String[]::new);
        Column identifiers =
                column(READER, Arrays.stream(cells).map(c -> "p" + c).toArray(String[]::new));
        assertRefused(identifiers::levels, "limit of 100000 levels");
        cells[cells.length - 1] = "oops";
        assertRefused(() -> column(READER, cells).numbers(), "'oops' in line 100003");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2024-02-29|0",
                "2024/2/29|0",
                "29.02.2024|0",
                "2/29/24|0",
                "29 Feb 2024|0",
                "February 29, 2024|0",
                "29-Feb-24|0",
                "29FEB2024|0",
                "2024-03|1",
                "Mar 2024|1",
                "2024-02-29T06:00|0.25",
                "2024-02-29 18:00:00.000Z|0.75",
                "2024-02-29T11:30:00+05:30|0.25",
                "2024-02-29T19:00-0500|1",
                "2/29/2024 6:00 PM|0.75",
                "29FEB24:18:00:00|0.75",
                "Feb. 29, 2024, 6:00:00pm|0.75",
                "2024-02-29 19:00:00 GMT+1|0.75",
                "2024-02-29 13:00:00-05|0.75",
                "2024-Feb-29|0",
                "1 Sept 2024|185",
                "2/29/2024 12:00 AM|0"
            })
    void datesCountInDays(String cell, double afterLeapDay) {
        Column dates = column(READER, cell);
        assertEquals(Column.Kind.DATE, dates.kind());
        assertArrayEquals(new double[] {LEAP_DAY + afterLeapDay}, dates.numbers(), 1e-11);
    }

    @Test
    void aTimeWithoutAnOffsetTakesItsColumnsOrIsRefused() {
        Column times = column(READER, "1970-01-01T00:00-06:00", "1970-01-01 06:00");
        assertArrayEquals(new double[] {0.25, 0.5}, times.numbers());
        assertEquals("1970-01-01T06:00-06:00", times.label(1));
        assertRefused(
                () -> column(READER, "1970-01-01T00:00-06:00", "1970-01-01 06:00", "1970-01-01T00:00Z")
                        .numbers(),
                "'1970-01-01 06:00' in line 3",
                "offset");
    }

    @Test
    void timesOfDayAreFractionsOfADay() {
        assertArrayEquals(
                new double[] {0.25, 0.75}, column(READER, "6:00", "18:00:00").numbers());
    }

    @Test
    void theOrderOfDayAndMonthIsSettledOrAskedFor() {
        assertArrayEquals(
                new double[] {LEAP_DAY + 1, LEAP_DAY},
                column(READER, "01/03/2024", "29/02/2024").numbers());
        assertRefused(() -> column(READER, "01/03/2024").numbers(), "'01/03/2024' in line 2", "withDateOrder");
        assertArrayEquals(
                new double[] {LEAP_DAY + 1},
                column(READER.withDateOrder(DateOrder.MDY), "03/01/2024").numbers());
        assertArrayEquals(
                new double[] {LEAP_DAY},
                column(READER.withDateOrder(DateOrder.YMD), "24-02-29").numbers());
        assertRefused(() -> column(READER, "13/01/2024", "01/13/2024").numbers(), "'01/13/2024' in line 3");
        assertRefused(
                () -> column(READER, "2023-02-27", "2023-02-28", "2023-02-29").numbers(), "'2023-02-29' in line 4");
    }
}
