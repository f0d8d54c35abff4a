package org.kernfill.spark.ml;

import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Addresses a DataFrame's columns by position, so that dots, backticks and doubled names mean nothing to Spark. */
final class ByPosition {
    private ByPosition() {}

    static Dataset<Row> select(Dataset<?> dataset, IntStream positions) {
        return numbered(dataset).select(positions.mapToObj(ByPosition::column).toArray(Column[]::new));
    }

    /** Maps the rows to those of another schema. An encoder alone would drop the metadata, which later stages read. */
    static Dataset<Row> mapPartitions(Dataset<?> dataset, MapPartitionsFunction<Row, Row> function, StructType schema) {
        StructField[] fields = schema.fields();
        StructType plain = new StructType(IntStream.range(0, fields.length)
                .mapToObj(position -> DataTypes.createStructField(
                        name(position), fields[position].dataType(), fields[position].nullable()))
                .toArray(StructField[]::new));
        return numbered(dataset)
                .mapPartitions(function, Encoders.row(plain))
                .select(IntStream.range(0, fields.length)
                        .mapToObj(position -> column(position).as(fields[position].name(), fields[position].metadata()))
                        .toArray(Column[]::new));
    }

    private static Dataset<Row> numbered(Dataset<?> dataset) {
        return dataset.toDF(IntStream.range(0, dataset.schema().length())
                .mapToObj(ByPosition::name)
                .toArray(String[]::new));
    }

    private static Column column(int position) {
        return functions.col(name(position));
    }

    private static String name(int position) {
        return "c" + position;
    }
}
