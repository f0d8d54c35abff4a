package org.kernfill.io.internal.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HexFormat;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.cell.CsvCells;
import org.kernfill.io.internal.cell.NumberScanner;

/** Writes Parquet values as CSV cells, by their logical types. */
final class ParquetCells {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final NumberScanner scanner = new NumberScanner();

    /** Whether a column holds strings or other bytes, and not numbers. */
    static boolean isText(PrimitiveType type) {
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        PrimitiveTypeName stored = type.getPrimitiveTypeName();
        return (stored == PrimitiveTypeName.BINARY || stored == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
                && !(logical instanceof DecimalLogicalTypeAnnotation
                        || logical instanceof Float16LogicalTypeAnnotation);
    }

    /** Arrow gives this type to a column that is empty in one part, whatever it holds in the others. */
    static boolean isAlwaysNull(PrimitiveType type) {
        return type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.UnknownLogicalTypeAnnotation;
    }

    String csv(ColumnReader column) {
        if (column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel()) {
            return "";
        }
        PrimitiveType type = column.getDescriptor().getPrimitiveType();
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        boolean unsigned = logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> column.getBoolean() ? "TRUE" : "FALSE";
            case DOUBLE -> CsvCells.number(column.getDouble());
            case FLOAT -> Float.toString(column.getFloat());
            case INT32 ->
                unsigned ? Integer.toUnsignedString(column.getInteger()) : whole(column.getInteger(), logical);
            case INT64 -> unsigned ? Long.toUnsignedString(column.getLong()) : whole(column.getLong(), logical);
            case INT96 -> legacyTimestamp(column.getBinary());
            case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(column.getBinary(), type);
        };
    }

    String text(String text) {
        return CsvCells.storedText(text, scanner);
    }

    private static String whole(long value, @Nullable LogicalTypeAnnotation logical) {
        if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
            return BigDecimal.valueOf(value, decimal.getScale()).toString();
        }
        if (logical instanceof DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay(value).toString();
        }
        if (logical instanceof TimeLogicalTypeAnnotation time) {
            return LocalTime.ofNanoOfDay(value * nanosIn(time.getUnit())).toString();
        }
        if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
            long nanos = nanosIn(stamp.getUnit());
            long perSecond = NANOS_PER_SECOND / nanos;
            String utc = Instant.ofEpochSecond(Math.floorDiv(value, perSecond), Math.floorMod(value, perSecond) * nanos)
                    .toString();
            return stamp.isAdjustedToUTC() ? utc : utc.substring(0, utc.length() - 1);
        }
        return Long.toString(value);
    }

    private static long nanosIn(TimeUnit unit) {
        return unit == TimeUnit.MILLIS ? 1_000_000 : unit == TimeUnit.MICROS ? 1_000 : 1;
    }

    /** Spark's default: nanoseconds of the day, then the Julian day. */
    private static String legacyTimestamp(Binary value) {
        ByteBuffer fields = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        return Instant.ofEpochSecond((fields.getInt(8) - JULIAN_DAY_OF_1970) * 86_400, fields.getLong(0))
                .toString();
    }

    private String bytes(Binary value, PrimitiveType type) {
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
            return new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()).toString();
        }
        if (logical instanceof Float16LogicalTypeAnnotation) {
            return type.stringifier().stringify(value);
        }
        if (type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY) {
            String text = value.toStringUsingUTF8();
            // Decoding would make all bytes that are not UTF-8 equal.
            if (text.indexOf('\uFFFD') < 0 || Binary.fromString(text).equals(value)) {
                return text(text);
            }
        }
        return "0x" + HexFormat.of().formatHex(value.getBytes());
    }
}
