package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.kernfill.data.Column;
import org.kernfill.internal.smoothing.sample.Words;

/** Recognises columns whose values name rows or describe them in words, which no other row's value can stand for. */
final class Identifiers {
    /** Such as id, ID, user_id, user.ID and userId, but not paid. */
    private static final Pattern NAME = Pattern.compile("(.*[^\\p{L}])?(?i:id)|.*\\p{Ll}(Id|ID)");

    /** Four words or more. */
    private static final Pattern SENTENCE = Pattern.compile("\\S\\s+\\S+\\s+\\S+\\s+\\S");

    /** Fewer values than these can all differ, or mostly differ, by chance. */
    private static final int FEWEST_UNIQUE_LABELS = 5;

    private static final int FEWEST_LABELS = 10;
    private static final int FEWEST_NUMBERS = 20;

    private Identifiers() {}

    /** Why the column looks like an identifier or like free text, if it does. */
    static Optional<String> reason(Column column) {
        if (column.kind() == Column.Kind.FACTOR) {
            return ofLabels(column);
        }
        if (column.kind() != Column.Kind.NUMERIC) {
            return Optional.empty();
        }
        double[] values = Arrays.stream(column.numbers())
                .filter(value -> !Double.isNaN(value))
                .toArray();
        if (Arrays.stream(values).anyMatch(value -> value != Math.rint(value))) {
            return Optional.empty();
        }
        return isSerial(values, column.size())
                ? Optional.of("an identifier, since it numbers the rows")
                : byName(column);
    }

    private static Optional<String> ofLabels(Column column) {
        List<String> levels = column.levels();
        int[] counts = new int[levels.size()];
        Arrays.stream(column.codes()).filter(code -> code >= 0).forEach(code -> counts[code]++);
        int rows = Arrays.stream(counts).sum();
        long distinct = Arrays.stream(counts).filter(count -> count > 0).count();
        if (distinct >= (distinct == rows ? FEWEST_UNIQUE_LABELS : FEWEST_LABELS) && 2 * distinct > rows) {
            return Optional.of(
                    "an identifier or free text, with " + distinct + " different values in " + Words.rows(rows));
        }
        // Most rows of a column of remarks may say "none".
        long remarks = IntStream.range(0, counts.length)
                .filter(level -> counts[level] == 1
                        && SENTENCE.matcher(levels.get(level)).find())
                .count();
        if (remarks >= FEWEST_LABELS && 2 * remarks > distinct) {
            return Optional.of("free text, with " + remarks + " phrases that occur once");
        }
        // Complete labels that repeat, such as a site's, predict well and have nothing to fill.
        return distinct == rows || rows < column.size() ? byName(column) : Optional.empty();
    }

    private static Optional<String> byName(Column column) {
        return NAME.matcher(column.name()).matches() ? Optional.of("an identifier, by its name") : Optional.empty();
    }

    /** A complete run that starts elsewhere than at 0 or 1 may be years, which predict well and have nothing to fill. */
    private static boolean isSerial(double[] values, int rows) {
        if (values.length < FEWEST_NUMBERS) {
            return false;
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length - 1] - sorted[0] < rows
                && IntStream.range(1, sorted.length).allMatch(i -> sorted[i] > sorted[i - 1])
                && (values.length < rows || sorted[0] == 0 || sorted[0] == 1);
    }
}
