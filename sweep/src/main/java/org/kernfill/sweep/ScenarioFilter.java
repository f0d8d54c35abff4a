package org.kernfill.sweep;

import java.util.ArrayList;
import java.util.HashSet;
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

    private static List<Scenario<?>> checked(Study study) {
        List<Scenario<?>> all = study.scenarios();
        String name = "study '" + study.name() + "'";
        if (all.isEmpty()) {
            throw new InvalidInputException(name + " has no scenario; return at least one from scenarios()");
        }
        Set<Long> keys = new HashSet<>();
        for (Scenario<?> scenario : all) {
            if (!keys.add(Labels.key(scenario.labels()))) {
                throw new InvalidInputException(
                        name + " has two scenarios labelled [" + scenario + "]; tell them apart with withLabel");
            }
            if (!scenario.hasAnalysis() || scenario.measures().isEmpty()) {
                throw new InvalidInputException("scenario [" + scenario + "] of " + name
                        + " has nothing to report; it needs both withAnalysis and withMetrics");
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
