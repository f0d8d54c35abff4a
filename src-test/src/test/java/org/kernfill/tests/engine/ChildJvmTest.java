package org.kernfill.tests.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.kernfill.engine.Engine;

/** The same checks in fresh JVMs with other vector widths and with none, each saying which back end it got. */
class ChildJvmTest {
    private static final String MODULE = "--add-modules=jdk.incubator.vector";

    /** Makes the child wait for each compilation, so that it gets hot however busy the machine is. */
    private static final String WAIT = "-Xbatch";

    private static final int WIDEST = Engine.standard().lanes();
    private static final int SEEDS = 23;

    @Test
    void widestVectors() throws Exception {
        assertSimd(WIDEST, probe(0, MODULE, WAIT));
    }

    @Test
    @EnabledOnOs(architectures = {"amd64", "x86_64"})
    void avx2() throws Exception {
        assertSimd(4, probe(100, MODULE, WAIT, "-XX:UseAVX=2"));
    }

    @Test
    void vectorsOf128Bits() throws Exception {
        assertSimd(2, probe(200, MODULE, WAIT, "-XX:MaxVectorSize=16"));
    }

    @Test
    void withoutTheOptimisingCompiler() throws Exception {
        assertScalar("TieredStopAtLevel", probe(300, MODULE, "-XX:TieredStopAtLevel=1"));
    }

    @Test
    void withoutTheModule() throws Exception {
        assertScalar("--add-modules jdk.incubator.vector", probe(400));
    }

    private static void assertSimd(int lanes, String output) {
        assertTrue(output.contains("ran simd with " + lanes + " lanes"), output);
        assertTrue(output.contains("forced simd has " + lanes + " lanes"), output);
    }

    /** The mend is given twice: in one log line, and in the refusal of a forced back end. */
    private static void assertScalar(String mend, String output) {
        assertTrue(output.contains("ran scalar with 1 lanes") && output.contains("forced simd was refused"), output);
        assertEquals(2, output.lines().filter(line -> line.contains(mend)).count(), output);
    }

    private static String probe(long firstSeed, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(options));
        command.addAll(List.of("-Xmx256m", "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Probe.class.getName(), Long.toString(firstSeed), Integer.toString(SEEDS)));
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
