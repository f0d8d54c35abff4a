package org.kernfill.spark;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.kernfill.sweep.SweepResult;

/** A finished sweep as Datasets, which last as long as their session. Immutable. */
public final class SparkSweepResult {
    private final SparkSession spark;
    private final SweepResult result;
    private final List<Row> executors;
    private final @Nullable Dataset<Row> outcomes;

    SparkSweepResult(SparkSession spark, SweepResult result, List<Row> executors, @Nullable Dataset<Row> outcomes) {
        this.spark = spark;
        this.result = result;
        this.executors = executors;
        this.outcomes = outcomes;
    }

    /** Returns the result as a local sweep gives it, with its failures and warnings. */
    public SweepResult result() {
        return result;
    }

    /** Returns the table: scenario (a map), estimator, metric, value, mcse, published, replications. NaN is null. */
    public Dataset<Row> table() {
        return spark.createDataFrame(result.rows().stream().map(Schemas::row).toList(), Schemas.TABLE);
    }

    /** Returns who did the work: executor, java, backend, lanes, replications. */
    public Dataset<Row> executors() {
        return spark.createDataFrame(executors, Schemas.EXECUTORS);
    }

    /**
     * Returns every replication, if {@link SparkSweep#withOutcomes} asked for them, in no set order: scenario,
     * replication, seed, and either estimator, quantity and values, or failure.
     */
    public Optional<Dataset<Row>> outcomes() {
        return Optional.ofNullable(outcomes);
    }

    /**
     * Writes Parquet under a directory or URL: {@code table}, {@code executors}, {@code run} (study, seed, counts and
     * warnings) and, if they were kept, {@code outcomes}. Spark refuses to write over any of these.
     */
    public void writeParquet(String directory) {
        table().coalesce(1).write().parquet(directory + "/table");
        executors().coalesce(1).write().parquet(directory + "/executors");
        spark.createDataFrame(List.of(Schemas.row(result)), Schemas.RUN).write().parquet(directory + "/run");
        outcomes().ifPresent(kept -> kept.write().parquet(directory + "/outcomes"));
    }
}
