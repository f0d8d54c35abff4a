package org.kernfill.internal.smoothing.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.data.Term;

/**
 * The levels of a categorical response, which an estimator sees as the indicator of one of them.
 *
 * @param names empty for a numeric response
 * @param codes by table row, with NaN for missing
 * @param counted the level whose indicator is the response
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record ResponseLevels(List<String> names, double[] codes, int counted) {
    static final ResponseLevels NONE = new ResponseLevels(List.of(), new double[0], -1);

    /** Each level costs a fit of its own. */
    private static final int MOST_LEVELS = 100;

    /** The last level is counted unless another is named, so that Yes and TRUE are. */
    static ResponseLevels of(Term response, Table table, Optional<String> counted) {
        Encoding encoding = Encoding.of(response, table);
        List<String> names = encoding.levels();
        String subject = "The response " + Words.quote(response.name());
        if (names.size() > MOST_LEVELS) {
            throw new InvalidInputException(subject + " has " + names.size() + " levels, above the limit of "
                    + MOST_LEVELS + "; group them, or check that it is no identifier.");
        }
        int level = counted.map(names::indexOf).orElse(names.size() - 1);
        if (counted.isPresent() && level < 0) {
            throw new InvalidInputException(subject + " has no level " + Words.quote(counted.get()) + " to count; "
                    + (names.isEmpty()
                            ? "put it in factor() if its numbers are codes."
                            : "its levels are " + Words.list(names) + "."));
        }
        return names.isEmpty() ? NONE : new ResponseLevels(names, encoding.read(table), level);
    }

    /** By table row: 1 for this level, 0 for another, and NaN for missing. */
    double[] indicator(int level) {
        return Arrays.stream(codes)
                .map(code -> Double.isNaN(code) ? code : code == level ? 1 : 0)
                .toArray();
    }

    /** The response's column with a level in some of its gaps, in that column's own kind. A level of −1 fills nothing. */
    Column fill(Column column, IntUnaryOperator levelOfGap) {
        int[] examples = new int[names.size()];
        for (int row = codes.length - 1; row >= 0; row--) {
            if (!Double.isNaN(codes[row])) {
                examples[(int) codes[row]] = row;
            }
        }
        int[] sources = new int[codes.length];
        for (int row = 0; row < sources.length; row++) {
            int level = Double.isNaN(codes[row]) ? levelOfGap.applyAsInt(row) : -1;
            sources[row] = level < 0 ? row : examples[level];
        }
        return ColumnRows.select(column, sources);
    }
}
