package org.kernfill.io.internal.column;

import java.time.LocalDate;
import java.util.regex.Pattern;
import org.kernfill.Warning.Code;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/** Watches a column of numbers for cells such as 03.2019 or 2019.03, which are months too, and chooses a reading. */
final class DottedMonths {
    private static final Pattern MONTH =
            Pattern.compile("(0?[1-9]|1[0-2])\\.(19|20)\\d\\d|(19|20)\\d\\d\\.(0[1-9]|1[0-2])");

    /** Once other numbers lead by this many, the column is spared the pattern. */
    private static final int DECISIVE_LEAD = 8;

    private final ReadContext context;
    private int months;
    private int others;
    private String firstMonth = "";
    private String firstOther = "";
    private char firstDigit;
    private boolean hasLeadingZero;

    /** Whether every month has the same one digit before its point, as the exchange rates 1.1987 and 1.2013 do. */
    private boolean likeRates = true;

    private boolean allStoredAsNumbers = true;
    private boolean spelledAsMonths;

    DottedMonths(ReadContext context) {
        this.context = context;
    }

    /** Notes a cell that holds a number, and tells whether it is a month too. */
    boolean add(Records records, int cell) {
        if (areRuledOut()) {
            return false;
        }
        String text = records.text(cell);
        if (!MONTH.matcher(text).matches()) {
            if (others++ == 0) {
                firstOther = context.describe(text, records.line());
            }
            return false;
        }
        if (months++ == 0) {
            firstMonth = context.describe(text, records.line());
            firstDigit = text.charAt(0);
        }
        hasLeadingZero |= text.charAt(0) == '0';
        likeRates &= text.charAt(0) == firstDigit && text.charAt(1) == '.';
        allStoredAsNumbers &= records.stored(cell) != null;
        return true;
    }

    boolean areRuledOut() {
        return others - months >= DECISIVE_LEAD;
    }

    /** Whether every cell is text that looks like a month. */
    boolean areAll() {
        return others == 0 && !allStoredAsNumbers;
    }

    /** Whether the whole column can be read as months. */
    boolean arePossible() {
        return areAll() && (!likeRates || context.options.dottedMonths);
    }

    /** Notes whether the other columns have decimal commas only, beside which a point is seldom a decimal mark. */
    void resolve(boolean commaFile) {
        spelledAsMonths = hasLeadingZero || commaFile;
    }

    /** Whether the column is read as months, after {@link #resolve}. */
    boolean areChosen() {
        byte decimal = context.options.decimal;
        return arePossible()
                && decimal != '.'
                && (decimal == ','
                        || context.options.dateOrder != null
                        || spelledAsMonths
                        || context.options.dottedMonths);
    }

    /** Warns of the reading, unless the user has chosen it. */
    void warn(String name) {
        String column = "Column " + Quoted.text(name) + " has cells such as " + firstMonth;
        if (arePossible() && !isConfirmed()) {
            context.warn(Code.FILE_GUESS.warning(column + ", which were read as " + readingAndRemedy()
                    + " If they are codes, use TableReader.withText."));
        } else if (hasLeadingZero && others > 0 && months > others) {
            context.warn(
                    Code.FILE_GUESS.warning(column + ", which look like months, but it was read as numbers because "
                            + firstOther + " is no month; if they are months, correct that cell."));
        }
    }

    /** The day on which the month starts that was read as this number. */
    static double firstDay(double number) {
        if (Double.isNaN(number)) {
            return number;
        }
        int whole = (int) number;
        LocalDate first = whole <= 12
                ? LocalDate.of((int) Math.round((number - whole) * 10_000), whole, 1)
                : LocalDate.of(whole, (int) Math.round((number - whole) * 100), 1);
        return (double) first.toEpochDay();
    }

    /** Options hold for the whole file, so one that another column calls for says little about this one. */
    private boolean isConfirmed() {
        boolean orderGiven = context.options.dateOrder != null;
        return switch (context.options.decimal) {
            case ',' -> true;
            case '.' -> !orderGiven && !context.hasAmbiguousMarks;
            default -> orderGiven && (spelledAsMonths || !context.hasAmbiguousDates);
        };
    }

    private String readingAndRemedy() {
        if (areChosen()) {
            return "months but could be numbers. For numbers, give the decimal mark '.' with TableReader.withDecimal"
                    + (context.options.dateOrder == null
                            ? "; to confirm months, give any order with TableReader.withDateOrder."
                            : ".");
        }
        return "numbers but could be months. For months, "
                + (context.options.decimal == '.'
                        ? "write them with a slash, as in 03/2019."
                        : "give any order with TableReader.withDateOrder;"
                                + " to confirm numbers, give the decimal mark '.' with TableReader.withDecimal.");
    }
}
