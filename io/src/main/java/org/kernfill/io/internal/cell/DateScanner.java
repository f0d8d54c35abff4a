package org.kernfill.io.internal.cell;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one date, time of day, or both; a month or a quarter counts from its first day. A date such as 01/02/2024 is
 * ambiguous until its whole column is seen.
 */
public final class DateScanner {
    /** Two-digit years run from 1969 to 2068, as in POSIX. */
    public static final int USUAL_CENTURY = 1969;

    public static final double SECONDS_PER_DAY = 86_400;

    private static final int LONGEST = 48;
    private static final int LONGEST_DATE = 20;
    private static final int LONGEST_PERIOD = 10;

    /** More than a day has seconds. */
    private static final int MOST_REMEMBERED = 100_000;

    /** The part of a cell before its time. {@code days} is NaN if it is no date, and 0 if it is ambiguous. */
    private record Day(double days, int ambiguousDate, boolean yearMayLead, int shortYear, int monthBeforeShortYear) {
        static final Day INVALID = of(Double.NaN);
        static final Day NONE = of(0);

        static Day of(double days) {
            return new Day(days, 0, false, -1, 0);
        }
    }

    private record Clock(double seconds, @Nullable ZoneOffset offset) {
        static final Clock INVALID = new Clock(Double.NaN, null);
        static final Clock NONE = new Clock(0, null);
    }

    private final int century;

    /** A long column repeats its days and its times, and a formatter is slow. */
    private final Map<String, Day> knownDays = new HashMap<>();

    private final Map<String, Clock> knownClocks = new HashMap<>();
    private Day day = Day.NONE;
    private Clock clock = Clock.NONE;
    private boolean timeOnly;

    /** Two-digit years fall in the hundred years from {@code century} on. */
    public DateScanner(int century) {
        this.century = century;
    }

    /** Days since 1970 in UTC; only the time of day while there is an {@link #ambiguousDate()}. */
    public double days() {
        ZoneOffset offset = clock.offset();
        return day.days() + (clock.seconds() - (offset == null ? 0 : offset.getTotalSeconds())) / SECONDS_PER_DAY;
    }

    /** The offset from UTC of a date's time; null if it has none. */
    public @Nullable ZoneOffset offset() {
        return timeOnly ? null : clock.offset();
    }

    /** The three numbers of a date whose order is not evident, packed for {@link #epochDay}; otherwise 0. */
    public int ambiguousDate() {
        return day.ambiguousDate();
    }

    public boolean isTimeOnly() {
        return timeOnly;
    }

    /** Whether the ambiguous date is written as year-first dates are, like 24-01-02. */
    public boolean yearMayLead() {
        return day.yearMayLead();
    }

    /** The year of a date that is not ambiguous, if it was written with two digits; otherwise -1. */
    public int shortYear() {
        return day.shortYear();
    }

    /** The month of a cell such as Nov-19, which could also be a day without a year; otherwise 0. */
    public int monthBeforeShortYear() {
        return day.monthBeforeShortYear();
    }

    /** The year of an ambiguous date in this order, if it was written with two digits; otherwise -1. */
    public static int shortYear(int ambiguousDate, FieldOrder order) {
        int year = order == FieldOrder.YMD ? ambiguousDate / 1_000_000 : ambiguousDate % 10_000;
        return year < 100 ? year : -1;
    }

    /** An ambiguous date in days since 1970, or NaN if that order makes no date of it. */
    public double epochDay(int ambiguousDate, FieldOrder order) {
        int first = ambiguousDate / 1_000_000;
        int second = ambiguousDate / 10_000 % 100;
        int third = ambiguousDate % 10_000;
        return switch (order) {
            case DMY -> epochDay(fullYear(third), second, first);
            case MDY -> epochDay(fullYear(third), first, second);
            case YMD -> epochDay(fullYear(first), second, third);
        };
    }

    /** Whether a cell may be a school or financial year, such as 2010/11, which also reads as a month. */
    public static boolean isYearSpan(String cell) {
        return cell.length() == 7
                && (cell.charAt(4) == '/' || cell.charAt(4) == '-')
                && cell.matches("\\d{4}.\\d\\d")
                && (Integer.parseInt(cell, 0, 4, 10) + 1) % 100 == Integer.parseInt(cell, 5, 7, 10);
    }

    public boolean scan(String cell) {
        if (cell.length() < 4 || cell.length() > LONGEST) {
            return false;
        }
        if (knownDays.size() + knownClocks.size() > 2 * MOST_REMEMBERED) {
            knownDays.clear();
            knownClocks.clear();
        }
        int time = timeStart(cell);
        int end = time;
        while (end > 0 && time < cell.length() && " ,:Tt".indexOf(cell.charAt(end - 1)) >= 0) {
            end--;
        }
        timeOnly = time == 0;
        day = timeOnly ? Day.NONE : knownDays.computeIfAbsent(cell.substring(0, end), this::readDay);
        if (Double.isNaN(day.days())) {
            return false;
        }
        clock = time == cell.length()
                ? Clock.NONE
                : knownClocks.computeIfAbsent(cell.substring(time), DateScanner::readClock);
        // Without a date, 10:00-11:00 is more likely a span than an offset, and 30:00 may be a duration.
        return timeOnly
                ? !Double.isNaN(clock.seconds()) && (clock.offset() == null || cell.matches("(?i).*(z|utc|gmt).*"))
                : clock.seconds() < SECONDS_PER_DAY + 3600;
    }

    /** Takes a value that a file stores with its type, unless it is no date or time. */
    public boolean take(Object value) {
        Object local = value instanceof Instant utc ? LocalDateTime.ofInstant(utc, ZoneOffset.UTC) : value;
        if (!(local instanceof TemporalAccessor fields)) {
            return false;
        }
        timeOnly = !fields.isSupported(ChronoField.EPOCH_DAY);
        day = Day.of((double) field(fields, ChronoField.EPOCH_DAY, 0));
        double seconds =
                field(fields, ChronoField.SECOND_OF_DAY, 0) + field(fields, ChronoField.NANO_OF_SECOND, 0) / 1e9;
        clock = new Clock(seconds, value instanceof Instant ? ZoneOffset.UTC : null);
        return true;
    }

    /** Where the hour starts, or else the cell's length. SAS puts a colon before it too, as in 29FEB24:18:30. */
    private static int timeStart(String cell) {
        int colon = cell.indexOf(':');
        if (colon < 0 || colon + 1 == cell.length() || !isDigit(cell.charAt(colon + 1))) {
            return cell.length();
        }
        int hour = colon;
        while (hour > 0 && isDigit(cell.charAt(hour - 1))) {
            hour--;
        }
        char before = hour == 0 ? ' ' : cell.charAt(hour - 1);
        boolean isoMark = (before == 'T' || before == 't') && hour > 1 && isDigit(cell.charAt(hour - 2));
        return colon - hour <= 2 && (before == ' ' || before == ',' || isoMark) ? hour : colon + 1;
    }

    private Day readDay(String written) {
        String text = written.toLowerCase(Locale.ROOT);
        int digits = 0;
        int letters = 0;
        for (int i = 0; i < text.length(); i++) {
            digits += isDigit(text.charAt(i)) ? 1 : 0;
            letters += text.charAt(i) >= 'a' && text.charAt(i) <= 'z' ? 1 : 0;
        }
        // Most labels are spared the formats and the patterns.
        if (digits < 2 || digits > 8 || text.length() > LONGEST_DATE) {
            return Day.INVALID;
        }
        TemporalAccessor fields = letters == 0
                ? DateFormats.parse(text, DateFormats.YEAR_FIRST)
                : letters >= 3 ? DateFormats.parse(text, DateFormats.NAMED_MONTH) : null;
        if (fields != null) {
            int shortYear = (int) field(fields, ChronoField.YEAR_OF_ERA, -1);
            int year = shortYear < 0 ? (int) fields.getLong(ChronoField.YEAR) : fullYear(shortYear);
            int month = (int) field(fields, ChronoField.MONTH_OF_YEAR, 0);
            double days = epochDay(year, month, (int) field(fields, ChronoField.DAY_OF_MONTH, 1));
            boolean couldBeDay = shortYear >= 0 && !fields.isSupported(ChronoField.DAY_OF_MONTH);
            return new Day(days, 0, false, shortYear, couldBeDay ? month : 0);
        }
        fields = letters == 0 ? DateFormats.parse(text, DateFormats.ANY_ORDER) : null;
        if (fields != null) {
            return inAnyOrder(fields, text.length() == 8 && text.charAt(2) == '-' && text.charAt(5) == '-');
        }
        Period period = digits < 3 || letters > 1 || text.length() > LONGEST_PERIOD ? null : Period.parse(text);
        return period == null
                ? Day.INVALID
                : new Day(
                        epochDay(fullYear(period.year()), period.month(), 1),
                        0,
                        false,
                        period.year() < 100 ? period.year() : -1,
                        0);
    }

    private Day inAnyOrder(TemporalAccessor fields, boolean yearMayLead) {
        long year = field(fields, ChronoField.YEAR, field(fields, ChronoField.YEAR_OF_ERA, 0));
        int packed = (int) (fields.getLong(ChronoField.DAY_OF_MONTH) * 1_000_000
                + fields.getLong(ChronoField.MONTH_OF_YEAR) * 10_000
                + year);
        for (FieldOrder order : FieldOrder.values()) {
            if (field(fields, ChronoField.YEAR, 1000) >= 1000 && !Double.isNaN(epochDay(packed, order))) {
                return new Day(0, packed, yearMayLead, -1, 0);
            }
        }
        return Day.INVALID;
    }

    private static Clock readClock(String written) {
        String text = written.toLowerCase(Locale.ROOT);
        TemporalAccessor fields = DateFormats.parse(text, DateFormats.TIME);
        if (fields == null) {
            return Clock.INVALID;
        }
        long hour = fields.getLong(ChronoField.HOUR_OF_DAY);
        long minute = fields.getLong(ChronoField.MINUTE_OF_HOUR);
        long second = field(fields, ChronoField.SECOND_OF_MINUTE, 0);
        long half = field(fields, ChronoField.AMPM_OF_DAY, -1);
        long offset = field(fields, ChronoField.OFFSET_SECONDS, 0);
        if (minute > 59
                || second > 60
                || (half >= 0 && hour > 12)
                || Math.abs(offset) >= 15 * 3600
                || offset % 60 != 0) {
            return Clock.INVALID;
        }
        boolean zoned = fields.isSupported(ChronoField.OFFSET_SECONDS) || text.endsWith("utc") || text.endsWith("gmt");
        return new Clock(
                3600 * (half < 0 ? hour : hour % 12 + 12 * half)
                        + 60 * minute
                        + second
                        + field(fields, ChronoField.NANO_OF_SECOND, 0) / 1e9,
                zoned ? ZoneOffset.ofTotalSeconds((int) offset) : null);
    }

    private static long field(TemporalAccessor fields, ChronoField field, long absent) {
        return fields.isSupported(field) ? fields.getLong(field) : absent;
    }

    private int fullYear(int year) {
        return year >= 100 ? year : century + Math.floorMod(year - century, 100);
    }

    private static double epochDay(int year, int month, int day) {
        if (month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))) {
            return Double.NaN;
        }
        return (double) LocalDate.of(year, month, day).toEpochDay();
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
