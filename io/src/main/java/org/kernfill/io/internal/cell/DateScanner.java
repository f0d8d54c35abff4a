package org.kernfill.io.internal.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one date, time of day, or both. A formatter is slow, and a long column repeats its days and its hours, so a
 * cell is cut into those parts and each is parsed once. Not thread-safe.
 */
public final class DateScanner {
    /** Two-digit years run from 1969 to 2068, as in POSIX. */
    public static final int USUAL_CENTURY = 1969;

    public static final double SECONDS_PER_DAY = 86_400;
    private static final int LONGEST = 48;
    private static final int MOST_REMEMBERED = 100_000;

    private final int century;
    private final Map<String, Day> knownDays = new HashMap<>();
    private final Map<String, Clock> knownClocks = new HashMap<>();
    private Day day = Day.NONE;
    private Clock clock = Clock.NONE;
    private double seconds;
    private boolean timeOnly;

    /** Two-digit years fall in the hundred years from {@code century} on. */
    public DateScanner(int century) {
        this.century = century;
    }

    public Day day() {
        return day;
    }

    /** The time from the start of {@link #day()} in UTC, in days. */
    public double time() {
        ZoneOffset offset = clock.offset();
        return (clock.seconds() + seconds - (offset == null ? 0 : offset.getTotalSeconds())) / SECONDS_PER_DAY;
    }

    /** The offset from UTC of a date's time; null if it has none. */
    public @Nullable ZoneOffset offset() {
        return timeOnly ? null : clock.offset();
    }

    public boolean isTimeOnly() {
        return timeOnly;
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
        int time = timeStart(cell);
        int end = time;
        while (end > 0 && time < cell.length() && " ,:Tt".indexOf(cell.charAt(end - 1)) >= 0) {
            end--;
        }
        if (knownDays.size() + knownClocks.size() > MOST_REMEMBERED) {
            knownDays.clear();
            knownClocks.clear();
        }
        timeOnly = time == 0;
        Day found = timeOnly
                ? Day.NONE
                : knownDays.computeIfAbsent(cell.substring(0, end), date -> Day.parse(date, century));
        if (found == null) {
            return false;
        }
        day = found;
        clock = Clock.NONE;
        seconds = 0;
        return time == cell.length() || (found.namesDay() && scanTime(cell, time));
    }

    /** Takes a value that a file stores with its type, unless it is no date or time. */
    public boolean take(Object value) {
        Object local = value instanceof Instant utc ? LocalDateTime.ofInstant(utc, ZoneOffset.UTC) : value;
        Object date = local instanceof LocalDateTime both ? both.toLocalDate() : local;
        Object time = local instanceof LocalDateTime both ? both.toLocalTime() : local;
        timeOnly = value instanceof LocalTime;
        day = date instanceof LocalDate known ? Day.of(known) : Day.NONE;
        clock = value instanceof Instant ? Clock.UTC : Clock.NONE;
        seconds = time instanceof LocalTime known ? known.toNanoOfDay() / 1e9 : 0;
        return timeOnly || date instanceof LocalDate;
    }

    /** Where the hour starts, or else the cell's length. SAS puts a colon before it too, as in 29FEB24:18:30. */
    private static int timeStart(String cell) {
        int colon = cell.indexOf(':');
        if (colon < 0 || !isDigit(cell, colon + 1) || isDigit(cell, colon + 3)) {
            return cell.length();
        }
        int hour = colon - (isDigit(cell, colon - 2) ? 2 : 1);
        char before = hour <= 0 ? ' ' : cell.charAt(hour - 1);
        boolean isoMark = (before == 'T' || before == 't') && isDigit(cell, hour - 2);
        return hour >= 0 && (before == ' ' || before == ',' || isoMark) ? hour : colon + 1;
    }

    /** The minutes and seconds seldom repeat, so they are taken out as the plain numbers that they are. */
    private boolean scanTime(String cell, int from) {
        int colon = cell.indexOf(':', from);
        if (colon < 0 || !isDigit(cell, colon + 1) || !isDigit(cell, colon + 2)) {
            return false;
        }
        int minutesEnd = colon + 3;
        int minutes = Integer.parseInt(cell, colon + 1, minutesEnd, 10);
        int end = minutesEnd;
        if (cell.startsWith(":", end) && isDigit(cell, end + 1) && isDigit(cell, end + 2)) {
            end += 3;
            boolean decimals = isDigit(cell, end + 1) && (cell.charAt(end) == '.' || cell.charAt(end) == ',');
            while (decimals && (end == minutesEnd + 3 || isDigit(cell, end))) {
                end++;
            }
            seconds = JavaDoubleParser.parseDouble(
                    cell.substring(minutesEnd + 1, end).replace(',', '.'));
        }
        String rest = cell.substring(from, colon + 1).concat(cell.substring(end));
        Clock found = knownClocks.computeIfAbsent(rest, Clock::parse);
        if (found == null || minutes > 59 || seconds >= 61) {
            return false;
        }
        clock = found;
        seconds += 60 * minutes;
        // Without a date, 10:00-11:00 is more likely a span than an offset, and 30:00 may be a duration.
        return timeOnly ? found.offset() == null || rest.matches("(?i).*(z|utc|gmt).*") : found.seconds() < 25 * 3600;
    }

    private static boolean isDigit(String text, int at) {
        return at >= 0 && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
