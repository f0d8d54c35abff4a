package org.kernfill.spark.ml;

import java.io.Serializable;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.internal.table.Origins;

/**
 * A column of a DataFrame, and how its cells become a Kernfill column.
 *
 * @param position its place in the rows that it is read from
 */
record FrameColumn(String name, int position, Column.Kind kind) implements Serializable {
    private static final double SECONDS_PER_DAY = 86_400;

    /** A table with the names of a schema and no content, so that names are looked up as in any table. */
    static Table names(StructType schema) {
        Table.Builder names = Table.builder();
        for (String name : schema.fieldNames()) {
            names.add(unread(name, 0));
        }
        return names.build();
    }

    /** Holds the place of a column that stays on the executors. */
    static Column unread(String name, int rows) {
        return Origins.unreadable(name, rows, "Column '" + name + "' was not taken from the DataFrame.");
    }

    /** The named columns, each once, in the schema's order. Refuses a name that is unknown, or a type that has no use. */
    static List<FrameColumn> find(StructType schema, List<String> names) {
        Table known = names(schema);
        return names.stream()
                .mapToInt(known::indexOf)
                .distinct()
                .sorted()
                .mapToObj(position -> of(schema.fields()[position], position))
                .toList();
    }

    private static FrameColumn of(StructField field, int position) {
        DataType type = field.dataType();
        if (type instanceof NumericType) {
            return new FrameColumn(field.name(), position, Column.Kind.NUMERIC);
        }
        if (type instanceof DateType || type instanceof TimestampType || type instanceof TimestampNTZType) {
            return new FrameColumn(field.name(), position, Column.Kind.DATE);
        }
        if (type instanceof StringType || type instanceof BooleanType) {
            return new FrameColumn(field.name(), position, Column.Kind.FACTOR);
        }
        throw new InvalidInputException(
                "Column '" + field.name() + "' has the type " + type.simpleString()
                        + "; expected numbers, strings, booleans, dates or timestamps. Cast it, or leave it out of the formula.");
    }

    FrameColumn at(int otherPosition) {
        return new FrameColumn(name, otherPosition, kind);
    }

    @SuppressWarnings("DoNotCallSuggester") // The usual way to handle a bad cell in read.
    static void refuse(String badCell) {
        throw new InvalidInputException(badCell);
    }

    /**
     * This column of the rows.
     *
     * @param place tells a person where the row with a given index is
     * @param badCells gets a message about each infinite cell; unless it throws, the cell counts as missing
     */
    Column read(List<Row> rows, IntFunction<String> place, Consumer<String> badCells) {
        if (kind == Column.Kind.FACTOR) {
            return Column.factor(name, rows.stream().map(this::label).toArray(String[]::new));
        }
        double[] numbers = rows.stream().mapToDouble(this::number).toArray();
        for (int index = 0; index < numbers.length; index++) {
            if (Double.isInfinite(numbers[index])) {
                badCells.accept("Column '" + name + "' has " + numbers[index] + " in " + place.apply(index)
                        + "; expected a finite number, or null for missing.");
                numbers[index] = Double.NaN;
            }
        }
        return kind == Column.Kind.DATE ? Column.dates(name, numbers) : Column.numeric(name, numbers);
    }

    /** The cell as a number, or as days since 1970; NaN if it is null. */
    double number(Row row) {
        Object cell = row.get(position);
        return cell == null ? Double.NaN : cell instanceof Number number ? number.doubleValue() : days(cell);
    }

    /** Booleans are spelled as the reader of Parquet files spells them, so that a fit made from a file applies. */
    private @Nullable String label(Row row) {
        Object cell = row.get(position);
        return cell instanceof Boolean flag ? (flag ? "TRUE" : "FALSE") : (String) cell;
    }

    /** Which classes Spark hands over depends on spark.sql.datetime.java8API.enabled. */
    private static double days(Object cell) {
        if (cell instanceof java.sql.Date date) {
            return (double) date.toLocalDate().toEpochDay();
        }
        if (cell instanceof LocalDate date) {
            return (double) date.toEpochDay();
        }
        Instant time = cell instanceof Timestamp stamp
                ? stamp.toInstant()
                : cell instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : (Instant) cell;
        return (time.getEpochSecond() + time.getNano() / 1e9) / SECONDS_PER_DAY;
    }
}
