package org.kernfill.bench.peers;

import java.util.Arrays;
import java.util.List;

/** What a peer printed: from a driver, lines of a key and its numbers. */
record Answers(List<String> lines) {
    double[] numbers(String key) {
        String line = lines.stream()
                .filter(candidate -> candidate.startsWith(key + " "))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the peer printed no " + key));
        return Arrays.stream(line.substring(key.length()).strip().split(" +"))
                .mapToDouble(word -> word.matches("NA|nan") ? Double.NaN : Double.parseDouble(word))
                .toArray();
    }

    double number(String key) {
        return numbers(key)[0];
    }

    double seconds() {
        return number("seconds");
    }
}
