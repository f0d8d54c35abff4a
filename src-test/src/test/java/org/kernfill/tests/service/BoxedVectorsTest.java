package org.kernfill.tests.service;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.engine.Backend;
import org.kernfill.tests.engine.ChildJvm;

/**
 * C2 may box the vectors of a loop that it inlines, depending on what ran before. A job then allocates tens or hundreds of
 * times what it does on scalar loops, and is several times slower for the life of the JVM.
 */
class BoxedVectorsTest {
    private static final Map<String, Long> SCALAR_BYTES = Stream.of("search", "line", "dense")
            .collect(Collectors.toMap(job -> job, job -> JobsInTurn.bytes(job, Backend.SCALAR)));

    /** The order matters, because the first job fills the profiles from which shared loops are compiled. */
    @ParameterizedTest
    @ValueSource(strings = {"dense search line", "search line dense"})
    void noOrderOfJobsBoxesThem(String order) throws Exception {
        String[] jobs = order.split(" ", -1);
        String output = ChildJvm.run(JobsInTurn.class, List.of(ChildJvm.MODULE, ChildJvm.WAIT), jobs);
        for (String job : jobs) {
            Matcher bytes = Pattern.compile(job + " allocates (\\d+)").matcher(output);
            assertTrue(bytes.find(), output);
            assertTrue(Long.parseLong(bytes.group(1)) < 3 * SCALAR_BYTES.get(job), output + "against " + SCALAR_BYTES);
        }
    }
}
