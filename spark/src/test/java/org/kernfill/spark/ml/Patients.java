package org.kernfill.spark.ml;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.sql.Date;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.kernfill.data.Column;
import org.kernfill.data.Table;

/** One data set with gaps, both as a DataFrame and as a local table. Neither is made from the other. */
final class Patients {
    static final int ROWS = 60;

    private static final double[] DOSE = numbers(row -> row % 11 == 3 ? Double.NaN : row * 7 % 23 / 2.0);
    private static final double[] DAY = numbers(row -> 19_000 + row * 13 % 50);
    private static final double[] WEIGHT = numbers(row -> 1 + row % 3);
    private static final String[] WARD = labels(row -> row == 20 ? null : row % 3 == 0 ? "east" : "west");
    private static final String[] SMOKES = labels(row -> row % 4 == 0 ? "TRUE" : "FALSE");
    private static final double[] EFFECT = numbers(row -> row % 5 == 0
            ? Double.NaN
            : Math.sqrt(row * 7 % 23) + row * 13 % 50 / 25.0 + (row % 3 == 0 ? 1 : 0) + row % 7 / 9.0);

    private static final StructType SCHEMA = new StructType()
            .add("id", IntegerType, false, Metadata.fromJson("{\"source\":\"register\"}"))
            .add("effect", DoubleType)
            .add("dose.mg", DoubleType)
            .add("day", DateType)
            .add("ward", StringType)
            .add("smokes", BooleanType)
            .add("weight", IntegerType);

    private Patients() {}

    private static double[] numbers(IntToDoubleFunction cell) {
        return IntStream.range(0, ROWS).mapToDouble(cell).toArray();
    }

    private static String[] labels(IntFunction<String> cell) {
        return IntStream.range(0, ROWS).mapToObj(cell).toArray(String[]::new);
    }

    static Table.Builder table() {
        return Table.builder()
                .numeric("id", numbers(row -> row))
                .numeric("effect", EFFECT)
                .numeric("dose.mg", DOSE)
                .add(Column.dates("day", DAY))
                .factor("ward", WARD)
                .factor("smokes", SMOKES)
                .numeric("weight", WEIGHT);
    }

    /** In three partitions. The effect's gaps are nulls, and the dose's are NaN. */
    static Dataset<Row> frame(SparkSession spark) {
        return spark.createDataFrame(
                JavaSparkContext.fromSparkContext(spark.sparkContext())
                        .parallelize(IntStream.range(0, ROWS).boxed().toList(), 3)
                        .map(Patients::row),
                SCHEMA);
    }

    static Row row(int row) {
        return RowFactory.create(
                row,
                Double.isNaN(EFFECT[row]) ? null : EFFECT[row],
                DOSE[row],
                Date.valueOf(LocalDate.ofEpochDay((long) DAY[row])),
                WARD[row],
                SMOKES[row].equals("TRUE"),
                (int) WEIGHT[row]);
    }

    /** A column of an output, with NaN for null. A NaN in the output becomes infinite, so that it equals nothing. */
    static double[] column(List<Row> rows, String name) {
        return rows.stream()
                .map(row -> row.<Double>getAs(name))
                .mapToDouble(value -> value == null ? Double.NaN : value.isNaN() ? Double.POSITIVE_INFINITY : value)
                .toArray();
    }
}
