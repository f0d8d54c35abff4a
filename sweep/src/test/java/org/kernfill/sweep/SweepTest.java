package org.kernfill.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.sweep.Fixtures.mixed;
import static org.kernfill.sweep.Fixtures.outcomes;
import static org.kernfill.sweep.Fixtures.study;
import static org.kernfill.sweep.Fixtures.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.sweep.internal.replication.Labels;
import org.kernfill.sweep.internal.replication.RandomStream;

class SweepTest {
    private static final Sweep MIXED = Sweep.of(mixed());

    private static List<String> lines(Sweep sweep) {
        return outcomes(sweep).stream().map(Fixtures::text).toList();
    }

    private static Sweep sweepOf(Analysis<Double> analysis) {
        return Sweep.of(study(Scenario.<Double>of(RandomGenerator::nextDouble)
                .withAnalysis(analysis)
                .withMetrics("e", Metric.mean("x"))));
    }

    @Test
    void anyThreadCountGivesTheSameBits() {
        Sweep serial = MIXED.withThreads(1);
        for (int threads : new int[] {2, 7}) {
            assertEquals(text(serial.run()), text(MIXED.withThreads(threads).run()));
            assertEquals(lines(serial), lines(MIXED.withThreads(threads)));
        }
    }

    @Test
    void anyShardingGivesTheSameBits() {
        for (int count : new int[] {2, 3, 11, 50}) {
            List<Shard> shards = new ArrayList<>();
            for (int index = count - 1; index >= 0; index--) {
                shards.add(MIXED.runShard(index, count));
            }
            assertEquals(text(MIXED.run()), text(MIXED.combine(shards)));
            assertEquals(437.0 / count, (double) shards.get(0).replications(), 3, "one for each scenario");
        }
    }

    @Test
    void shardsMustBeCompleteAndOfOneSweep() {
        Shard first = MIXED.runShard(0, 2);
        assertRefused("shard 1 is missing", () -> MIXED.combine(List.of(first)));
        assertRefused("shard 0 is missing", () -> MIXED.combine(List.of()));
        assertRefused("given twice", () -> MIXED.combine(List.of(first, first)));
        assertRefused("another sweep", () -> MIXED.withSeed(2).combine(List.of(first)));
        assertRefused("another sweep", () -> MIXED.combine(List.of(first, MIXED.runShard(1, 3))));
        assertRefused("no shard 2 of 2", () -> MIXED.runShard(2, 2));
    }

    @Test
    void aStreamDependsOnlyOnSeedLabelsAndNumber() {
        List<String> alone = lines(Sweep.of(study(mixed(5))).withReplications(20));
        assertEquals(alone, lines(MIXED.withOnly("n", "5.0")).subList(0, 20));
        assertEquals(alone, lines(MIXED.withReplications(20)).subList(20, 40));
        assertNotEquals(alone, lines(MIXED.withReplications(20).withSeed(2)).subList(20, 40));
        assertEquals(437, outcomes(MIXED).stream().map(Outcome::seed).distinct().count());
        assertEquals(Labels.key(Map.of("a", "1", "b", "2")), Labels.key(mixedOrder()));
    }

    private static Map<String, String> mixedOrder() {
        return Scenario.of(random -> 0).withLabel("b", 2).withLabel("a", 1).labels();
    }

    /** Checkpoints and reported seeds rest on these. They are from a separate implementation of the three hashes. */
    @Test
    void streamsNeverChange() {
        long seed = outcomes(MIXED).get(2).seed();
        assertEquals(-1677605535518714959L, seed);
        assertEquals(7827028614576638039L, RandomStream.of(seed).nextLong());
    }

    @Test
    void numericLabelsAreShortestDecimals() {
        assertEquals(
                List.of("200", "0.3", "0", "0.0000001", "0.30000000000000004", "200000000000000000000000"),
                List.of(200.0, 0.3, -0.0, 1e-7, 0.1 + 0.2, Double.valueOf("2e23")).stream()
                        .map(Labels::text)
                        .toList());
    }

    @Test
    void analysesShareTheirData() {
        Scenario<Double> scenario = Scenario.<Double>of(RandomGenerator::nextDouble)
                .withAnalysis((data, replication) -> replication.record("a", "x", data))
                .withAnalysis((data, replication) -> replication.record("b", "x", data))
                .withMetrics("a", Metric.mean("x"))
                .withMetrics("b", Metric.mean("x"));
        List<Summary> rows = Sweep.of(study(scenario)).run().rows();
        assertEquals(rows.get(0).value(), rows.get(1).value());
        assertEquals(0.5, rows.get(0).value(), 4 * rows.get(0).mcse());
    }

    @Test
    void failuresAreCountedAndTheirSeedReplaysThem() {
        Sweep sweep = MIXED.withOnly("n", "3").withReplications(1000);
        List<Outcome> failed =
                outcomes(sweep).stream().filter(o -> o.failure().isPresent()).toList();
        SweepResult result = sweep.run();
        assertEquals(66.8, failed.size(), 30, "1000 P(Z > 1.5)");
        assertEquals(failed.size(), result.failed());
        assertEquals(1000 - failed.size(), result.rows().get(2).replications());
        assertEquals(
                failed.stream().limit(20).map(Fixtures::text).toList(),
                result.failures().stream().map(Fixtures::text).toList());
        long seed = failed.get(0).seed();
        assertTrue(result.warnings().get(0).contains(seed + ": IllegalStateException: too large"));
        assertThrows(IllegalStateException.class, () -> mixed(3).replicate(seed, Engine.standard()));
    }

    @Test
    void runningOutOfMemoryEndsTheRun() {
        Sweep sweep = sweepOf((data, replication) -> {
            throw new OutOfMemoryError("simulated");
        });
        assertThrows(OutOfMemoryError.class, sweep::run);
    }

    @Test
    void replicationsRunSideBySideOnTheSimdBackEnd() {
        CountDownLatch both = new CountDownLatch(2);
        Sweep sweep = sweepOf((data, replication) -> {
            both.countDown();
            replication.record("e", "x", opens(both) ? 1 : 0);
        });
        SweepResult result = sweep.withThreads(2).withReplications(2).run();
        assertEquals(1, result.rows().get(0).value());
        assertEquals(Backend.SIMD, result.backend());
        assertEquals(Backend.SCALAR, sweep.withBackend(Backend.SCALAR).run().backend());
    }

    private static boolean opens(CountDownLatch latch) {
        try {
            return latch.await(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Test
    void anInterruptStopsTheRunAndItsWorkers() {
        Thread caller = Thread.currentThread();
        CountDownLatch released = new CountDownLatch(1);
        Sweep sweep = sweepOf((data, replication) -> {
            caller.interrupt();
            assertFalse(opens(new CountDownLatch(1)));
            if (Thread.currentThread().isInterrupted()) {
                released.countDown();
            }
        });
        assertThrows(CancellationException.class, sweep.withThreads(1)::run);
        assertTrue(Thread.interrupted());
        assertTrue(opens(released));
    }

    @Test
    void progressRisesToTheTotal() {
        List<Long> done = new ArrayList<>();
        MIXED.withProgress((stage, count, total) -> {
                    assertEquals(437, total);
                    done.add(count);
                })
                .run();
        assertEquals(done.stream().sorted().distinct().toList(), done);
        assertEquals(437, done.get(done.size() - 1));
    }

    @Test
    void badStudiesAndOptionsAreRefusedByName() {
        assertRefused("no scenario", () -> Sweep.of(study()).run());
        assertRefused(
                "two scenarios labelled [n=3]",
                () -> Sweep.of(study(mixed(3), mixed(3))).run());
        assertRefused(
                "withAnalysis", () -> Sweep.of(study(Scenario.of(random -> 0))).run());
        assertRefused("two metrics named 'mean'", () -> mixed(3).withMetrics("first", Metric.mean("other")));
        assertRefused("the labels are [n]", () -> MIXED.withOnly("m", "3").run());
        assertRefused(
                "its values are 3, 5, 8", () -> MIXED.withOnly("n", "3", "4").run());
        assertRefused("replications is 0", () -> MIXED.withReplications(0));
        assertRefused("threads is 0", () -> MIXED.withThreads(0));
    }

    static void assertRefused(String words, Executable call) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }
}
