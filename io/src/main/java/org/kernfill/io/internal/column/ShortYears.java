package org.kernfill.io.internal.column;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.cell.DateScanner;

/** Watches the two-digit years of one column for signs that they were misread. */
final class ShortYears {
    private static final int PIVOT = DateScanner.USUAL_CENTURY % 100;
    private static final int DAYS_IN_MONTH = 31;

    /** Numbers this far apart fill a whole month, which years seldom do without leaving 1 to 31. */
    private static final int MONTH_OF_DAYS = 27;

    private int lowest = Integer.MAX_VALUE;
    private int highest = -1;
    private int previousMonth;
    private int previousYear;

    /** How much more often the number changed within a month than the month changed under one number. */
    private int stepsLikeDays;

    /** Notes a year as written, or nothing for -1, with the month of a cell such as Nov-19 or else 0. */
    void add(int year, int month) {
        if (year < 0) {
            return;
        }
        lowest = Math.min(lowest, year);
        highest = Math.max(highest, year);
        if (month > 0 && previousMonth > 0) {
            stepsLikeDays += (month == previousMonth ? 1 : 0) - (year == previousYear ? 1 : 0);
        }
        previousMonth = month;
        previousYear = year;
    }

    /** The doubt, to follow the column's name; null if there is none. */
    @Nullable
    String doubt() {
        if (lowest < PIVOT && highest >= PIVOT) {
            return String.format(
                    Locale.ROOT,
                    "has two-digit years in two centuries: %02d was read as 20%<02d, and %d as 19%<d;"
                            + " if that is wrong, give the first year of their century with TableReader.withCentury",
                    lowest,
                    highest);
        }
        boolean couldBeDays = previousMonth > 0 && lowest >= 1 && highest <= DAYS_IN_MONTH;
        if (couldBeDays && (stepsLikeDays > 0 || highest - lowest >= MONTH_OF_DAYS)) {
            return "has months followed by two digits, which were read as years but could be days; if they are days,"
                    + " add the year, and if they are years, confirm their century with TableReader.withCentury";
        }
        return null;
    }
}
