package org.kernfill.spark.ml;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.estimator.Fit;
import org.kernfill.internal.origin.RowOrigin;
import org.kernfill.internal.table.Origins;

/**
 * The columns of a DataFrame that a fit needs in order to transform it.
 *
 * @param response the column whose gaps are filled; null for a regression
 */
record QueryColumns(List<FrameColumn> covariates, @Nullable FrameColumn response) implements Serializable {
    /** Refuses a schema that the fit cannot use, so that this is known on the driver and before any job starts. */
    static QueryColumns of(Fit fit, StructType schema) {
        FrameColumn response = Output.of(fit).keptColumn(fit.formula(), schema).orElse(null);
        List<String> names = fit.formula().terms().stream().map(Term::column).toList();
        QueryColumns columns = new QueryColumns(FrameColumn.find(schema, names), response);
        // This encodes the columns as a prediction would, without building a predictor on the driver.
        fit.isExtrapolated(columns.table(List.of(), "row", new int[0], FrameColumn::refuse));
        return columns;
    }

    /** The value that the row keeps, or NaN if it needs a prediction. */
    double kept(Row row) {
        return response == null ? Double.NaN : response.number(row);
    }

    /** The covariates of these rows, which messages will call by this word and these numbers. */
    Table table(List<Row> rows, String rowWord, int[] rowNumbers, Consumer<String> badCells) {
        Table.Builder table = Table.builder();
        covariates.forEach(
                column -> table.add(column.read(rows, index -> rowWord + " " + rowNumbers[index], badCells)));
        return Origins.with(table.build(), new RowOrigin(rowWord, rowNumbers, Set.of()));
    }
}
