package org.kernfill.internal.origin;

import java.time.ZoneOffset;
import java.util.List;

/**
 * How a file's cells became a column of numbers or dates. An empty text or a 0 means that the file did not show it.
 *
 * @param dateOrder DMY, MDY or YMD
 * @param decimal the decimal mark
 * @param century the first year of the century of two-digit years, if one was stated
 * @param offset the offset from UTC that the times had, such as -05:00, or {@link #SEVERAL}
 * @param missing the numbers that were stated to mean "missing"
 */
public record Reading(Form form, String dateOrder, String decimal, int century, String offset, List<Double> missing) {
    public static final String SEVERAL = "several";

    /** What the cells looked like. */
    public enum Form {
        NUMBERS,
        /** Such as 18:30. */
        TIMES,
        DATES,
        /** Such as 03.2019. */
        DOTTED_MONTHS
    }

    /** The one offset that the times had, or else UTC. */
    public ZoneOffset zone() {
        return offset.isEmpty() || offset.equals(SEVERAL) ? ZoneOffset.UTC : ZoneOffset.of(offset);
    }

    /** Whether a time in UTC would be misread as one of this column if it came without its offset. */
    public boolean needsOffset() {
        return !offset.isEmpty() && !offset.equals("Z");
    }
}
