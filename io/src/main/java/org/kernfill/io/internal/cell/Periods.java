package org.kernfill.io.internal.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Months, quarters and half-years without a month's name, such as 2019M11, 11/2019 or Q3 2019. */
final class Periods {
    /** Codes such as 4711M2 are not dates. */
    private static final String YEAR = "(?:1[6-9]|2[0-3])\\d\\d";

    private static final String GAP = "[ ./:_'-]{0,2}";

    /** K and T are quarters in the Nordic and Romance languages, and S is a semester. */
    private static final Pattern YEAR_FIRST = Pattern.compile("(" + YEAR + ")" + GAP + "([mqkths])(\\d\\d?)");

    private static final Pattern YEAR_LAST = Pattern.compile("([qkths])([1-4])[ ./:_'-]{1,2}(" + YEAR + ")");
    private static final Pattern QUARTER = Pattern.compile("(?:q([1-4])|([1-4])q)" + GAP + "(" + YEAR + "|\\d\\d)");
    private static final Pattern MONTH_FIRST = Pattern.compile("(\\d\\d?)[/-](" + YEAR + ")");
    private static final Pattern MONTH_LAST = Pattern.compile("(" + YEAR + ")(?:/|-(?=\\d\\d))(\\d\\d?)");

    private Periods() {}

    /** Reads text in lower case; null if it is no period. */
    static @Nullable Day parse(String text, int century) {
        Matcher match = YEAR_FIRST.matcher(text);
        if (match.matches()) {
            return of(century, match.group(1), match.group(2), match.group(3));
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            return of(century, match.group(3), match.group(1), match.group(2));
        }
        if (match.usePattern(QUARTER).matches()) {
            return of(century, match.group(3), "q", match.group(match.group(1) != null ? 1 : 2));
        }
        if (match.usePattern(MONTH_FIRST).matches()) {
            return of(century, match.group(2), "m", match.group(1));
        }
        return match.usePattern(MONTH_LAST).matches() ? of(century, match.group(1), "m", match.group(2)) : null;
    }

    private static Day of(int century, String year, String unit, String number) {
        int months = unit.equals("m") ? 1 : unit.equals("h") || unit.equals("s") ? 6 : 3;
        int month = (Integer.parseInt(number) - 1) * months + 1;
        return new Day(Day.Form.PERIOD, 1, month, Integer.parseInt(year), year.length() == 2 ? century : 0);
    }
}
