package org.kernfill.cli.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object whose keys keep their order. */
public final class Fields {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    /**
     * Sets a key. A value is null, a number, a boolean, a string, an enum, a {@code double[]}, an {@code int[]}, a
     * {@link Frame} (an object of arrays), other fields, or a list, array or map of these. Nothing is copied.
     */
    public Fields put(String key, @Nullable Object value) {
        values.put(key, value);
        return this;
    }

    Map<String, @Nullable Object> values() {
        return values;
    }
}
