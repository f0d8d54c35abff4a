package org.kernfill.bench.harness;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One JMH result.
 *
 * @param seconds the mean time of one operation
 * @param error the half-width of JMH's 99.9% interval as a share of the mean; NaN with under three iterations
 * @param bytes allocated by one operation
 */
record Timing(Class<?> set, String method, Map<String, String> parameters, double seconds, double error, double bytes) {
    String label() {
        return (method + " " + describe(parameters)).strip();
    }

    static String describe(Map<String, String> parameters) {
        return new TreeMap<>(parameters)
                .entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + entry.getValue())
                        .collect(Collectors.joining(" "));
    }
}
