package org.kernfill.spark.ml;

import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.kernfill.estimator.KernelRegression;

/**
 * {@link KernelRegression} as a Spark ML stage. Its model adds a column of predictions, which is called {@code
 * prediction} by default.
 */
public final class KernelRegressor extends KernelStage<KernelRegressor, KernelRegression> {
    private static final long serialVersionUID = 1;

    /** A stage that fits this recipe. */
    public KernelRegressor(KernelRegression recipe) {
        this(Identifiable.randomUID("kernelRegressor"));
        setRecipe(recipe);
    }

    /** A stage with this identifier and no recipe yet, as Spark makes it to copy or load one. */
    public KernelRegressor(String uid) {
        super(uid, KernelRegression.class, Output.PREDICTION);
    }

    /** Returns the reader of a saved stage. */
    public static MLReader<KernelRegressor> read() {
        return new DefaultParamsReader<>();
    }

    /** Loads a saved stage. */
    public static KernelRegressor load(String path) {
        return read().load(path);
    }

    @Override
    public KernelRegressor copy(ParamMap extra) {
        return defaultCopy(extra);
    }

    @Override
    KernelRegressor self() {
        return this;
    }
}
