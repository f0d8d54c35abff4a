package org.kernfill.estimator;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Formula;

/** The settings of a recipe, as one immutable value, so that no recipe needs fields or a copy constructor. */
final class Options {
    static final Option<Formula> FORMULA = new Option<>("formula");
    static final Options NONE = new Options(Map.of());

    private final Map<Option<?>, Object> values;

    private Options(Map<Option<?>, Object> values) {
        this.values = values;
    }

    static Options of(String formula) {
        return NONE.with(FORMULA, Formula.parse(required("formula", formula)));
    }

    static <T> T required(String name, @Nullable T value) {
        if (value == null) {
            throw new InvalidInputException(name + " is null; expected a value");
        }
        return value;
    }

    <T> Options with(Option<T> option, T value) {
        Map<Option<?>, Object> changed = new LinkedHashMap<>(values);
        changed.put(option, required(option.name(), value));
        return new Options(changed);
    }

    @SuppressWarnings("unchecked") // with() stores only a T under an Option<T>
    <T> Optional<T> find(Option<T> option) {
        T value = (T) values.get(option);
        return Optional.ofNullable(value != null ? value : option.fallback());
    }

    <T> T get(Option<T> option) {
        return find(option).orElseThrow();
    }

    /** Gives the name and the value of each option that is set, in that order. */
    void forEach(BiConsumer<String, Object> action) {
        values.forEach((option, value) -> action.accept(option.name(), value));
    }

    /** Lists the options that are set; the opaque ones, whose values do not print well, by name alone. */
    String describe(List<Option<?>> opaque) {
        StringJoiner text = new StringJoiner(", ", "[", "]");
        values.forEach((option, value) -> text.add(
                opaque.contains(option)
                        ? option.name() + " set"
                        : option.name() + "=" + (value instanceof double[] array ? Arrays.toString(array) : value)));
        return text.toString();
    }
}
