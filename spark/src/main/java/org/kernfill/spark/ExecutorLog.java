package org.kernfill.spark;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.kernfill.sweep.Shard;

/** One row for each executor whose shards went into the result. */
final class ExecutorLog {
    private final Map<String, Row> rows = new TreeMap<>();

    Shard note(ShardTask.Report report) {
        Row before = rows.get(report.executor());
        long earlier = before == null ? 0 : before.getLong(Schemas.EXECUTORS.fieldIndex("replications"));
        rows.put(report.executor(), Schemas.row(report, earlier + report.shard().replications()));
        return report.shard();
    }

    List<Row> rows() {
        return List.copyOf(rows.values());
    }
}
