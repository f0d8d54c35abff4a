package org.kernfill.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.Shard;
import org.kernfill.sweep.Sweep;

/**
 * What an executor does with one shard. Its output is the shard's report, followed by any outcomes in blocks of rows.
 * Running it again gives the same result, so Spark may do that after any loss.
 */
record ShardTask(
        Request request,
        int shards,
        boolean keepOutcomes,
        @Nullable SharedCheckpoint checkpoint) implements FlatMapFunction<Integer, byte[]> {
    private static final int ROWS_PER_BLOCK = 256;

    record Report(Shard shard, String executor, String java) implements Serializable {}

    /** Each shard's {@link Report}, as {@link Bytes}. */
    static JavaRDD<byte[]> reports(JavaRDD<byte[]> outputs) {
        return outputs.mapPartitions(output -> List.of(output.next()).iterator());
    }

    static JavaRDD<Row> outcomes(JavaRDD<byte[]> outputs) {
        return outputs.mapPartitions(output -> {
                    output.next();
                    return output;
                })
                .flatMap(block -> Arrays.asList(Bytes.read(block, Row[].class)).iterator());
    }

    @Override
    public Iterator<byte[]> call(Integer index) throws IOException {
        List<byte[]> output = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        Sweep sweep = request.sweep().withThreads(1);
        if (keepOutcomes) {
            sweep = sweep.withOutcomes(outcome -> {
                rows.addAll(Schemas.rows(outcome));
                if (rows.size() >= ROWS_PER_BLOCK) {
                    output.add(Bytes.of(rows.toArray(Row[]::new)));
                    rows.clear();
                }
            });
        }
        Report report = new Report(
                run(sweep, index),
                SparkEnv.get().executorId(),
                Runtime.version().toString());
        output.add(Bytes.of(rows.toArray(Row[]::new)));
        output.add(0, Bytes.of(report));
        return output.iterator();
    }

    private Shard run(Sweep plain, int index) throws IOException {
        TaskContext context = TaskContext.get();
        AtomicBoolean didWork = new AtomicBoolean();
        Sweep sweep = plain.withProgress((stage, done, total) -> {
            didWork.set(true);
            if (context.isInterrupted()) {
                throw new TaskKilledException("the sweep was cancelled");
            }
        });
        if (checkpoint == null) {
            return sweep.runShard(index, shards);
        }
        try (ShardArchive archive = checkpoint.archive(index, request.lanes())) {
            Shard shard;
            try {
                shard = sweep.withCheckpoint(archive.restore()).runShard(index, shards);
            } catch (InvalidInputException refusal) {
                throw new InvalidInputException(archive.reword(String.valueOf(refusal.getMessage())));
            }
            if (didWork.get()) {
                archive.save();
            }
            return shard;
        }
    }
}
