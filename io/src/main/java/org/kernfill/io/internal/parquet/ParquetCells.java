package org.kernfill.io.internal.parquet;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Turns Parquet values into Java values, by their logical types. */
final class ParquetCells {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private static final double MILLIS_PER_DAY = 86_400_000;

    /** The mean of the Gregorian calendar. */
    private static final double DAYS_PER_MONTH = 365.2425 / 12;

    private ParquetCells() {}

    /** Whether a column holds strings or other bytes, and not numbers. */
    static boolean isText(PrimitiveType type) {
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        PrimitiveTypeName stored = type.getPrimitiveTypeName();
        return (stored == PrimitiveTypeName.BINARY || stored == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
                && !(logical instanceof DecimalLogicalTypeAnnotation
                        || logical instanceof Float16LogicalTypeAnnotation
                        || logical instanceof IntervalLogicalTypeAnnotation);
    }

    /** Arrow gives this type to a column that is empty in one part, whatever it holds in the others. */
    static boolean isAlwaysNull(PrimitiveType type) {
        return type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.UnknownLogicalTypeAnnotation;
    }

    static @Nullable Object value(ColumnReader column) {
        if (column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel()) {
            return null;
        }
        PrimitiveType type = column.getDescriptor().getPrimitiveType();
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        boolean unsigned = logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> column.getBoolean() ? "TRUE" : "FALSE";
            case DOUBLE -> Double.valueOf(column.getDouble());
            case FLOAT -> asWritten(Float.toString(column.getFloat()));
            case INT32 ->
                unsigned
                        ? Long.valueOf(Integer.toUnsignedLong(column.getInteger()))
                        : whole(column.getInteger(), logical);
            case INT64 ->
                unsigned ? new BigInteger(Long.toUnsignedString(column.getLong())) : whole(column.getLong(), logical);
            case INT96 -> legacyTimestamp(column.getBinary());
            case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(column.getBinary(), type);
        };
    }

    /** A short float stands for its shortest decimal, so that 0.1 stays 0.1. */
    private static Double asWritten(String number) {
        return JavaDoubleParser.parseDouble(number);
    }

    private static Object whole(long value, @Nullable LogicalTypeAnnotation logical) {
        if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
            return BigDecimal.valueOf(value, decimal.getScale());
        }
        if (logical instanceof DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay(value);
        }
        if (logical instanceof TimeLogicalTypeAnnotation time) {
            long nanos = value * nanosIn(time.getUnit());
            // DuckDB allows the end of the day, and Java does not.
            return nanos == 86_400 * NANOS_PER_SECOND ? "24:00" : LocalTime.ofNanoOfDay(nanos);
        }
        if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
            long nanos = nanosIn(stamp.getUnit());
            long perSecond = NANOS_PER_SECOND / nanos;
            Instant utc =
                    Instant.ofEpochSecond(Math.floorDiv(value, perSecond), Math.floorMod(value, perSecond) * nanos);
            return stamp.isAdjustedToUTC() ? utc : LocalDateTime.ofInstant(utc, ZoneOffset.UTC);
        }
        return value;
    }

    private static long nanosIn(TimeUnit unit) {
        return unit == TimeUnit.MILLIS ? 1_000_000 : unit == TimeUnit.MICROS ? 1_000 : 1;
    }

    /** Spark's default: nanoseconds of the day, then the Julian day. */
    private static Instant legacyTimestamp(Binary value) {
        ByteBuffer fields = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        return Instant.ofEpochSecond((fields.getInt(8) - JULIAN_DAY_OF_1970) * 86_400, fields.getLong(0));
    }

    private static Object bytes(Binary value, PrimitiveType type) {
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
            return new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale());
        }
        if (logical instanceof Float16LogicalTypeAnnotation) {
            return asWritten(type.stringifier().stringify(value));
        }
        if (logical instanceof IntervalLogicalTypeAnnotation) {
            ByteBuffer fields = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
            return fields.getInt() * DAYS_PER_MONTH
                    + fields.getInt()
                    + Integer.toUnsignedLong(fields.getInt()) / MILLIS_PER_DAY;
        }
        if (type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY) {
            String text = value.toStringUsingUTF8();
            // Decoding would make all bytes that are not UTF-8 equal.
            if (text.indexOf('\uFFFD') < 0 || Binary.fromString(text).equals(value)) {
                return text;
            }
        }
        return "0x" + HexFormat.of().formatHex(value.getBytes());
    }
}
