package org.kernfill.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.cell.CsvCells;
import org.kernfill.io.internal.cell.NumberScanner;

/** The rows of a format whose cells have types. A value is spelled only for a label, a message or a copy. */
public abstract class StoredRecords extends Records {
    /** A cell without a value, which Parquet tells from empty text. */
    public static final Object NOTHING = new Object();

    private final NumberScanner scanner = new NumberScanner();
    private Object[] values = new Object[16];

    protected StoredRecords(int skippedLines) {
        super(UTF_8, skippedLines);
    }

    protected final void begin(int row) {
        line = row;
        cells = 0;
        recordEnd = 0;
    }

    /** Adds null, a String, a Number, a LocalDate, a LocalTime, a LocalDateTime or an Instant. */
    protected final void add(@Nullable Object value) {
        if (cells == values.length) {
            values = Arrays.copyOf(values, 2 * cells);
        }
        values[cells] = value == null || (value instanceof Double number && number.isNaN()) ? NOTHING : value;
        int from = recordEnd;
        if (value instanceof String text) {
            append(text);
        }
        add(from, recordEnd, from, recordEnd, false);
    }

    @Override
    public final String where() {
        return "row " + line;
    }

    @Override
    public final @Nullable Object stored(int cell) {
        return values[cell] instanceof String ? null : values[cell];
    }

    @Override
    public final boolean isEmpty(int cell) {
        return values[cell] == NOTHING || (stored(cell) == null && super.isEmpty(cell));
    }

    @Override
    public final String text(int cell) {
        Object value = stored(cell);
        if (value == null || value == NOTHING) {
            return super.text(cell);
        }
        return value instanceof Double number ? CsvCells.number(number) : value.toString();
    }

    @Override
    public final void layOut() {
        recordEnd = 0;
        for (int cell = 0; cell < cells; cell++) {
            rawStart[cell] = recordEnd;
            append(values[cell] instanceof String text ? CsvCells.storedText(text, scanner) : text(cell));
            rawEnd[cell] = recordEnd;
            append(cell + 1 < cells ? "," : "\n");
        }
    }

    private void append(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        if (recordEnd + bytes.length > buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * (recordEnd + bytes.length));
        }
        System.arraycopy(bytes, 0, buffer, recordEnd, bytes.length);
        recordEnd += bytes.length;
    }
}
