package org.kernfill.bench.harness;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Finds the benchmark sets: each JMH class is one, and {@code DenseSumsBenchmark} is named {@code dense-sums}. */
final class Sets {
    private Sets() {}

    static SortedMap<String, Class<?>> all() {
        SortedMap<String, Class<?>> sets = new TreeMap<>();
        var silent = OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT);
        for (BenchmarkListEntry entry : BenchmarkList.defaultList().getAll(silent, List.of())) {
            Class<?> set = load(entry.getUserClassQName());
            sets.put(name(set), set);
        }
        return sets;
    }

    static String name(Class<?> set) {
        return set.getSimpleName()
                .replaceFirst("Benchmarks?$", "")
                .replaceAll("(?<=.)(?=[A-Z])", "-")
                .toLowerCase(Locale.ROOT);
    }

    static Class<?> load(String className) {
        try {
            return Class.forName(className, false, Sets.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("JMH lists " + className + ", which is gone; run mvn clean.", e);
        }
    }
}
