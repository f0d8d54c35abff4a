package org.kernfill.tests.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a class of the tests in a fresh JVM. */
public final class ChildJvm {
    public static final String MODULE = "--add-modules=jdk.incubator.vector";

    /** Makes the child wait for each compilation, so that it gets hot however busy the machine is. */
    public static final String WAIT = "-Xbatch";

    /** The JDK that runs the tests. */
    public static final Path JDK = Path.of(System.getProperty("java.home"));

    private ChildJvm() {}

    /** Asserts success, and returns all that the child printed. */
    public static String run(Class<?> main, List<String> options, String... arguments)
            throws IOException, InterruptedException {
        return run(JDK, main, options, arguments);
    }

    /** The same on another JDK. */
    public static String run(Path jdk, Class<?> main, List<String> options, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(jdk.resolve("bin/java").toString());
        command.addAll(options);
        command.addAll(
                List.of("-Xmx256m", "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
        try {
            String output = new String(child.getInputStream().readAllBytes(), UTF_8);
            assertEquals(0, child.waitFor(), output);
            return output;
        } finally {
            child.destroyForcibly();
        }
    }
}
