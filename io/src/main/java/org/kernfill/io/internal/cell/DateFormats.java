package org.kernfill.io.internal.cell;

import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;
import static java.time.temporal.ChronoField.YEAR;
import static java.time.temporal.ChronoField.YEAR_OF_ERA;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ways to write a date or a time. They only find the fields, since a whole column settles what those mean. */
final class DateFormats {
    static final DateTimeFormatter[] YEAR_FIRST = formats("Y-M-D", "Y/M/D", "Y.M.D", "Y-P");

    /** Such as 01/02/2024, whose first two numbers may stand for other fields than they are given here. */
    static final DateTimeFormatter[] ANY_ORDER = formats("D/M/Y", "D.M.Y", "D-M-Y", "D/M/y", "D.M.y", "D-M-y");

    static final DateTimeFormatter[] NAMED_MONTH =
            formats("D_N_Y", "D_N_y", "N_Y", "N_y", "N_D_Y", "N_D_y", "Y_N", "Y_N_D");

    static final DateTimeFormatter[] TIME =
            formats("H:I", "H:I:S", "H:I:S[.F][,F][ ][A][ ][utc][gmt][O]", "H:I[ ][A][ ][utc][gmt][O]");

    private DateFormats() {}

    /** The fields under the first format that takes the whole of a text in lower case; null if none does. */
    static @Nullable TemporalAccessor parse(String text, DateTimeFormatter[] formats) {
        for (DateTimeFormatter format : formats) {
            ParsePosition position = new ParsePosition(0);
            try {
                TemporalAccessor fields = format.parseUnresolved(text, position);
                if (fields != null && position.getIndex() == text.length()) {
                    return fields;
                }
            } catch (DateTimeException impossibleOffset) {
                return null;
            }
        }
        return null;
    }

    private static DateTimeFormatter[] formats(String... patterns) {
        DateTimeFormatter[] formats = new DateTimeFormatter[patterns.length];
        for (int i = 0; i < formats.length; i++) {
            DateTimeFormatterBuilder format = new DateTimeFormatterBuilder();
            for (char letter : patterns[i].toCharArray()) {
                append(format, letter);
            }
            formats[i] = format.toFormatter(Locale.ROOT);
        }
        return formats;
    }

    /** Java's own pattern letters would load the locale's data, which takes longer than reading a small file. */
    private static void append(DateTimeFormatterBuilder format, char letter) {
        switch (letter) {
            case 'Y' -> format.appendValue(YEAR, 4);
            case 'y' -> format.appendValue(YEAR_OF_ERA, 2);
            case 'M' -> format.appendValue(MONTH_OF_YEAR, 1, 2, SignStyle.NOT_NEGATIVE);
            case 'P' -> format.appendValue(MONTH_OF_YEAR, 2);
            case 'N' -> appendMonthName(format);
            case 'D' -> format.appendValue(DAY_OF_MONTH, 1, 2, SignStyle.NOT_NEGATIVE);
            case 'H' -> format.appendValue(HOUR_OF_DAY, 1, 2, SignStyle.NOT_NEGATIVE);
            case 'I' -> format.appendValue(MINUTE_OF_HOUR, 2);
            case 'S' -> format.appendValue(SECOND_OF_MINUTE, 2);
            case 'F' -> format.appendFraction(NANO_OF_SECOND, 1, 9, false);
            case 'A' -> format.appendText(AMPM_OF_DAY, Map.of(0L, "am", 1L, "pm"));
            case 'O' -> format.parseLenient().appendOffset("+H", "z").parseStrict();
            case '_' -> format.appendPattern("[.][,][ ][ ][-][/][''][\u2019]");
            case '[' -> format.optionalStart();
            case ']' -> format.optionalEnd();
            default -> format.appendLiteral(letter);
        }
    }

    /** In English: in full, or its first four letters as in Sept, or its first three. */
    private static void appendMonthName(DateTimeFormatterBuilder format) {
        for (int letters : new int[] {9, 4, 3}) {
            Map<Long, String> names = new HashMap<>();
            for (Month month : Month.values()) {
                String name = month.name().toLowerCase(Locale.ROOT);
                names.put((long) month.getValue(), name.substring(0, Math.min(letters, name.length())));
            }
            format.optionalStart().appendText(MONTH_OF_YEAR, names).optionalEnd();
        }
    }
}
