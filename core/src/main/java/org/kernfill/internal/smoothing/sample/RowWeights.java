package org.kernfill.internal.smoothing.sample;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.table.Origins;

/** Where a recipe's row weights come from. Immutable. */
public final class RowWeights {
    /** A weight of 1 for every row. */
    public static final RowWeights EQUAL = new RowWeights(null, null);

    private final @Nullable String column;
    private final double @Nullable [] values;

    private RowWeights(@Nullable String column, double @Nullable [] values) {
        this.column = column;
        this.values = values;
    }

    public static RowWeights column(String name) {
        return new RowWeights(name, null);
    }

    public static RowWeights of(double[] values) {
        return new RowWeights(null, values.clone());
    }

    public @Nullable String columnName() {
        return column;
    }

    /** The column's name or a copy of the weights; empty for equal weights. */
    public Optional<Object> given() {
        return Optional.ofNullable(values == null ? column : values.clone());
    }

    /** A fresh array by table row. Only the rows in use need a valid weight. */
    public double[] read(Table table, BitSet inUse) {
        double[] weights;
        if (column != null) {
            weights = table.column(column).numbers();
        } else if (values != null) {
            weights = values.clone();
        } else {
            return Columns.ones(table.rows());
        }
        if (weights.length != table.rows()) {
            throw new InvalidInputException(
                    "There are " + weights.length + " row weights; expected " + table.rows() + ", one for each row.");
        }
        double total = 0;
        for (int row = 0; row < weights.length; row++) {
            if (inUse.get(row)) {
                check(weights[row], table, row);
                total += weights[row];
            }
        }
        if (total == 0) {
            throw new InvalidInputException(
                    "The weights" + source() + " are 0 in every usable row; at least one must be positive.");
        }
        if (Double.isInfinite(total)) {
            throw new InvalidInputException(
                    "The weights" + source() + " are too large to add up; divide them by a constant.");
        }
        return weights;
    }

    private void check(double weight, Table table, int row) {
        if (!(weight >= 0) || Double.isInfinite(weight)) {
            throw new InvalidInputException("The weight" + source() + " is "
                    + (Double.isNaN(weight) ? "missing" : Words.number(weight)) + " in "
                    + Origins.of(table).describe(row)
                    + "; weights must be finite and not negative, and 0 leaves a row out.");
        }
    }

    private String source() {
        return column == null ? "" : " in column '" + column + "'";
    }
}
