package org.kernfill.bench.harness;

import java.nio.file.Path;
import java.util.stream.Stream;

/** The checkout whose code is measured. */
public final class Checkout {
    private Checkout() {}

    /** Returns its folder, which {@code bench/run} names. */
    public static Path root() {
        return Path.of(System.getProperty("kernfill.root", "")).toAbsolutePath();
    }

    /** Returns its {@code kernfill} script. */
    public static Path launcher() {
        return root().resolve("kernfill");
    }

    /** Prepares a command. If that is a launcher, it takes the JDK that the benchmarks run on. */
    public static ProcessBuilder command(Object executable, Object... arguments) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(executable), Stream.of(arguments))
                .map(Object::toString)
                .toList());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }
}
