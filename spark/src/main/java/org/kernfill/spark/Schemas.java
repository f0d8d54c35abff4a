package org.kernfill.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.kernfill.sweep.Outcome;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.SweepResult;
import scala.jdk.javaapi.CollectionConverters;

/** The columns of the Datasets, and their rows. */
final class Schemas {
    /** On each table's first column, whence Parquet keeps it. */
    private static final Metadata FORMAT =
            new MetadataBuilder().putLong("kernfill.format", 1).build();

    private static final DataType LABELS = DataTypes.createMapType(StringType, StringType, false);

    static final StructType TABLE = new StructType()
            .add("scenario", LABELS, false, FORMAT)
            .add("estimator", StringType)
            .add("metric", StringType)
            .add("value", DoubleType)
            .add("mcse", DoubleType)
            .add("published", DoubleType)
            .add("replications", IntegerType);

    static final StructType OUTCOMES = new StructType()
            .add("scenario", LABELS, false, FORMAT)
            .add("replication", IntegerType)
            .add("seed", LongType)
            .add("estimator", StringType)
            .add("quantity", StringType)
            .add("values", DataTypes.createArrayType(DoubleType, false))
            .add("failure", StringType);

    static final StructType EXECUTORS = new StructType()
            .add("executor", StringType, false, FORMAT)
            .add("java", StringType)
            .add("backend", StringType)
            .add("lanes", IntegerType)
            .add("replications", LongType);

    static final StructType RUN = new StructType()
            .add("study", StringType, false, FORMAT)
            .add("seed", LongType)
            .add("replications", LongType)
            .add("failed", LongType)
            .add("warnings", DataTypes.createArrayType(StringType, false));

    private Schemas() {}

    static Row row(Summary summary) {
        return RowFactory.create(
                labels(summary.scenario()),
                summary.estimator(),
                summary.metric(),
                orNull(summary.value()),
                orNull(summary.mcse()),
                orNull(summary.published().orElse(Double.NaN)),
                summary.replications());
    }

    static Row row(SweepResult result) {
        String[] warnings = result.warnings().toArray(String[]::new);
        return RowFactory.create(result.study(), result.seed(), result.replications(), result.failed(), warnings);
    }

    static Row row(ShardTask.Report report, long replications) {
        String backend = report.shard().backend().name().toLowerCase(Locale.ROOT);
        return RowFactory.create(
                report.executor(), report.java(), backend, report.shard().lanes(), replications);
    }

    static List<Row> rows(Outcome outcome) {
        Object labels = labels(outcome.scenario());
        List<Row> rows = new ArrayList<>();
        outcome.failure()
                .ifPresent(failure -> rows.add(
                        RowFactory.create(labels, outcome.index(), outcome.seed(), null, null, null, failure)));
        for (String estimator : outcome.estimators()) {
            for (String quantity : outcome.quantities(estimator)) {
                double[] values = outcome.values(estimator, quantity);
                rows.add(RowFactory.create(labels, outcome.index(), outcome.seed(), estimator, quantity, values, null));
            }
        }
        return rows;
    }

    private static Object labels(Map<String, String> labels) {
        return CollectionConverters.asScala(labels);
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
