package org.kernfill.internal.smoothing.sample;

import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.table.Origins;

/** Rearranges the values of a column. */
public final class ColumnRows {
    private ColumnRows() {}

    /** A column of the same name, kind, levels and reading, with the values of these rows. */
    public static Column select(Column column, int[] rows) {
        if (column.isNumeric()) {
            double[] numbers = Columns.gather(column.numbers(), rows);
            return Origins.readAs(
                    column.kind() == Column.Kind.DATE
                            ? Column.dates(column.name(), numbers)
                            : Column.numeric(column.name(), numbers),
                    Origins.of(column).reading());
        }
        if (column.kind() == Column.Kind.FACTOR) {
            return Column.factor(column.name(), Columns.gather(column.codes(), rows), column.levels());
        }
        @Nullable String[] labels = new String[rows.length];
        for (int i = 0; i < rows.length; i++) {
            labels[i] = column.label(rows[i]);
        }
        return Column.ordered(column.name(), labels, column.levels());
    }
}
