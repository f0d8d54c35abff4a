package org.kernfill.internal.chained;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.kernfill.data.Column;
import org.kernfill.internal.sample.Words;

/** Recognises columns whose values name rows or describe them in words, which no other row's value can stand for. */
final class Identifiers {
    /** Such as id, ID, user_id, user.ID and userId, but not paid. */
    private static final Pattern NAME = Pattern.compile("(.*[^\\p{L}])?(?i:id)|.*\\p{Ll}(Id|ID)");

    /** Fewer distinct values than this can all differ by chance. */
    private static final int FEWEST_LABELS = 10;

    private static final int FEWEST_NUMBERS = 20;

    private Identifiers() {}

    /** Why the column looks like an identifier or like free text, if it does. */
    static Optional<String> reason(Column column) {
        if (column.kind() == Column.Kind.FACTOR) {
            int[] codes =
                    Arrays.stream(column.codes()).filter(code -> code >= 0).toArray();
            long distinct = Arrays.stream(codes).distinct().count();
            if (distinct >= FEWEST_LABELS && 2 * distinct > codes.length) {
                return Optional.of("an identifier or free text, with " + distinct + " different values in "
                        + Words.rows(codes.length));
            }
            return distinct == codes.length ? byName(column) : Optional.empty();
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
