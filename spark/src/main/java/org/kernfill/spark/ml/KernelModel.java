package org.kernfill.spark.ml;

import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.estimator.Fit;

/**
 * A regression or an imputation that has been fitted. It adds one column of doubles to a DataFrame of any size, on the
 * executors, with null where a row gets no value. A saved model <b>holds the training rows</b>.
 */
public final class KernelModel extends Model<KernelModel> implements MLWritable {
    private static final long serialVersionUID = 1;

    private final String uid;
    private final Fit fit;
    private final Param<String> outputCol;
    private final Param<String> handleInvalid;
    private transient @Nullable Deployment deployment;

    /** What the model keeps in one Spark context. */
    private record Deployment(SparkContext context, SharedFit fit, FirstWarnings warnings) {}

    KernelModel(String uid, Fit fit) {
        Output output = Output.of(fit);
        this.uid = uid;
        this.fit = fit;
        outputCol = ModelParams.outputCol(uid);
        handleInvalid = ModelParams.handleInvalid(uid);
        setDefault(handleInvalid, ModelParams.ERROR);
        setDefault(outputCol, output.defaultName);
    }

    /**
     * Makes a model from a fit that was made or loaded outside Spark.
     *
     * @throws InvalidInputException unless it is a {@code RegressionFit} or an {@code ImputationFit}
     */
    public static KernelModel of(Fit fit) {
        return new KernelModel(Identifiable.randomUID("kernelModel"), fit);
    }

    /** Returns the reader of a saved model. */
    public static MLReader<KernelModel> read() {
        return new ModelFiles.Reader();
    }

    /** Loads a saved model. No bandwidth is searched for. */
    public static KernelModel load(String path) {
        return read().load(path);
    }

    @Override
    public MLWriter write() {
        return new ModelFiles.Writer(this);
    }

    @Override
    public String uid() {
        return uid;
    }

    /** Returns the {@code RegressionFit} or {@code ImputationFit}, with its bandwidths and its warnings. */
    public Fit localFit() {
        return fit;
    }

    /** The name of the column that the model adds. */
    public Param<String> outputCol() {
        return outputCol;
    }

    /** Sets {@link #outputCol}. */
    public KernelModel setOutputCol(String value) {
        set(outputCol, value);
        return this;
    }

    /**
     * What happens to a row with a value that the fit cannot take, such as a level that it has not seen. With "error", the
     * default, the job fails. With "keep", the row gets null and a warning is given.
     */
    public Param<String> handleInvalid() {
        return handleInvalid;
    }

    /** Sets {@link #handleInvalid}. */
    public KernelModel setHandleInvalid(String value) {
        set(handleInvalid, value);
        return this;
    }

    /**
     * Adds the output column. Spark computes it only when an action asks for it.
     *
     * @throws InvalidInputException if a column that the fit needs is absent, or has the wrong type
     */
    @Override
    public Dataset<Row> transform(Dataset<?> dataset) {
        StructType schema = Output.appended(dataset.schema(), getOrDefault(outputCol));
        QueryColumns columns = QueryColumns.of(fit, dataset.schema());
        Deployment deployed = deployed(dataset.sparkSession().sparkContext());
        boolean keepsBadRows = getOrDefault(handleInvalid).equals(ModelParams.KEEP);
        TransformTask task = new TransformTask(deployed.fit(), columns, keepsBadRows, deployed.warnings());
        return ByPosition.mapPartitions(dataset, task, schema);
    }

    @Override
    public StructType transformSchema(StructType schema) {
        QueryColumns.of(fit, schema);
        return Output.appended(schema, getOrDefault(outputCol));
    }

    /**
     * Returns one warning of each kind that the executors have met so far in this model's transforms, such as that rows
     * lack a covariate. Each text describes one batch of rows; the nulls in the output show all rows without a value.
     */
    public synchronized List<Warning> transformWarnings() {
        return deployment == null ? List.of() : deployment.warnings().value();
    }

    @Override
    public KernelModel copy(ParamMap extra) {
        return copyValues(new KernelModel(uid, fit), extra).setParent(parent());
    }

    private synchronized Deployment deployed(SparkContext context) {
        if (deployment == null || !deployment.context().equals(context)) {
            FirstWarnings warnings = new FirstWarnings();
            context.register(warnings);
            deployment = new Deployment(context, SharedFit.of(fit, context), warnings);
        }
        return deployment;
    }
}
