package org.kernfill.tests.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kernfill.engine.Engine;
import org.kernfill.tests.cli.Run;

/**
 * No vector loop allocates once it is compiled. One that does has its vectors boxed, and is many times slower for the
 * life of the JVM.
 *
 * <p>The environment variable {@code KERNFILL_TEST_JDKS} names further JDKs to try, separated as in a class path.
 */
class LoopAllocationTest {
    static Stream<Path> jdks() {
        String[] further =
                System.getenv().getOrDefault("KERNFILL_TEST_JDKS", "").split(File.pathSeparator, -1);
        return Stream.concat(
                Stream.of(ChildJvm.JDK),
                Stream.of(further).filter(home -> !home.isEmpty()).map(Path::of));
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void underPlainJava(Path jdk) throws Exception {
        assertNoneBoxes(jdk, List.of(ChildJvm.MODULE));
    }

    @ParameterizedTest
    @MethodSource("jdks")
    @DisabledOnOs(OS.WINDOWS)
    void underTheLaunchersFlags(Path jdk, @TempDir Path folder) throws Exception {
        assertNoneBoxes(jdk, launcherFlags(folder));
    }

    /**
     * The first loops to be compiled are most at risk, since the Vector API's own methods have hardly run by then. So
     * are the last, once it has failed many guesses. So the children start from different loops, some alone and some in company.
     */
    private static void assertNoneBoxes(Path jdk, List<String> flags) throws IOException, InterruptedException {
        assumeTrue(Engine.whyNotSimd().isEmpty());
        List<String> firsts = List.of("pack", "multiplyCompact", "weigh", "multiply", "rowDots");
        int[] groups = {1, 3, 1, 1, 1};
        for (int child = 0; child < groups.length; child++) {
            String first = firsts.get(child);
            String output = ChildJvm.run(jdk, LoopsInTurn.class, flags, Integer.toString(groups[child]), first);
            assertTrue(
                    output.contains("boxed: []"), "in groups of " + groups[child] + " from " + first + ": " + output);
        }
    }

    /** Runs the launcher as an installation whose java prints its arguments. */
    private static List<String> launcherFlags(Path folder) throws IOException, InterruptedException {
        Files.createDirectory(folder.resolve("lib"));
        Path bin = Files.createDirectory(folder.resolve("bin"));
        Path launcher = Files.copy(Run.ROOT.resolve("kernfill"), bin.resolve("kernfill"));
        Path java = Files.writeString(bin.resolve("java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        assertTrue(java.toFile().setExecutable(true));
        ProcessBuilder shell = new ProcessBuilder("sh", launcher.toString(), "regress").redirectErrorStream(true);
        shell.environment().put("JAVA_HOME", folder.toString());
        shell.environment().remove("JAVA_OPTS");
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output.lines().takeWhile(word -> !word.equals("-cp")).toList();
    }
}
