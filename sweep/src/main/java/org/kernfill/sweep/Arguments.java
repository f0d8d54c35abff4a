package org.kernfill.sweep;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;

/** Refuses null arguments by name. */
final class Arguments {
    private Arguments() {}

    static <T> T required(String name, @Nullable T value) {
        if (value == null) {
            throw new InvalidInputException(name + " is null; expected a value");
        }
        return value;
    }

    /** A copy of the values, once neither the array nor any of them is null. */
    static <T> List<T> allRequired(String name, T[] values) {
        required(name, values);
        for (int i = 0; i < values.length; i++) {
            required(name + "[" + i + "]", values[i]);
        }
        return List.of(values);
    }
}
