package org.kernfill.bench.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kernfill.bench.Ratio;

/** Pairs a set's timings as its {@link Ratio} annotations ask. */
final class Ratios {
    private Ratios() {}

    /** Returns the ratios whose two sides were both timed. */
    static List<Outcome> of(Class<?> set, List<Timing> timings) {
        List<Outcome> outcomes = new ArrayList<>();
        for (Ratio ratio : set.getAnnotationsByType(Ratio.class)) {
            Side slowSide = Side.parse(ratio.slow());
            Side fastSide = Side.parse(ratio.fast());
            for (Timing slow : slowSide.select(set, timings)) {
                for (Timing fast : fastSide.select(set, timings)) {
                    Map<String, String> free = slowSide.free(slow);
                    boolean alike = fastSide.free(fast).entrySet().stream()
                            .allMatch(entry -> entry.getValue()
                                    .equals(free.computeIfAbsent(entry.getKey(), key -> entry.getValue())));
                    if (alike) {
                        String label = Sets.name(set) + ": " + ratio.slow() + " / " + ratio.fast()
                                + (free.isEmpty() ? "" : " (" + Timing.describe(free) + ")");
                        outcomes.add(
                                new Outcome(label, slow.seconds(), fast.seconds(), ratio.atLeast(), ratio.atMost()));
                    }
                }
            }
        }
        return outcomes;
    }

    /** A method with the parameters that a ratio holds fixed. */
    record Side(String method, Map<String, String> fixed) {
        static Side parse(String text) {
            String[] words = text.strip().split(" +", -1);
            Map<String, String> fixed = new HashMap<>();
            for (int word = 1; word < words.length; word++) {
                String[] pair = words[word].split("=", 2);
                fixed.put(pair[0], pair[1]);
            }
            return new Side(words[0], fixed);
        }

        List<Timing> select(Class<?> set, List<Timing> timings) {
            return timings.stream()
                    .filter(timing -> timing.set() == set && timing.method().equals(method))
                    .filter(timing -> timing.parameters().entrySet().containsAll(fixed.entrySet()))
                    .toList();
        }

        Map<String, String> free(Timing timing) {
            Map<String, String> free = new HashMap<>(timing.parameters());
            free.keySet().removeAll(fixed.keySet());
            return free;
        }
    }
}
