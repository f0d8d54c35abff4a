package org.kernfill.spark;

import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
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
    private static final int KEPT_OUTCOMES_PER_SHARD = 5000;

    private final Request request;
    private final int shards;
    private final boolean keepOutcomes;
    private final @Nullable String checkpoint;

    private SparkSweep(Request request, int shards, boolean keepOutcomes, @Nullable String checkpoint) {
        this.request = request;
        this.shards = shards;
        this.keepOutcomes = keepOutcomes;
        this.checkpoint = checkpoint;
    }

    /**
     * Starts from the defaults of {@link Sweep#of}.
     *
     * @param study one that is serializable, or else has no fields and a constructor without arguments
     * @throws InvalidInputException if it is neither
     */
    public static SparkSweep of(Study study) {
        return new SparkSweep(Request.of(study), 0, false, null);
    }

    private SparkSweep with(Request changed) {
        return new SparkSweep(changed, shards, keepOutcomes, checkpoint);
    }

    /** As {@link Sweep#withSeed}. */
    public SparkSweep withSeed(long seed) {
        return with(request.withSeed(seed));
    }

    /** As {@link Sweep#withReplications}. */
    public SparkSweep withReplications(int count) {
        return with(request.with(sweep -> sweep.withReplications(count)));
    }

    /** As {@link Sweep#withOnly}. */
    public SparkSweep withOnly(String label, String... values) {
        String[] copy = values.clone();
        return with(request.with(sweep -> sweep.withOnly(label, copy)));
    }

    /** As {@link Sweep#withOnlyMatching}. */
    public SparkSweep withOnlyMatching(String... filters) {
        String[] copy = filters.clone();
        return with(request.with(sweep -> sweep.withOnlyMatching(copy)));
    }

    /** As {@link Sweep#withBackend}, on every executor. */
    public SparkSweep withBackend(Backend backend) {
        return with(request.withBackend(backend));
    }

    /** Sets the number of tasks. The default is four for each core that the cluster has at the start, and 64 at least. */
    public SparkSweep withShards(int count) {
        if (count < 1) {
            throw new InvalidInputException("the number of shards is " + count + "; it must be 1 or more");
        }
        return new SparkSweep(request, count, keepOutcomes, checkpoint);
    }

    /**
     * Sets whether every replication is kept on the executors' disks, for {@link SparkSweepResult#outcomes}. By default
     * none is. Closing the result frees the space.
     */
    public SparkSweep withOutcomes(boolean keep) {
        return new SparkSweep(request, shards, keep, checkpoint);
    }

    /**
     * Keeps every finished shard in a directory or URL that the driver and all executors share. A later run reads them
     * back and does only the rest, as {@link Sweep#withCheckpoint} does. The first run fixes the number of shards.
     */
    public SparkSweep withCheckpoint(String directory) {
        if (directory == null || directory.isBlank()) {
            throw new InvalidInputException("the checkpoint has no name; expected a directory or a URL");
        }
        return new SparkSweep(request, shards, keepOutcomes, directory);
    }

    /**
     * Runs the sweep, and returns when it is done.
     *
     * @throws InvalidInputException if the study is malformed, no scenario is left, a forced back end cannot load, or
     *     the checkpoint belongs to another sweep
     * @throws java.io.UncheckedIOException if the driver cannot read or write the checkpoint
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted; the tasks are stopped
     */
    public SparkSweepResult run(SparkSession spark) {
        Sweep sweep = request.sweep();
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        ShardTask task = task(context, shardCount(sweep, context.defaultParallelism()));
        JavaRDD<byte[]> outputs = context.parallelize(
                        IntStream.range(0, task.shards()).boxed().toList(), task.shards())
                .flatMap(task)
                .persist(StorageLevel.DISK_ONLY());
        return Jobs.run(context.sc(), () -> combine(spark, sweep, outputs), () -> outputs.unpersist(false));
    }

    private ShardTask task(JavaSparkContext context, int count) {
        if (checkpoint == null) {
            return new ShardTask(request, count, keepOutcomes, null);
        }
        // A later run may ask for more replications, so a chosen number of shards is kept even if some stay empty.
        SharedCheckpoint shared = SharedCheckpoint.open(
                checkpoint,
                context.hadoopConfiguration(),
                request.study().study(),
                request.seed(),
                shards > 0 ? shards : count);
        if (shards > 0 && shards != shared.shards()) {
            throw new InvalidInputException("checkpoint " + checkpoint + " has " + shared.shards() + " shards, not "
                    + shards + "; leave the number of shards unset, or use a new directory");
        }
        return new ShardTask(request, shared.shards(), keepOutcomes, shared);
    }

    private SparkSweepResult combine(SparkSession spark, Sweep sweep, JavaRDD<byte[]> outputs) {
        ExecutorLog executors = new ExecutorLog();
        SweepResult result = sweep.combine(() -> new BoundedFetch(ShardTask.reports(outputs))
                .all()
                .map(report -> executors.note(Bytes.read(report, ShardTask.Report.class)))
                .iterator());
        if (!keepOutcomes) {
            outputs.unpersist(false);
        }
        return new SparkSweepResult(spark, result, executors.rows(), keepOutcomes ? outputs : null);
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
