package org.kernfill.spark.ml;

import java.util.List;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;

/** The parameters that a stage hands on to its model. */
final class ModelParams {
    static final String ERROR = "error";
    static final String KEEP = "keep";

    private ModelParams() {}

    static Param<String> outputCol(String uid) {
        return new Param<>(uid, "outputCol", "the name of the column that the model adds");
    }

    static Param<String> handleInvalid(String uid) {
        return new Param<>(
                uid,
                "handleInvalid",
                "what a row with a value that the fit cannot take does: 'error' fails the job, and 'keep' gives null",
                ParamValidators.inArray(List.of(ERROR, KEEP)));
    }
}
