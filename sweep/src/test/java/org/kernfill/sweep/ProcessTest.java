package org.kernfill.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.sweep.Fixtures.text;
import static org.kernfill.sweep.SweepTest.assertRefused;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.engine.Backend;

/** What only another process can show: kills, locks, failed writes and a small heap. */
class ProcessTest {
    static final Sweep SWEEP = Sweep.of(Fixtures.study(Fixtures.mixed(3), Fixtures.mixed(4)))
            .withBackend(Backend.SCALAR)
            .withThreads(2);

    private final List<Process> children = new ArrayList<>();

    @TempDir
    Path directory;

    @AfterEach
    void endChildren() throws InterruptedException {
        for (Process child : children) {
            child.destroyForcibly().waitFor();
        }
    }

    private Process start(String mode, int replications, String... wrapper) throws IOException {
        List<String> command = new ArrayList<>(List.of(wrapper));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx16m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ChildSweep.class.getName()));
        command.addAll(List.of(mode, directory.toString(), Integer.toString(replications)));
        Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
        children.add(child);
        return child;
    }

    private static String output(Process child) throws IOException {
        return new String(child.getInputStream().readAllBytes(), UTF_8);
    }

    private static void awaitUnderWay(Process child) {
        assertTrue(child.inputReader(UTF_8).lines().anyMatch(ChildSweep.UNDER_WAY::equals));
    }

    private void assertResumesFromPartway(int replications) {
        Sweep sweep = SWEEP.withReplications(replications);
        AtomicLong left = new AtomicLong();
        SweepResult resumed = sweep.withCheckpoint(directory)
                .withProgress((stage, done, total) -> left.set(total))
                .run();
        assertEquals(text(sweep.run()), text(resumed));
        assertTrue(left.get() > 0 && left.get() < resumed.replications(), left + " replications were left");
    }

    @Test
    void aSweepKilledAgainAndAgainResumesToTheUninterruptedResult() throws Exception {
        for (int kill = 0; kill < 3; kill++) {
            Process child = start("hang", 5000);
            awaitUnderWay(child);
            assertRefused("in use by a running sweep", SWEEP.withCheckpoint(directory)::run);
            assertTrue(child.isAlive());
            child.destroyForcibly().waitFor();
        }
        assertResumesFromPartway(5000);
    }

    @Test
    void aRefusalInThisJvmDoesNotLetAnotherProcessIn() {
        Sweep sweep = SWEEP.withCheckpoint(directory).withReplications(1).withOnly("n", "3");
        AtomicReference<String> said = new AtomicReference<>("");
        sweep.withOutcomes(outcome -> {
                    assertRefused("in use by a running sweep", sweep::run);
                    try {
                        said.set(output(start("finish", 1)));
                    } catch (IOException e) {
                        throw new AssertionError(e);
                    }
                })
                .run();
        assertTrue(said.get().contains("in use by a running sweep"), said::get);
    }

    /** A limit on file size fails a write partway, as a full disk does. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFailedWriteSaysSoAndResumes() throws IOException {
        String said = output(start("finish", 2000, "sh", "-c", "ulimit -f 40 && exec \"$@\"", "sh"));
        assertTrue(said.contains("what it holds is safe"), said);
        assertResumesFromPartway(2000);
    }

    /** Kept as objects, these outcomes would fill the child's heap several times over. */
    @Test
    void memoryDoesNotGrowWithTheReplications() throws IOException {
        assertEquals("200000 replications", output(start("finish", 100_000)).strip());
        assertEquals("200000 replications", output(start("finish", 100_000)).strip(), "read back");
    }
}
