package org.kernfill.spark;

import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.kernfill.sweep.SweepResult;

/**
 * A finished sweep as Datasets, which last as long as their session. Thread-safe. If the outcomes were kept, they take
 * space on the executors until {@link #close}.
 */
public final class SparkSweepResult implements AutoCloseable {
    private final SparkSession spark;
    private final SweepResult result;
    private final List<Row> executors;
    private final @Nullable JavaRDD<byte[]> outputs;
    private volatile boolean closed;

    SparkSweepResult(SparkSession spark, SweepResult result, List<Row> executors, @Nullable JavaRDD<byte[]> outputs) {
        this.spark = spark;
        this.result = result;
        this.executors = executors;
        this.outputs = outputs;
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
     *
     * @throws IllegalStateException if they were kept, and {@link #close} has released them
     */
    public Optional<Dataset<Row>> outcomes() {
        if (outputs == null) {
            return Optional.empty();
        }
        if (closed) {
            throw new IllegalStateException("the outcomes were released by close(); read or write them before that");
        }
        return Optional.of(spark.createDataFrame(ShardTask.outcomes(outputs), Schemas.OUTCOMES));
    }

    /**
     * Writes Parquet under a directory or URL: {@code table}, {@code executors}, {@code run} (study, seed, counts and
     * warnings) and, if they were kept, {@code outcomes}. Spark refuses to write over any of these.
     */
    public void writeParquet(String directory) {
        Optional<Dataset<Row>> outcomes = outcomes();
        table().coalesce(1).write().parquet(directory + "/table");
        executors().coalesce(1).write().parquet(directory + "/executors");
        spark.createDataFrame(List.of(Schemas.row(result)), Schemas.RUN).write().parquet(directory + "/run");
        outcomes.ifPresent(kept -> kept.write().parquet(directory + "/outcomes"));
    }

    /**
     * Deletes the kept outcomes from the executors' disks. The rest of the result stays usable. A Dataset of outcomes that
     * is used after this makes Spark run the sweep again.
     */
    @Override
    public void close() {
        closed = true;
        if (outputs != null && !spark.sparkContext().isStopped()) {
            outputs.unpersist(false);
        }
    }
}
