package org.kernfill.internal.origin;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a person finds a table's rows in their source.
 *
 * @param word such as "line"
 * @param numbers by row; null if they count from 1
 * @param nameColumns the positions of the columns that only name the rows, such as pandas' index
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record RowOrigin(String word, int @Nullable [] numbers, Set<Integer> nameColumns) {
    public static final RowOrigin NONE = new RowOrigin("row", null, Set.of());

    /** Such as "line 9", for a row that is counted from 0. */
    public String describe(int row) {
        return word + " " + (numbers == null ? row + 1 : numbers[row]);
    }

    /** Whether the dot of a formula leaves a column out. One without a heading holds R's row names. */
    public boolean areNamedBy(int column, String heading) {
        return heading.isEmpty() || nameColumns.contains(column);
    }
}
