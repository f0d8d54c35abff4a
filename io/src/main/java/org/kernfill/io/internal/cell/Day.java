package org.kernfill.io.internal.cell;

import java.text.ParsePosition;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A date as it is written. A month or a quarter counts from its first day.
 *
 * @param century the first of the hundred years in which a year of two digits falls; 0 if the year is in full
 */
public record Day(Form form, int day, int month, int year, int century) {
    /** How much the spelling says. The fields of an ambiguous date are those of the order DMY. */
    public enum Form {
        CERTAIN,
        /** Such as Nov-19, which could also be a day without a year. */
        NAMED_MONTH,
        /** Such as 2019Q3. */
        PERIOD,
        /** Such as 01/02/2024. */
        AMBIGUOUS,
        /** Such as 24-01-02, where the year may come first too. */
        MAY_START_WITH_YEAR
    }

    static final Day NONE = of(LocalDate.EPOCH);
    private static final int LONGEST = 20;
    private static final Month[] MONTHS = Month.values();

    /** Any gap is a hyphen here, and a month's name is its number after an m. */
    private static final class Formats {
        static final DateTimeFormatter[] NUMERIC = of("uuuu-M-d", "d-M-uuuu", "d-M-yy");
        static final DateTimeFormatter[] NAMED = of(
                "d[-]'m'M-uuuu", "d[-]'m'M-yy", "'m'M-uuuu", "'m'M-yy", "'m'M-d-uuuu", "'m'M-d-yy", "uuuu[-]'m'M-[d]");

        private static DateTimeFormatter[] of(String... patterns) {
            DateTimeFormatter[] formats = new DateTimeFormatter[patterns.length];
            for (int i = 0; i < formats.length; i++) {
                formats[i] = DateTimeFormatter.ofPattern(patterns[i], Locale.ROOT);
            }
            return formats;
        }
    }

    static Day of(LocalDate date) {
        return new Day(Form.CERTAIN, date.getDayOfMonth(), date.getMonthValue(), date.getYear(), 0);
    }

    /** Null if the text is no date in any order. */
    static @Nullable Day parse(String written, int century) {
        String text = written.toLowerCase(Locale.ROOT);
        int digits = 0;
        int from = -1;
        int to = -1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            digits += c >= '0' && c <= '9' ? 1 : 0;
            from = from < 0 && Character.isLetter(c) ? i : from;
            to = Character.isLetter(c) ? i + 1 : to;
        }
        // Most labels are spared the formats and the patterns.
        if (digits < 2 || digits > 8 || text.length() > LONGEST) {
            return null;
        }
        Day found = from < 0 ? numeric(text, century) : named(text, from, to, century);
        found = found == null && digits > 2 && to - from <= 1 ? Periods.parse(text, century) : found;
        for (FieldOrder order : FieldOrder.values()) {
            if (found != null && !Double.isNaN(found.epochDay(order))) {
                return found;
            }
        }
        return null;
    }

    boolean namesDay() {
        return form != Form.NAMED_MONTH && form != Form.PERIOD;
    }

    public boolean isAmbiguous() {
        return form == Form.AMBIGUOUS || form == Form.MAY_START_WITH_YEAR;
    }

    /** The year if it has two digits, and otherwise -1. The order counts only for an ambiguous date. */
    public int shortYear(FieldOrder order) {
        return century == 0 ? -1 : isAmbiguous() && order == FieldOrder.YMD ? day : year;
    }

    /** The days since 1970, or NaN if this order makes no date. */
    public double epochDay(FieldOrder order) {
        FieldOrder used = isAmbiguous() ? order : FieldOrder.DMY;
        int y = shortYear(used) < 0 ? year : century + Math.floorMod(shortYear(used) - century, 100);
        int m = used == FieldOrder.MDY ? day : month;
        int d = used == FieldOrder.MDY ? month : used == FieldOrder.YMD ? year : day;
        boolean exists = m >= 1 && m <= 12 && d >= 1 && d <= Month.of(m).length(Year.isLeap(y));
        return exists ? (double) LocalDate.of(y, m, d).toEpochDay() : Double.NaN;
    }

    private static @Nullable Day numeric(String text, int century) {
        char mark = text.indexOf('/') >= 0 ? '/' : text.indexOf('.') >= 0 ? '.' : '-';
        int first = text.indexOf(mark);
        int second = text.lastIndexOf(mark);
        if (second - first < 2 || second - first > 3 || first == 3) {
            return null;
        }
        Form form = first == 4
                ? Form.CERTAIN
                : mark == '-' && first == 2 && text.length() - second == 3 ? Form.MAY_START_WITH_YEAR : Form.AMBIGUOUS;
        return parse(text.replace(mark, '-'), Formats.NUMERIC, form, century);
    }

    /** The month is in English, or is three or more of its first letters. */
    private static @Nullable Day named(String text, int from, int to, int century) {
        for (Month month : MONTHS) {
            if (to - from >= 3 && month.name().regionMatches(true, 0, text, from, to - from)) {
                String numbered = text.substring(0, from) + "m" + month.getValue() + "-" + text.substring(to);
                return parse(numbered.replaceAll("[ .,/'\u2019-]+", "-"), Formats.NAMED, Form.CERTAIN, century);
            }
        }
        return null;
    }

    private static @Nullable Day parse(String text, DateTimeFormatter[] formats, Form form, int century) {
        for (DateTimeFormatter format : formats) {
            ParsePosition position = new ParsePosition(0);
            TemporalAccessor fields = format.parseUnresolved(text, position);
            if (fields != null && position.getIndex() == text.length()) {
                boolean fullYear = fields.isSupported(ChronoField.YEAR);
                boolean hasDay = fields.isSupported(ChronoField.DAY_OF_MONTH);
                int day = hasDay ? (int) fields.getLong(ChronoField.DAY_OF_MONTH) : 1;
                int year = (int)
                        (fullYear ? fields.getLong(ChronoField.YEAR) : fields.getLong(ChronoField.YEAR_OF_ERA) % 100);
                int month = (int) fields.getLong(ChronoField.MONTH_OF_YEAR);
                boolean isCode = year < 0 || day > 99 || (fullYear && year < 1000 && form != Form.CERTAIN);
                if (!isCode) {
                    return new Day(hasDay ? form : Form.NAMED_MONTH, day, month, year, fullYear ? 0 : century);
                }
            }
        }
        return null;
    }
}
