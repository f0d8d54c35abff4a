package org.kernfill.spark.ml;

import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;

/**
 * A Spark ML estimator that fits a Kernfill recipe. {@link #fit} brings the columns of the recipe's formula and weights to
 * the driver, up to {@link #maxRows}, and fits them there as a local program would.
 *
 * <pre>{@code
 * KernelModel model = new KernelRegressor(KernelRegression.of("ozone ~ wind + temp")).fit(training);
 * Dataset<Row> predicted = model.transform(everything);
 * }</pre>
 *
 * @param <S> the stage's own type
 * @param <R> the type of its recipe
 */
public abstract class KernelStage<S extends KernelStage<S, R>, R extends Estimator<R, ?>>
        extends org.apache.spark.ml.Estimator<KernelModel> implements DefaultParamsWritable {
    private static final long serialVersionUID = 1;
    private static final int DEFAULT_MAX_ROWS = 1_000_000;

    private final String uid;
    private final Output output;
    private final Param<R> recipe;
    private final IntParam maxRows;
    private final Param<String> outputCol;
    private final Param<String> handleInvalid;

    KernelStage(String uid, Class<R> recipeType, Output output) {
        this.uid = uid;
        this.output = output;
        recipe = new RecipeParam<>(uid, recipeType);
        maxRows = new IntParam(uid, "maxRows", "the most rows that fit brings to the driver", ParamValidators.gt(0));
        outputCol = ModelParams.outputCol(uid);
        handleInvalid = ModelParams.handleInvalid(uid);
        setDefault(handleInvalid, ModelParams.ERROR);
        setDefault(maxRows, DEFAULT_MAX_ROWS);
        setDefault(outputCol, output.defaultName);
    }

    abstract S self();

    @Override
    public final String uid() {
        return uid;
    }

    /** The recipe, with its formula and options. A grid of recipes can be tuned over like any other parameter. */
    public final Param<R> recipe() {
        return recipe;
    }

    /** Sets {@link #recipe}. */
    public final S setRecipe(R value) {
        set(recipe, value);
        return self();
    }

    /** The most rows that {@link #fit} accepts; a million by default. A larger DataFrame is refused, never sampled. */
    public final IntParam maxRows() {
        return maxRows;
    }

    /** Sets {@link #maxRows}. */
    public final S setMaxRows(int value) {
        set(maxRows, value);
        return self();
    }

    /** The name of the column that the model adds. */
    public final Param<String> outputCol() {
        return outputCol;
    }

    /** Sets {@link #outputCol}. */
    public final S setOutputCol(String value) {
        set(outputCol, value);
        return self();
    }

    /** The model's {@link KernelModel#handleInvalid}. */
    public final Param<String> handleInvalid() {
        return handleInvalid;
    }

    /** Sets {@link #handleInvalid}. */
    public final S setHandleInvalid(String value) {
        set(handleInvalid, value);
        return self();
    }

    /**
     * Fits the recipe on the driver, and logs the fit's warnings.
     *
     * @throws InvalidInputException if there are more than {@link #maxRows} rows, or the recipe refuses the data
     */
    @Override
    public final KernelModel fit(Dataset<?> dataset) {
        transformSchema(dataset.schema());
        Table data = training(dataset.schema()).collect(dataset, (Integer) getOrDefault(maxRows));
        Fit fit = getOrDefault(recipe).fit(data);
        fit.codedWarnings().forEach(warning -> log().warn("{}: {}", uid, warning));
        return new KernelModel(uid, fit)
                .setOutputCol(getOrDefault(outputCol))
                .setHandleInvalid(getOrDefault(handleInvalid))
                .setParent(this);
    }

    @Override
    public final StructType transformSchema(StructType schema) {
        output.keptColumn(training(schema).formula(), schema);
        return Output.appended(schema, getOrDefault(outputCol));
    }

    /** Saves the parameters, the recipe among them. */
    @Override
    public final MLWriter write() {
        return DefaultParamsWritable.super.write();
    }

    private TrainingColumns training(StructType schema) {
        if (!isSet(recipe)) {
            throw new InvalidInputException(
                    "The stage '" + uid + "' has no recipe; give it one with its constructor or with setRecipe.");
        }
        return TrainingColumns.of(getOrDefault(recipe), schema);
    }
}
