package org.kernfill.bench.peers;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.bench.Workload;
import org.kernfill.bench.harness.Checkout;
import org.kernfill.bench.harness.Outcome;
import org.kernfill.data.Table;
import org.kernfill.io.TableReader;

/**
 * What a comparison works with: the data files that both sides read, the clocks, and the place for its results.
 *
 * @param root the checkout
 * @param data where to look for a data file before generating it
 * @param program what runs the peer, or the folder of a peer that is a library
 */
record Arena(Path root, Path data, Path scratch, String program, List<Finding> findings) {
    static final int COLD_RUNS = 3;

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

    /** Reports a ratio that must stay small, between jobs whose answers cannot be compared. */
    void reportAtMost(String label, double slowSeconds, double fastSeconds, double atMost) {
        findings.add(new Finding(new Outcome(label, slowSeconds, fastSeconds, 0, atMost), ""));
    }

    Path file(Workload workload, int rows) throws IOException {
        String name = workload + "-" + rows + ".csv";
        if (Files.exists(data.resolve(name))) {
            return data.resolve(name);
        }
        Path file = scratch.resolve(name);
        return Files.exists(file) ? file : workload.generate(rows).writeCsv(file);
    }

    /** A real data set, which only the user can supply. */
    Path supplied(String name) throws NoSuchFileException {
        if (!Files.exists(data.resolve(name))) {
            throw new NoSuchFileException(name);
        }
        return data.resolve(name);
    }

    /** Writes columns one after another as doubles in this machine's byte order, for a driver in C. */
    Path binary(double[][]... groups) throws IOException {
        Path file = scratch.resolve("columns.bin");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (double[] column : Arrays.stream(groups).flatMap(Arrays::stream).toList()) {
                ByteBuffer bytes = ByteBuffer.allocate(column.length * Double.BYTES);
                bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(column);
                out.write(bytes.array());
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
        return timed(1, executable, arguments).value();
    }

    /** The median time of a whole command, after one run that may build it or fill the file cache. */
    double cold(int runs, Object executable, Object... arguments) throws IOException, InterruptedException {
        run(executable, arguments);
        return timed(runs, executable, arguments).seconds();
    }

    /** The median time of a whole command, and what it printed. */
    Timed<Answers> timed(int runs, Object executable, Object... arguments) throws IOException, InterruptedException {
        Path output = scratch.resolve("output.txt");
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            execute(command(executable, arguments).redirectOutput(output.toFile()));
            seconds[run] = (System.nanoTime() - start) * 1e-9;
        }
        Arrays.sort(seconds);
        return new Timed<>(seconds[runs / 2], new Answers(Files.readAllLines(output)));
    }

    Path launcher() {
        return Checkout.launcher();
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
        return Checkout.command(executable, arguments)
                .directory(root.resolve("bench/peers").toFile());
    }

    private void execute(ProcessBuilder builder) throws IOException, InterruptedException {
        Path errors = scratch.resolve("errors.txt");
        if (builder.redirectError(errors.toFile()).start().waitFor() != 0) {
            throw new IllegalStateException(
                    builder.command() + " failed: " + Files.readString(errors).strip());
        }
    }
}
