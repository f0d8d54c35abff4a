package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.engine.ChildJvm.MODULE;
import static org.kernfill.tests.engine.ChildJvm.WAIT;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.engine.Engine;

/** The same checks in fresh JVMs with other vector widths and with none, each saying which back end it got. */
class ChildJvmTest {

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

    /** The scalar loops are the same whatever rules the vector ones out, and {@link #withoutTheModule} checks them. */
    @ParameterizedTest
    @ValueSource(
            strings = {"-XX:TieredStopAtLevel=1", "-XX:CompilationMode=quick-only", "-XX:+NeverActAsServerClassMachine"
            })
    void withoutTheOptimisingCompiler(String option) throws Exception {
        assertScalar(option.replace("=1", ""), ChildJvm.run(Probe.class, List.of(MODULE, option)));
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
        return ChildJvm.run(Probe.class, List.of(options), Long.toString(firstSeed), Integer.toString(SEEDS));
    }
}
