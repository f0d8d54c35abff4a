package org.kernfill.io.internal.cell;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A time such as 18:30, 6:30 PM or 18:30-05:00, without its minutes and seconds. The hours may pass 24. */
record Clock(int seconds, @Nullable ZoneOffset offset) {
    static final Clock NONE = new Clock(0, null);
    static final Clock UTC = new Clock(0, ZoneOffset.UTC);

    /** Java's own letter for AM and PM would load the locale's data, which takes longer than reading a small file. */
    private static final class Format {
        static final DateTimeFormatter CLOCK = new DateTimeFormatterBuilder()
                .appendPattern("H:[ ]['am']['pm'][ ]['utc']['gmt']")
                .parseLenient()
                .optionalStart()
                .appendOffset("+H", "z")
                .toFormatter(Locale.ROOT);
    }

    static @Nullable Clock parse(String written) {
        String text = written.toLowerCase(Locale.ROOT);
        ParsePosition position = new ParsePosition(0);
        try {
            TemporalAccessor fields = Format.CLOCK.parseUnresolved(text, position);
            if (fields == null || position.getIndex() < text.length()) {
                return null;
            }
            long hour = fields.getLong(ChronoField.HOUR_OF_DAY);
            boolean halves = text.contains("am") || text.contains("pm");
            int hours = (int) (halves ? hour % 12 + (text.contains("pm") ? 12 : 0) : hour);
            ZoneOffset offset = fields.isSupported(ChronoField.OFFSET_SECONDS)
                    ? ZoneOffset.from(fields)
                    : text.endsWith("utc") || text.endsWith("gmt") ? ZoneOffset.UTC : null;
            return hour > (halves ? 12 : 99) ? null : new Clock(3600 * hours, offset);
        } catch (DateTimeException impossible) {
            return null;
        }
    }
}
