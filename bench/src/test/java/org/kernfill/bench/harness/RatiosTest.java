package org.kernfill.bench.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kernfill.bench.PlaneBenchmark;
import org.kernfill.bench.Ratio;
import org.openjdk.jmh.annotations.Benchmark;

class RatiosTest {
    @Ratio(slow = "textbook", fast = "product", atLeast = 10)
    @Ratio(slow = "product rows=100", fast = "product rows=10", atMost = 13)
    private static final class PairedSumsBenchmark {}

    private static Timing timing(String method, int rows, double seconds) {
        return new Timing(PairedSumsBenchmark.class, method, Map.of("rows", "" + rows), seconds, 0, 0);
    }

    @Test
    void pairsEqualParametersAndJudgesBothKindsOfTarget() {
        List<Outcome> outcomes = Ratios.of(
                PairedSumsBenchmark.class,
                List.of(
                        timing("textbook", 10, 8),
                        timing("textbook", 100, 800),
                        timing("product", 10, 1),
                        timing("product", 100, 16)));
        assertEquals(
                List.of(8.0, 50.0, 16.0), outcomes.stream().map(Outcome::ratio).toList());
        assertEquals(
                List.of(false, true, false),
                outcomes.stream().map(Outcome::isMet).toList());
        assertEquals(
                "paired-sums: textbook / product (rows=10)", outcomes.get(0).label());
    }

    @Test
    void aSetInheritsItsRatios() {
        List<Timing> timings = List.of(
                planeFit(100_000, 1, 2),
                planeFit(100_000, 2, 1),
                planeFit(1_000_000, 1, 24),
                planeFit(1_000_000, 2, 16));
        List<Outcome> outcomes = Ratios.of(PlaneBenchmark.class, timings);
        assertEquals(
                List.of(12.0, 16.0, 2.0, 1.5),
                outcomes.stream().map(Outcome::ratio).toList());
        assertEquals(
                List.of(true, false, true, false),
                outcomes.stream().map(Outcome::isMet).toList());
    }

    private static Timing planeFit(int rows, int threads, double seconds) {
        return new Timing(
                PlaneBenchmark.class, "fit", Map.of("rows", "" + rows, "threads", "" + threads), seconds, 0, 0);
    }

    @Test
    void everyRatioNamesBenchmarksOfItsOwnSet() {
        for (Class<?> set : Sets.all().values()) {
            for (Ratio ratio : set.getAnnotationsByType(Ratio.class)) {
                for (String side : List.of(ratio.slow(), ratio.fast())) {
                    String name = Ratios.Side.parse(side).method();
                    assertTrue(
                            Arrays.stream(set.getMethods())
                                    .anyMatch(method -> method.getName().equals(name)
                                            && method.isAnnotationPresent(Benchmark.class)),
                            set + " has no benchmark " + name);
                }
            }
        }
    }
}
