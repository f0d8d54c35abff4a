package org.kernfill.io;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.TextCells.Level;

/** Notices a column of text that was meant to be numbers or dates, which as a factor would be misread in silence. */
final class Misfits {
    /** Fewer different numbers than this can well be labels, as in "1", "2", "3", "none". */
    private static final int MANY_NUMBERS = 6;

    /** Fewer different amounts than this can well be labels, as in "5 mg", "10 mg". */
    private static final int MANY_AMOUNTS = 12;

    private static final int LONGEST_UNIT = 8;

    private Misfits() {}

    /** The cause and the mend, to follow the column's name; null for an honest factor. */
    static @Nullable String find(Reading reading, List<Level> levels) {
        Tally numbers = new Tally();
        Tally dates = new Tally();
        Tally times = new Tally();
        Tally amounts = new Tally();
        Level infinite = null;
        for (Level level : levels) {
            boolean number = reading.numbers.scan(level.label) != NumberScanner.TEXT;
            if (isInfinity(level.label) || (number && Double.isInfinite(reading.numbers.value()))) {
                infinite = infinite == null ? level : infinite;
                number = true;
            }
            boolean dateOrTime = !number && reading.dates.scan(level.label);
            numbers.count(level, number);
            dates.count(level, dateOrTime && !reading.dates.isTimeOnly());
            times.count(level, dateOrTime && reading.dates.isTimeOnly());
            amounts.count(level, number || isAmount(reading, level.label));
        }
        if (numbers.isMost()) {
            Level stray = numbers.firstMisfit;
            if (infinite != null && (stray == null || infinite.firstLine < stray.firstLine)) {
                return "has " + reading.describe(infinite.label, infinite.firstLine)
                        + ", and infinity is refused; mend the cell, or mark it as missing with --na";
            }
            return stray == null ? null : stray(reading, "numbers", stray.label, stray.firstLine);
        }
        Tally temporal = dates.cells >= times.cells ? dates : times;
        if (temporal.isMost() && temporal.firstMisfit != null) {
            Level stray = temporal.firstMisfit;
            return stray(reading, dates.cells >= times.cells ? "dates" : "times", stray.label, stray.firstLine);
        }
        Level first = numbers.firstMisfit;
        if (first != null && amounts.isMost() && (amounts.levels >= MANY_AMOUNTS || hasSymbol(reading, first.label))) {
            return "has numbers with a unit or sign, such as " + reading.describe(first.label, first.firstLine)
                    + "; save them as plain numbers";
        }
        return null;
    }

    static String stray(Reading reading, String kind, String cell, int line) {
        return "is mostly " + kind + " but has " + reading.describe(cell, line)
                + "; mend the cell, or mark it as missing with --na";
    }

    private static boolean isInfinity(String label) {
        String word = label.startsWith("-") || label.startsWith("+") ? label.substring(1) : label;
        return List.of("inf", "infinity", "\u221E", "1.#inf").contains(word.toLowerCase(Locale.ROOT));
    }

    private static boolean hasSymbol(Reading reading, String label) {
        for (int i = 0; i < label.length(); i++) {
            if (isSymbol(label.charAt(i))) {
                return isAmount(reading, label);
            }
        }
        return false;
    }

    private static boolean isSymbol(char c) {
        return c == '%' || Character.getType(c) == Character.CURRENCY_SYMBOL;
    }

    /** Such as $5, (5), 5-, 5% and 5 kg. */
    private static boolean isAmount(Reading reading, String label) {
        int from = 0;
        while (from < label.length() && (isSymbol(label.charAt(from)) || "(-' ".indexOf(label.charAt(from)) >= 0)) {
            from++;
        }
        int to = from;
        while (to < label.length() && "0123456789.,' ".indexOf(label.charAt(to)) >= 0) {
            to++;
        }
        for (int i = to; i < label.length() - 1; i++) {
            if (Character.isDigit(label.charAt(i))) {
                return false;
            }
        }
        boolean range = label.length() - to == 2 && label.charAt(to) == '-';
        return !range
                && label.length() - to <= LONGEST_UNIT
                && reading.numbers.scan(label.substring(from, to).strip()) != NumberScanner.TEXT;
    }

    /** How much of a column is of one kind. */
    private static final class Tally {
        long cells;
        long otherCells;
        int levels;
        int otherLevels;

        @Nullable
        Level firstMisfit;

        void count(Level level, boolean fits) {
            if (fits) {
                cells += level.count;
                levels++;
            } else {
                otherCells += level.count;
                otherLevels++;
                firstMisfit = firstMisfit == null ? level : firstMisfit;
            }
        }

        /** By cells, or by distinct values: an unknown marker for "missing" may fill most of a column. */
        boolean isMost() {
            return cells > otherCells || (levels >= MANY_NUMBERS && levels > 2 * otherLevels);
        }
    }
}
