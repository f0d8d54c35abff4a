package org.kernfill.internal.saved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.kernfill.InvalidInputException;

/** One value of a {@link Document}. Asking for the wrong type, or for an absent entry, is refused by the value's path. */
public final class Node {
    private final Object value;
    private final String path;

    Node(Object value, String path) {
        this.value = value;
        this.path = path;
    }

    /** A value that has not been written yet, at this path. */
    public static Node of(Object value, String path) {
        return new Node(value, path);
    }

    /** The plain value, to be written again. */
    public Object value() {
        return value;
    }

    /** How a document spells a constant of an enum, such as {@code complete-case}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A map of these names and values, in order, to which more can be put. */
    public static Map<String, Object> map(Object... namesAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            map.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return map;
    }

    public Node get(String name) {
        return find(name).orElseThrow(() -> new InvalidInputException("the entry '" + below(name) + "' is absent"));
    }

    public Optional<Node> find(String name) {
        return Optional.ofNullable(as(Map.class, "a map").get(name)).map(found -> new Node(found, below(name)));
    }

    /** A map's entries, in the order written. */
    public Map<String, Node> entries() {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (Object name : as(Map.class, "a map").keySet()) {
            entries.put((String) name, get((String) name));
        }
        return entries;
    }

    public List<Node> list() {
        List<Node> nodes = new ArrayList<>();
        for (Object item : as(List.class, "a list")) {
            nodes.add(new Node(item, path));
        }
        return nodes;
    }

    public boolean isText() {
        return value instanceof String;
    }

    public String text() {
        return as(String.class, "text");
    }

    /** As {@link #text()}, where it must match a pattern. */
    public String text(String pattern) {
        if (!text().matches(pattern)) {
            throw unknown(text());
        }
        return text();
    }

    public List<String> texts() {
        return list().stream().map(Node::text).toList();
    }

    public <E extends Enum<E>> E constant(Class<E> type) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> word(constant).equals(text()))
                .findFirst()
                .orElseThrow(() -> unknown(text()));
    }

    public boolean flag() {
        return as(Boolean.class, "true or false");
    }

    public long longInteger() {
        return value instanceof Integer small ? small : as(Long.class, "a whole number");
    }

    public int integer() {
        if (longInteger() != (int) longInteger()) {
            throw wrong("a 32-bit whole number");
        }
        return (int) longInteger();
    }

    public double number() {
        return as(Double.class, "a number");
    }

    /** Not a copy. */
    public double[] numbers() {
        return as(double[].class, "an array of numbers");
    }

    /** As {@link #numbers()}, where there must be this many. */
    public double[] numbers(int count) {
        if (numbers().length != count) {
            throw wrong("an array of " + count + " numbers");
        }
        return numbers();
    }

    /** Not a copy. */
    public int[] integers() {
        return as(int[].class, "an array of whole numbers");
    }

    /** The refusal of a name or a word here that a later release may have added. */
    public InvalidInputException unknown(String name) {
        return new InvalidInputException("this release does not know '" + name + "' in '" + path
                + "'; load it with the newer Kernfill that saved it");
    }

    public InvalidInputException wrong(String expected) {
        return new InvalidInputException("the entry '" + path + "' is not " + expected);
    }

    private <T> T as(Class<T> type, String expected) {
        if (!type.isInstance(value)) {
            throw wrong(expected);
        }
        return type.cast(value);
    }

    private String below(String name) {
        return path.isEmpty() ? name : path + "." + name;
    }
}
