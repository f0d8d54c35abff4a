package org.kernfill.internal.engine.loop;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The verdict on JVMs that are not at hand, from their options. */
class VectorSupportTest {
    private final Map<String, String> options = new HashMap<>(Map.of(
            "TieredCompilation", "true",
            "TieredStopAtLevel", "4",
            "UseCompiler", "true",
            "UseFMA", "true",
            "MaxVectorSize", "32"));

    @Test
    void graalHasVectorsFromJdk25() {
        options.put("UseJVMCICompiler", "true");
        assertTrue(String.valueOf(problemOn(24)).contains("Graal"));
        assertNull(problemOn(25));
    }

    @Test
    void c2HasVectorsWhetherGraalsOptionIsHiddenOrOff() {
        assertNull(problemOn(17));
        options.put("UseJVMCICompiler", "false");
        assertNull(problemOn(17));
    }

    @Test
    void aJvmWithoutHotSpotsOptionsHasNone() {
        options.clear();
        assertTrue(String.valueOf(problemOn(25)).contains("no HotSpot"));
    }

    private @Nullable String problemOn(int jdk) {
        return VectorSupport.compilerProblem(this::option, jdk);
    }

    private String option(String name) {
        String value = options.get(name);
        if (value == null) {
            throw new IllegalArgumentException(name + " does not exist");
        }
        return value;
    }
}
