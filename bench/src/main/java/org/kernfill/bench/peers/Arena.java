package org.kernfill.bench.peers;

import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.bench.Workload;
import org.kernfill.bench.harness.Outcome;
import org.kernfill.data.Table;
import org.kernfill.io.TableReader;

/**
 * What a comparison works with: the data files that both sides read, the clocks, and the place for its results.
 *
 * @param root the checkout
 * @param data where to look for a data file before generating it
 * @param program what runs the peer
 */
record Arena(Path root, Path data, Path scratch, String program, List<Finding> findings) {
    private static final double WARM_SECONDS = 8;
    private static final int FEWEST_RUNS = 3;

    /** A ratio, and what was checked before it was believed. */
    record Finding(Outcome outcome, String check) {}

    /** The median time of the later runs, and the last one's result. */
    record Timed<T>(double seconds, T value) {}

    void report(String label, double peerSeconds, double ownSeconds, double atLeast, String check) {
        findings.add(
                new Finding(new Outcome(label, peerSeconds, ownSeconds, atLeast, Double.POSITIVE_INFINITY), check));
    }

    Path file(Workload workload, int rows) throws IOException {
        String name = workload + "-" + rows + ".csv";
        if (Files.exists(data.resolve(name))) {
            return data.resolve(name);
        }
        Path file = scratch.resolve(name);
        if (!Files.exists(file)) {
            try (Writer out = Files.newBufferedWriter(file)) {
                workload.generate(rows).writeCsv(out);
            }
        }
        return file;
    }

    static Table read(Path file) {
        return TableReader.standard().read(file).table();
    }

    /** Runs the peer's program in the folder of the drivers. */
    Answers peer(Object... arguments) throws IOException, InterruptedException {
        return run(program, arguments);
    }

    Answers run(Object executable, Object... arguments) throws IOException, InterruptedException {
        Path output = scratch.resolve("output.txt");
        execute(command(executable, arguments).redirectOutput(output.toFile()));
        return new Answers(Files.readAllLines(output));
    }

    /** The median time of a whole command, after one run that may build it or fill the file cache. */
    double cold(int runs, Object executable, Object... arguments) throws IOException, InterruptedException {
        double[] seconds = new double[runs];
        execute(command(executable, arguments).redirectOutput(Redirect.DISCARD));
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            execute(command(executable, arguments).redirectOutput(Redirect.DISCARD));
            seconds[run] = (System.nanoTime() - start) * 1e-9;
        }
        Arrays.sort(seconds);
        return seconds[runs / 2];
    }

    Path launcher() {
        return root.resolve("kernfill");
    }

    /** Repeats a job until the JVM is warm. */
    static <T> Timed<T> warm(Supplier<T> job) {
        List<Double> seconds = new ArrayList<>();
        double total = 0;
        T value;
        do {
            long start = System.nanoTime();
            value = job.get();
            seconds.add((System.nanoTime() - start) * 1e-9);
            total += seconds.get(seconds.size() - 1);
        } while (total < WARM_SECONDS || seconds.size() < FEWEST_RUNS);
        List<Double> later = seconds.stream().skip(seconds.size() / 2).sorted().toList();
        return new Timed<>(later.get(later.size() / 2), value);
    }

    private ProcessBuilder command(Object executable, Object... arguments) {
        List<String> words = new ArrayList<>(List.of(executable.toString()));
        Arrays.stream(arguments).map(Object::toString).forEach(words::add);
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(root.resolve("bench/peers").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    private void execute(ProcessBuilder builder) throws IOException, InterruptedException {
        Path errors = scratch.resolve("errors.txt");
        if (builder.redirectError(errors.toFile()).start().waitFor() != 0) {
            throw new IllegalStateException(
                    builder.command() + " failed: " + Files.readString(errors).strip());
        }
    }
}
