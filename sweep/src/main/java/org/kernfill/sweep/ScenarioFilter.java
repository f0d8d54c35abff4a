package org.kernfill.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.internal.replication.Labels;

/** Checks a study's scenarios, and picks those that were asked for. */
final class ScenarioFilter {
    private ScenarioFilter() {}

    static List<Scenario<?>> scenarios(Study study, Map<String, List<String>> only) {
        List<Scenario<?>> all = checked(study);
        only.forEach((label, values) -> checkKnown(all, label, values));
        List<Scenario<?>> chosen = new ArrayList<>(all);
        only.forEach((label, values) ->
                chosen.removeIf(scenario -> values.stream().noneMatch(value -> hasLabel(scenario, label, value))));
        if (chosen.isEmpty()) {
            throw new InvalidInputException("no scenario has all of " + only + " at once; ask for fewer labels");
        }
        return List.copyOf(chosen);
    }

    /** The values of each label in texts such as {@code n=50,100,model=1}. */
    static Map<String, List<String>> parse(List<String> filters) {
        Map<String, List<String>> wanted = new LinkedHashMap<>();
        String label = "";
        for (String item :
                filters.stream().flatMap(filter -> items(filter).stream()).toList()) {
            int sign = item.lastIndexOf('=');
            label = sign < 0 ? label : item.substring(0, sign).strip();
            if (label.isEmpty()) {
                throw new InvalidInputException(
                        "Sweep.withOnlyMatching has '" + item + "'; expected LABEL=VALUE, such as n=100");
            }
            wanted.computeIfAbsent(label, unused -> new ArrayList<>())
                    .add(item.substring(sign + 1).strip());
        }
        return wanted;
    }

    /** Splits at the commas outside brackets and backticks, so that N(0, 1) is one value. */
    private static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        boolean quoted = false;
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            quoted ^= letter == '`';
            depth += quoted ? 0 : letter == '(' ? 1 : letter == ')' ? -1 : 0;
            if (letter == ',' && !quoted && depth <= 0) {
                items.add(text.substring(start, i));
                start = i + 1;
            }
        }
        items.add(text.substring(start));
        return items;
    }

    private static List<Scenario<?>> checked(Study study) {
        List<Scenario<?>> all = study.scenarios();
        String name = "study '" + study.name() + "'";
        if (all.isEmpty()) {
            throw new InvalidInputException(name + " has no scenario; return at least one from Study.scenarios()");
        }
        Set<Long> keys = new HashSet<>();
        for (Scenario<?> scenario : all) {
            if (!keys.add(Labels.key(scenario.labels()))) {
                throw new InvalidInputException(name + " has two scenarios labelled [" + scenario
                        + "]; give them different labels with Scenario.withLabel");
            }
            if (!scenario.hasAnalysis() || scenario.measures().isEmpty()) {
                throw new InvalidInputException("scenario [" + scenario + "] of " + name
                        + " has nothing to report; it needs both Scenario.withAnalysis and Scenario.withMetrics");
            }
        }
        return all;
    }

    private static void checkKnown(List<Scenario<?>> all, String label, List<String> values) {
        List<String> known = all.stream()
                .map(scenario -> scenario.labels().get(label))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (known.isEmpty()) {
            List<String> labels = all.stream()
                    .flatMap(scenario -> scenario.labels().keySet().stream())
                    .distinct()
                    .toList();
            throw new InvalidInputException("no scenario has a label '" + label + "'; the labels are " + labels);
        }
        for (String value : values) {
            if (all.stream().noneMatch(scenario -> hasLabel(scenario, label, value))) {
                throw new InvalidInputException(
                        "no scenario has " + label + "=" + value + "; its values are " + String.join(", ", known));
            }
        }
    }

    private static boolean hasLabel(Scenario<?> scenario, String label, String value) {
        String own = scenario.labels().get(label);
        return own != null && Labels.matches(own, value);
    }
}
