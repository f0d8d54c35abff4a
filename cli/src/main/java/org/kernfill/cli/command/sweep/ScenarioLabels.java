package org.kernfill.cli.command.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.kernfill.cli.report.Frame;

/** A scenario's labels as columns, as JSON and as words. */
final class ScenarioLabels {
    /** A label counts as a number only if it prints back unchanged, so that a code such as 007 stays text. */
    private static final Pattern NUMBER = Pattern.compile("(?=.{1,16}$)-?(0|[1-9][0-9]*)(\\.[0-9]*[1-9])?");

    private ScenarioLabels() {}

    static boolean isNumber(String value) {
        return NUMBER.matcher(value).matches();
    }

    /** The names that any of the scenarios has, in order of appearance. */
    static List<String> names(List<Map<String, String>> scenarios) {
        return scenarios.stream()
                .flatMap(labels -> labels.keySet().stream())
                .distinct()
                .toList();
    }

    /** Starts a frame with a column for each name, renaming those that the columns still to come would clash with. */
    static Frame columns(List<String> names, List<Map<String, String>> scenarios, Set<String> taken) {
        Frame frame = new Frame();
        for (String name : names) {
            frame.text(
                    taken.contains(name) ? "scenario." + name : name,
                    scenarios.size(),
                    row -> scenarios.get(row).get(name));
        }
        return frame;
    }

    static Map<String, Object> json(Map<String, String> labels) {
        Map<String, Object> json = new LinkedHashMap<>();
        labels.forEach((name, value) -> json.put(name, typed(value)));
        return json;
    }

    static String words(Map<String, String> labels) {
        return labels.entrySet().stream()
                .map(label -> label.getKey() + " = " + label.getValue())
                .collect(Collectors.joining(", "));
    }

    private static Object typed(String value) {
        if (!isNumber(value)) {
            return value;
        }
        if (value.contains(".")) {
            return Double.valueOf(value);
        }
        return Long.valueOf(value);
    }
}
