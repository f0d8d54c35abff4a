package org.kernfill.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;
import org.kernfill.sweep.Shard;
import org.kernfill.sweep.Sweep;

/** What an executor does with one shard. It has no side effect, so Spark may run it again after any loss. */
record ShardTask(Request request, int shards, boolean keepOutcomes) implements Function<Integer, ShardTask.Output> {
    record Report(Shard shard, String executor, String java) implements Serializable {}

    record Output(Report report, List<Row> outcomes) implements Serializable {}

    @Override
    public Output call(Integer index) {
        TaskContext context = TaskContext.get();
        Sweep sweep = request.sweep().withThreads(1).withProgress((stage, done, total) -> {
            if (context.isInterrupted()) {
                throw new TaskKilledException("the sweep was cancelled");
            }
        });
        List<Row> outcomes = new ArrayList<>();
        if (keepOutcomes) {
            sweep = sweep.withOutcomes(outcome -> outcomes.addAll(Schemas.rows(outcome)));
        }
        Shard shard = sweep.runShard(index, shards);
        return new Output(
                new Report(shard, SparkEnv.get().executorId(), Runtime.version().toString()), outcomes);
    }
}
