package org.kernfill.spark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Backend;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;

/**
 * The recipe for running a {@link Study} on Spark, one task for each shard of a {@link Sweep}. Immutable.
 *
 * <p>On one back end the result has the same bits as the local sweep's, for any number of shards and whichever executors
 * are lost on the way. Each executor chooses its own back end, and the result lists them.
 */
public final class SparkSweep {
    private static final int FEWEST_SHARDS = 64;
    private static final int SHARDS_PER_CORE = 4;
    private static final int FETCHED_AT_ONCE = 32;
    private static final int KEPT_OUTCOMES_PER_SHARD = 5000;

    private final Request request;
    private final int shards;
    private final boolean keepOutcomes;

    private SparkSweep(Request request, int shards, boolean keepOutcomes) {
        this.request = request;
        this.shards = shards;
        this.keepOutcomes = keepOutcomes;
    }

    /**
     * Starts from the defaults of {@link Sweep#of}.
     *
     * @param study one that is serializable, or else has no fields and a constructor without arguments
     * @throws InvalidInputException if it is neither
     */
    public static SparkSweep of(Study study) {
        return new SparkSweep(new Request(PortableStudy.of(study), List.of()), 0, false);
    }

    private SparkSweep with(Request.Option option) {
        return new SparkSweep(request.with(option), shards, keepOutcomes);
    }

    /** As {@link Sweep#withSeed}. */
    public SparkSweep withSeed(long seed) {
        return with(sweep -> sweep.withSeed(seed));
    }

    /** As {@link Sweep#withReplications}. */
    public SparkSweep withReplications(int count) {
        return with(sweep -> sweep.withReplications(count));
    }

    /** As {@link Sweep#withOnly}. */
    public SparkSweep withOnly(String label, String... values) {
        String[] copy = values.clone();
        return with(sweep -> sweep.withOnly(label, copy));
    }

    /** As {@link Sweep#withBackend}, on every executor. */
    public SparkSweep withBackend(Backend backend) {
        return with(sweep -> sweep.withBackend(backend));
    }

    /** Sets the number of tasks. The default is four for each core that the cluster has at the start, and 64 at least. */
    public SparkSweep withShards(int count) {
        if (count < 1) {
            throw new InvalidInputException("the number of shards is " + count + "; it must be 1 or more");
        }
        return new SparkSweep(request, count, keepOutcomes);
    }

    /**
     * Sets whether every replication is kept on the executors' disks, for {@link SparkSweepResult#outcomes}. By default
     * none is.
     */
    public SparkSweep withOutcomes(boolean keep) {
        return new SparkSweep(request, shards, keep);
    }

    /**
     * Runs the sweep, and returns when it is done.
     *
     * @throws InvalidInputException if the study is malformed, or no scenario is left
     */
    public SparkSweepResult run(SparkSession spark) {
        Sweep sweep = request.sweep();
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        int count = shardCount(sweep, context.defaultParallelism());
        JavaRDD<ShardTask.Output> outputs = context.parallelize(
                        IntStream.range(0, count).boxed().toList(), count)
                .map(new ShardTask(request, count, keepOutcomes))
                .persist(StorageLevel.DISK_ONLY());
        try {
            // Runs all shards at once; fetching them would run only a few at a time.
            outputs.count();
            ExecutorLog executors = new ExecutorLog();
            JavaRDD<ShardTask.Report> reports = outputs.map(ShardTask.Output::report);
            SweepResult result =
                    sweep.combine(() -> fetch(reports).map(executors::note).iterator());
            Dataset<Row> outcomes = keepOutcomes
                    ? spark.createDataFrame(
                            outputs.flatMap(output -> output.outcomes().iterator()), Schemas.OUTCOMES)
                    : null;
            return new SparkSweepResult(spark, result, executors.rows(), outcomes);
        } finally {
            if (!keepOutcomes) {
                outputs.unpersist(false);
            }
        }
    }

    /** A few shards at a time, so that the driver never holds them all. */
    private static Stream<ShardTask.Report> fetch(JavaRDD<ShardTask.Report> reports) {
        int count = reports.getNumPartitions();
        return IntStream.iterate(0, from -> from < count, from -> from + FETCHED_AT_ONCE)
                .mapToObj(from -> IntStream.range(from, Math.min(count, from + FETCHED_AT_ONCE))
                        .toArray())
                .flatMap(group -> Arrays.stream(reports.collectPartitions(group)))
                .flatMap(List::stream);
    }

    private int shardCount(Sweep sweep, int cores) {
        long replications =
                sweep.scenarios().stream().mapToLong(Scenario::replications).sum();
        if (shards > 0) {
            return (int) Math.min(shards, replications);
        }
        long forMemory = keepOutcomes ? replications / KEPT_OUTCOMES_PER_SHARD : 0;
        long forBalance = Math.max(FEWEST_SHARDS, (long) SHARDS_PER_CORE * cores);
        return (int) Math.min(replications, Math.max(forMemory, forBalance));
    }
}
