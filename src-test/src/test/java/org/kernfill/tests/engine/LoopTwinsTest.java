package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.kernfill.tests.engine.LoopCalls.CALLS;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.ScalarLoops;
import org.kernfill.internal.engine.loop.VectorSupport;
import org.kernfill.tests.engine.LoopCalls.Buffers;

/** Each vector loop directly against its scalar twin, at awkward sizes and offsets. */
class LoopTwinsTest {
    static Set<String> names() {
        return CALLS.keySet();
    }

    @Test
    void everyLoopIsCalled() {
        Set<String> loops = Stream.of(Loops.class, GridLoops.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Method::getName)
                .filter(name -> !name.equals("lanes") && !name.equals("grids"))
                .collect(Collectors.toSet());
        assertEquals(loops, names());
    }

    @ParameterizedTest
    @MethodSource("names")
    void theVectorLoopAgreesWithItsTwinAndTouchesNothingElse(String name) {
        Loops vectors = Objects.requireNonNull(VectorSupport.loops(), VectorSupport.obstacle());
        for (int count : new int[] {8, 16, 24, 40, 136, 512}) {
            for (int from : new int[] {0, 1, 7, 13}) {
                double[] expected = new Buffers(count, from).after(CALLS.get(name), ScalarLoops.INSTANCE);
                double[] found = new Buffers(count, from).after(CALLS.get(name), vectors);
                assertFalse(Arrays.equals(expected, new Buffers(count, from).after((loops, b) -> {}, vectors)));
                for (int i = 0; i < expected.length; i++) {
                    assertEquals(
                            expected[i], found[i], 1e-13 * (1 + Math.abs(expected[i])), () -> count + " from " + from);
                }
            }
        }
    }
}
