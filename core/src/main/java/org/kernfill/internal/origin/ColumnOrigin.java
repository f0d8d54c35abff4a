package org.kernfill.internal.origin;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What reading found of one column.
 *
 * @param problem why the column can only be used as a factor, if at all
 * @param factorWarning what is doubtful about using it as a factor
 * @param reading null for labels, and for a column that no file gave
 * @param reread if the cells left something open: gives the column again, read as another one was
 */
public record ColumnOrigin(
        @Nullable String problem,
        @Nullable String factorWarning,
        @Nullable Reading reading,
        @Nullable Function<Reading, ?> reread) {
    public static final ColumnOrigin NONE = new ColumnOrigin(null, null, null, null);
}
