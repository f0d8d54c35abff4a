package org.kernfill.spark.ml;

import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.kernfill.estimator.KernelImputation;

/**
 * {@link KernelImputation} as a Spark ML stage. Its model adds a copy of the response with the gaps filled, which is
 * called {@code imputed} by default.
 */
public final class KernelImputer extends KernelStage<KernelImputer, KernelImputation> {
    private static final long serialVersionUID = 1;

    /** A stage that fits this recipe. */
    public KernelImputer(KernelImputation recipe) {
        this(Identifiable.randomUID("kernelImputer"));
        setRecipe(recipe);
    }

    /** A stage with this identifier and no recipe yet, as Spark makes it to copy or load one. */
    public KernelImputer(String uid) {
        super(uid, KernelImputation.class, Output.IMPUTATION);
    }

    /** Returns the reader of a saved stage. */
    public static MLReader<KernelImputer> read() {
        return new DefaultParamsReader<>();
    }

    /** Loads a saved stage. */
    public static KernelImputer load(String path) {
        return read().load(path);
    }

    @Override
    public KernelImputer copy(ParamMap extra) {
        return defaultCopy(extra);
    }

    @Override
    KernelImputer self() {
        return this;
    }
}
