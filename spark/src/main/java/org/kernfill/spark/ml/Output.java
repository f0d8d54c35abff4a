package org.kernfill.spark.ml;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Formula;
import org.kernfill.data.Term;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.Predictor;
import org.kernfill.estimator.RegressionFit;

/** The column that a model adds, which is the only difference between regression and imputation here. */
enum Output {
    PREDICTION("prediction") {
        @Override
        Predictor predictor(Fit fit) {
            return ((RegressionFit) fit).predictor();
        }

        @Override
        Optional<Term> kept(Formula formula) {
            return Optional.empty();
        }
    },
    IMPUTATION("imputed") {
        @Override
        Predictor predictor(Fit fit) {
            return ((ImputationFit) fit).predictor();
        }

        @Override
        Optional<Term> kept(Formula formula) {
            return formula.response();
        }
    };

    final String defaultName;

    Output(String defaultName) {
        this.defaultName = defaultName;
    }

    static Output of(Fit fit) {
        if (fit instanceof RegressionFit) {
            return PREDICTION;
        }
        if (fit instanceof ImputationFit) {
            return IMPUTATION;
        }
        throw new InvalidInputException("The fit is " + fit + "; expected a RegressionFit or an ImputationFit.");
    }

    /** A predictor gives a row the same bits in any batch, so the output does not depend on the partitions. */
    abstract Predictor predictor(Fit fit);

    /** The term whose values pass into the output where they are present, so that only its gaps are predicted. */
    abstract Optional<Term> kept(Formula formula);

    /** The column of {@link #kept}. Observed and filled values share the output, so it must hold plain numbers. */
    Optional<FrameColumn> keptColumn(Formula formula, StructType schema) {
        return kept(formula).map(term -> {
            FrameColumn column =
                    FrameColumn.find(schema, List.of(term.column())).get(0);
            if (term.transform() != Term.Transform.NONE || column.kind() != Column.Kind.NUMERIC) {
                throw new InvalidInputException("The response to fill is '" + term.name() + "', from a column of type "
                        + schema.fields()[column.position()].dataType().simpleString()
                        + "; expected a plain numeric column. Add such a column to the DataFrame first.");
            }
            return column;
        });
    }

    static StructType appended(StructType schema, String name) {
        if (name == null || name.isEmpty()) {
            throw new InvalidInputException("The output column has no name; give one with setOutputCol.");
        }
        if (Arrays.stream(schema.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
            throw new InvalidInputException(
                    "The DataFrame already has a column '" + name + "'; choose another name with setOutputCol.");
        }
        return schema.add(name, DataTypes.DoubleType);
    }
}
