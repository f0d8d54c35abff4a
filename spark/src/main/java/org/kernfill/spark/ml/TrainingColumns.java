package org.kernfill.spark.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.estimator.Estimator;

/** The columns of a DataFrame that a recipe needs, and their way to the driver. */
record TrainingColumns(Formula formula, List<FrameColumn> columns) {
    static TrainingColumns of(Estimator<?, ?> recipe, StructType schema) {
        Map<String, Object> settings = recipe.settings();
        if (!(settings.get("formula") instanceof String text)) {
            throw new InvalidInputException(
                    "The recipe was made by ofArrays(); start from of(formula), which names the DataFrame's columns.");
        }
        if (settings.get("weights") instanceof double[]) {
            throw new InvalidInputException("The recipe has an array of weights, but a DataFrame's rows have no fixed "
                    + "order; give withWeights the name of a column.");
        }
        String[] weights = settings.get("weights") instanceof String column ? new String[] {column} : new String[0];
        Formula formula = Formula.parse(text).resolve(FrameColumn.names(schema), weights);
        List<String> names = new ArrayList<>(Arrays.asList(weights));
        formula.response().ifPresent(response -> names.add(response.column()));
        formula.terms().forEach(term -> names.add(term.column()));
        return new TrainingColumns(formula, FrameColumn.find(schema, names));
    }

    /** The other columns are in the table by name only, since a formula such as {@code y ~ . - id} may name them. */
    Table collect(Dataset<?> dataset, int maxRows) {
        String[] names = dataset.schema().fieldNames();
        List<Row> rows = ByPosition.select(dataset, columns.stream().mapToInt(FrameColumn::position))
                .takeAsList((int) Math.min(maxRows + 1L, Integer.MAX_VALUE));
        if (rows.size() > maxRows) {
            throw new InvalidInputException("The DataFrame has more than " + maxRows + " rows, which is the limit for "
                    + "a fit on the driver. Fit on a sample, or raise the limit with setMaxRows. The model can still "
                    + "transform a DataFrame of any size.");
        }
        Table.Builder table = Table.builder();
        int next = 0;
        for (int position = 0; position < names.length; position++) {
            if (next < columns.size() && columns.get(next).position() == position) {
                table.add(columns.get(next).at(next).read(rows, index -> "row " + (index + 1), FrameColumn::refuse));
                next++;
            } else {
                table.add(FrameColumn.unread(names[position], rows.size()));
            }
        }
        return table.build();
    }
}
