package org.kernfill.io.internal.column;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.cell.NumberScanner;
import org.kernfill.io.internal.source.Limits;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/**
 * Finds one number that a column writes in two ways, such as 250.0 and 250.00, which as codes may mean different
 * things. So may two long identifiers that round to one double. The first pass only notes whether that is possible,
 * since it seldom is, and the second compares the cells.
 */
final class NumberSpellings {
    private static final int EXACT_DIGITS = 15;

    private record Cell(String text, int line) {}

    private final Map<Double, Cell> firstCells = new HashMap<>();

    /** A bit for each number of decimals that occurs, and for each that occurs with a 0 at its end. */
    private int decimalsSeen;

    private int paddedSeen;
    private int shortest = Integer.MAX_VALUE;
    private int longest;
    private @Nullable String pair;

    /** Codes have few decimals. */
    boolean holdsMeasurements() {
        return (decimalsSeen & (1 << NumberScanner.MANY_DECIMALS)) != 0;
    }

    void add(int length, int decimals, boolean endsInZero) {
        decimalsSeen |= 1 << decimals;
        paddedSeen |= (endsInZero ? 1 : 0) << decimals;
        shortest = Math.min(shortest, length);
        longest = Math.max(longest, length);
    }

    /** Codes of one width, as postal codes are, cannot differ by leading zeros. */
    boolean mayDiffer() {

        boolean irregular = decimalsSeen >= 1 << NumberScanner.IRREGULAR;
        int padded = Integer.highestOneBit(paddedSeen & ((1 << NumberScanner.MANY_DECIMALS) - 1));
        return !holdsMeasurements()
                && (padded > Integer.lowestOneBit(decimalsSeen)
                        || (irregular && (shortest < longest || longest > EXACT_DIGITS)));
    }

    /** Compares a cell with those before it, and returns whether it is worth going on. */
    boolean compare(ReadContext context, Records records, int cell, double value) {
        // A negative zero is a rounded measurement, and as a key it differs from zero.
        if (!Double.isNaN(value)) {
            Cell next = new Cell(records.text(cell), records.line());
            Cell first = firstCells.putIfAbsent(value, next);
            if (first != null && !first.text().equals(next.text())) {
                pair = context.describe(first.text(), first.line()) + " and "
                        + context.describe(next.text(), next.line());
            }
        }
        return pair == null && firstCells.size() <= Limits.LEVELS;
    }

    /** What a fit should say if it uses the column as a factor. */
    @Nullable
    String doubt(String name) {
        return pair == null
                ? null
                : "Column " + Quoted.text(name) + " has " + pair
                        + ", which are read as the same number and count as one"
                        + " level; to keep them apart, read the column as text with TableReader.withText.";
    }
}
