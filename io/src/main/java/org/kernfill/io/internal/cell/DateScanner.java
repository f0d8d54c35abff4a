package org.kernfill.io.internal.cell;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;

/**
 * Reads one date, time of day, or both; a month or a quarter counts from its first day. A date such as 01/02/2024 is
 * ambiguous until its whole column is seen.
 */
public final class DateScanner {
    /** Two-digit years run from 1969 to 2068, as in POSIX. */
    public static final int USUAL_CENTURY = 1969;

    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");
    private static final int LONGEST = 48;
    private static final int LONGEST_PERIOD = 10;
    private static final double SECONDS_PER_DAY = 86_400;

    private final int century;
    private String text = "";
    private int at;
    private int digits;
    private double days;
    private int ambiguousDate;
    private boolean timeOnly;
    private boolean yearMayLead;
    private int shortYear;
    private int monthBeforeShortYear;

    /** Two-digit years fall in the hundred years from {@code century} on. */
    public DateScanner(int century) {
        this.century = century;
    }

    /** Days since 1970 in UTC; only the time of day while there is an {@link #ambiguousDate()}. */
    public double days() {
        return days;
    }

    /** The three numbers of a date whose order is not evident, packed for {@link #epochDay}; otherwise 0. */
    public int ambiguousDate() {
        return ambiguousDate;
    }

    public boolean isTimeOnly() {
        return timeOnly;
    }

    /** Whether the ambiguous date is written as year-first dates are, like 24-01-02. */
    public boolean yearMayLead() {
        return yearMayLead;
    }

    /** The year of a date that is not ambiguous, if it was written with two digits; otherwise -1. */
    public int shortYear() {
        return shortYear;
    }

    /** The month of a cell such as Nov-19, which could also be a day without a year; otherwise 0. */
    public int monthBeforeShortYear() {
        return monthBeforeShortYear;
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
        text = cell.toLowerCase(Locale.ROOT);
        return dateOrTime() || period();
    }

    private void reset() {
        at = 0;
        days = 0;
        ambiguousDate = 0;
        shortYear = -1;
        monthBeforeShortYear = 0;
        timeOnly = false;
    }

    private boolean period() {
        reset();
        int count = 0;
        for (int i = 0; i < text.length(); i++) {
            count += isDigit(text.charAt(i)) ? 1 : 0;
        }
        // Every period has three digits or more, so most labels are spared its patterns.
        Period period = count < 3 || text.length() > LONGEST_PERIOD ? null : Period.parse(text);
        return period != null && set(fullYearNoted(period.year()), period.month(), 1);
    }

    private boolean dateOrTime() {
        reset();
        number();
        timeOnly = digits > 0 && take(":");
        at = 0;
        if (!timeOnly) {
            if (!date()) {
                return false;
            }
            if (at == text.length()) {
                return true;
            }
            if (!take("t") && !take(":") && !skip(" ,")) {
                return false;
            }
        }
        return time() && zone() && at == text.length();
    }

    private boolean date() {
        int month = monthName();
        if (month > 0) {
            skip(" .,-/'\u2019");
            int first = number();
            if (digits == 4) {
                return set(first, month, 1);
            }
            if (digits == 2 && at == text.length()) {
                monthBeforeShortYear = month;
                return set(fullYearNoted(first), month, 1);
            }
            return skip(" ,-/") && setWithYear(month, first);
        }
        int first = number();
        int firstDigits = digits;
        if (firstDigits == 0 || firstDigits == 3 || firstDigits > 4 || at == text.length()) {
            return false;
        }
        int afterFirst = at;
        skip(" .-/");
        month = monthName();
        if (month > 0) {
            skip(" .,-/");
            return firstDigits == 4 ? set(first, month, at == text.length() ? 1 : number()) : setWithYear(month, first);
        }
        at = afterFirst + 1;
        return numericDate(first, firstDigits, text.substring(afterFirst, at));
    }

    private boolean numericDate(int first, int firstDigits, String mark) {
        int second = number();
        if (!"-/.".contains(mark) || digits == 0 || digits > 2) {
            return false;
        }
        if (!take(mark)) {
            return firstDigits == 4 && digits == 2 && mark.equals("-") && at == text.length() && set(first, second, 1);
        }
        int third = number();
        if (firstDigits == 4) {
            return digits <= 2 && set(first, second, third);
        }
        if (digits != 2 && !(digits == 4 && third >= 1000)) {
            return false;
        }
        ambiguousDate = first * 1_000_000 + second * 10_000 + third;
        yearMayLead = digits == 2 && firstDigits == 2 && mark.equals("-");
        for (FieldOrder order : FieldOrder.values()) {
            if (!Double.isNaN(epochDay(ambiguousDate, order))) {
                return true;
            }
        }
        return false;
    }

    private boolean time() {
        int hour = number();
        if (digits == 0 || digits > 2 || !take(":")) {
            return false;
        }
        int minute = number();
        if (digits != 2 || minute > 59) {
            return false;
        }
        double second = 0;
        if (take(":")) {
            second = number();
            if (digits != 2 || second > 60) {
                return false;
            }
            if (take(".") || take(",")) {
                second += number() / Math.pow(10, digits);
            }
        }
        skip(" ");
        boolean afternoon = take("pm");
        if (afternoon || take("am")) {
            if (hour > 12) {
                return false;
            }
            hour = hour % 12 + (afternoon ? 12 : 0);
        }
        days += (3600 * hour + 60 * minute + second) / SECONDS_PER_DAY;
        return timeOnly || hour <= 24;
    }

    private boolean zone() {
        skip(" ");
        if (take("z")) {
            return true;
        }
        boolean named = take("utc") || take("gmt");
        int sign = take("+") ? 1 : take("-") ? -1 : 0;
        if (sign == 0) {
            return true;
        }
        int offset = number();
        int hours = digits == 4 ? offset / 100 : offset;
        // Without a date, 10:00-11:00 is more likely a span than an offset.
        boolean spelled = (named || !timeOnly) && digits > 0;
        int minutes = digits == 4 ? offset % 100 : take(":") ? number() : 0;
        days -= sign * (3600 * hours + 60 * minutes) / SECONDS_PER_DAY;
        return spelled && hours <= 14 && minutes < 60;
    }

    private boolean setWithYear(int month, int day) {
        int year = number();
        return (digits == 2 || digits == 4) && set(digits == 2 ? fullYearNoted(year) : year, month, day);
    }

    private boolean set(int year, int month, int day) {
        days = epochDay(year, month, day);
        return !Double.isNaN(days);
    }

    private int fullYearNoted(int year) {
        shortYear = year < 100 ? year : -1;
        return fullYear(year);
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

    /** An English month, or three or more of its first letters; 0 if there is none. */
    private int monthName() {
        int end = at;
        while (end < text.length() && Character.isLetter(text.charAt(end))) {
            end++;
        }
        for (int month = 0; end - at >= 3 && month < MONTHS.size(); month++) {
            if (MONTHS.get(month).regionMatches(0, text, at, end - at)) {
                at = end;
                return month + 1;
            }
        }
        return 0;
    }

    private int number() {
        int number = 0;
        for (digits = 0; digits < 9 && at < text.length() && isDigit(text.charAt(at)); digits++) {
            number = 10 * number + (text.charAt(at++) - '0');
        }
        return number;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private boolean take(String word) {
        boolean found = text.startsWith(word, at);
        at += found ? word.length() : 0;
        return found;
    }

    private boolean skip(String characters) {
        int from = at;
        while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at > from;
    }
}
