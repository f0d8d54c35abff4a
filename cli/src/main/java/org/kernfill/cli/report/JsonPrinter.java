package org.kernfill.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams fields as one line of JSON. What is not a finite number prints as null. */
final class JsonPrinter {
    private final JsonGenerator json;

    private JsonPrinter(JsonGenerator json) {
        this.json = json;
    }

    static void print(Fields fields, OutputStream out) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
                .build();
        try (JsonGenerator json = factory.createGenerator(out)) {
            new JsonPrinter(json).value(fields);
            json.writeRaw('\n');
        }
    }

    private void value(@Nullable Object value) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Double number) {
            number(number);
        } else if (value instanceof Integer || value instanceof Long) {
            json.writeNumber(((Number) value).longValue());
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Enum<?> constant) {
            json.writeString(Text.word(constant));
        } else if (value instanceof double[] numbers) {
            numbers(numbers);
        } else if (value instanceof int[] counts) {
            json.writeArray(counts, 0, counts.length);
        } else if (value instanceof Object[] items) {
            array(Arrays.asList(items));
        } else if (value instanceof Iterable<?> items) {
            array(items);
        } else if (value instanceof Fields fields) {
            object(fields.values());
        } else if (value instanceof Map<?, ?> map) {
            object(map);
        } else if (value instanceof Frame frame) {
            frame(frame);
        } else {
            throw new IllegalStateException("No JSON form for " + value.getClass());
        }
    }

    private void number(double number) throws IOException {
        if (Double.isFinite(number)) {
            json.writeNumber(number);
        } else {
            json.writeNull();
        }
    }

    private void numbers(double[] numbers) throws IOException {
        json.writeStartArray();
        for (double number : numbers) {
            number(number);
        }
        json.writeEndArray();
    }

    private void array(Iterable<?> items) throws IOException {
        json.writeStartArray();
        for (Object item : items) {
            value(item);
        }
        json.writeEndArray();
    }

    private void object(Map<?, ?> map) throws IOException {
        json.writeStartObject();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            json.writeFieldName(String.valueOf(entry.getKey()));
            value(entry.getValue());
        }
        json.writeEndObject();
    }

    private void frame(Frame frame) throws IOException {
        json.writeStartObject();
        for (Frame.Series column : frame.columns()) {
            json.writeArrayFieldStart(column.name());
            for (int row = 0; row < frame.rows(); row++) {
                value(column.cell().apply(row));
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }
}
