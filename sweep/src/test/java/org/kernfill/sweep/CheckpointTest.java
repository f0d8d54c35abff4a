package org.kernfill.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.sweep.Fixtures.mixed;
import static org.kernfill.sweep.Fixtures.outcomes;
import static org.kernfill.sweep.Fixtures.study;
import static org.kernfill.sweep.Fixtures.text;
import static org.kernfill.sweep.SweepTest.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.Warning;
import org.kernfill.engine.Backend;

class CheckpointTest {
    private static final Sweep MIXED = Sweep.of(mixed());

    @TempDir
    Path directory;

    private Path onlyLog() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(".bin"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private Sweep counting(AtomicInteger calls, double offset, int points) {
        Scenario<Double> scenario = Scenario.<Double>of(RandomGenerator::nextDouble)
                .withAnalysis((data, replication) -> {
                    calls.incrementAndGet();
                    double[] values = new double[points];
                    Arrays.fill(values, data + offset);
                    replication.record("e", "x", values);
                })
                .withMetrics("e", Metric.mean("x"));
        return Sweep.of(study(scenario)).withCheckpoint(directory);
    }

    @Test
    void extendsShrinksAndGainsScenarios() {
        Sweep kept = MIXED.withCheckpoint(directory);
        kept.withOnly("n", "5").withReplications(40).run();
        for (int count : new int[] {90, 700, 333, 1, 701}) {
            assertEquals(
                    text(MIXED.withReplications(count).run()),
                    text(kept.withReplications(count).run()));
        }
        assertEquals(
                outcomes(MIXED.withReplications(750)).stream()
                        .map(Fixtures::text)
                        .toList(),
                outcomes(kept.withReplications(750)).stream()
                        .map(Fixtures::text)
                        .toList());
    }

    @Test
    void redoesOnlyTheOneReplicationThatItChecks() {
        // A narrow log, and one whose frames are too long to be read on trust.
        for (int points : new int[] {1, 200_000}) {
            AtomicInteger calls = new AtomicInteger();
            Sweep sweep = counting(calls, 0, points).withCheckpoint(directory.resolve("points-" + points));
            sweep.withReplications(4).run();
            calls.set(0);
            sweep.withReplications(7).run();
            assertEquals(3 + 1, calls.get());
        }
    }

    @Test
    void survivesALogCutOrDamagedAtAnyByte() throws IOException {
        Sweep sweep = Sweep.of(study(mixed(3))).withReplications(3).withThreads(1);
        List<String> expected = text(sweep.run());
        Sweep kept = sweep.withCheckpoint(directory);
        kept.run();
        Path log = onlyLog();
        byte[] whole = Files.readAllBytes(log);
        for (int at = 0; at < whole.length; at++) {
            byte[] flipped = whole.clone();
            flipped[at] ^= 0x55;
            byte[] zeroed = Arrays.copyOf(Arrays.copyOf(whole, at), whole.length);
            for (byte[] broken : List.of(Arrays.copyOf(whole, at), flipped, zeroed)) {
                Files.write(log, broken);
                assertEquals(expected, text(kept.run()));
                assertTrue(Arrays.equals(whole, Files.readAllBytes(log)), "the log is whole again");
            }
        }
    }

    @Test
    void opensWhatTheFirstReleaseWrote() throws IOException {
        for (String file : List.of("checkpoint.properties", "scenario-e3b0c44298fc1c14.bin")) {
            Files.copy(Path.of("src/test/resources/checkpoint-format-1", file), directory.resolve(file));
        }
        AtomicInteger calls = new AtomicInteger();
        Sweep resumed = counting(calls, 0, 1).withBackend(Backend.SCALAR).withReplications(5);
        SweepResult result = resumed.run();
        assertEquals(0.3023574223373229, result.rows().get(0).value());
        assertEquals(Warning.Code.MIXED_RUNS, result.codedWarnings().get(0).code());
        assertEquals(0, calls.get(), "that release rounded differently, so nothing is run again to compare");
    }

    @Test
    void warnsOfAnotherReleasesReplicationsOnEveryLaterRun() throws IOException {
        AtomicInteger calls = new AtomicInteger();
        assertEquals(List.of(), counting(calls, 0, 1).withReplications(5).run().warnings());
        Path manifest = directory.resolve("checkpoint.properties");
        // A manifest without the key counts as the first numerics.
        Files.writeString(manifest, Files.readString(manifest).replaceAll("numerics=.*", ""));
        Sweep extended = counting(calls, 0, 1).withReplications(8);
        for (String count : List.of("5 of 8 ", "8 of 8 ")) {
            List<Warning> warnings = extended.run().codedWarnings();
            assertEquals(
                    List.of(Warning.Code.MIXED_RUNS),
                    warnings.stream().map(Warning::code).toList());
            assertTrue(warnings.get(0).text().startsWith(count), warnings::toString);
        }
    }

    @Test
    void keepsTheReplicationsOfAReleaseThatRoundedDifferently() throws IOException {
        double stored = counting(new AtomicInteger(), 1e-13, 1)
                .withReplications(5)
                .run()
                .rows()
                .get(0)
                .value();
        Path manifest = directory.resolve("checkpoint.properties");
        Files.writeString(manifest, Files.readString(manifest).replaceAll("numerics=.*", "numerics=0"));
        assertEquals(
                stored,
                counting(new AtomicInteger(), 0, 1)
                        .withReplications(5)
                        .run()
                        .rows()
                        .get(0)
                        .value());
    }

    @Test
    void survivesAHalfWrittenManifest() throws IOException {
        Files.writeString(directory.resolve("checkpoint.properties.part"), "format=1\nstu");
        assertEquals(text(MIXED.run()), text(MIXED.withCheckpoint(directory).run()));
    }

    @Test
    void refusesAnotherSweepAndStaysUsable() {
        Sweep kept = MIXED.withCheckpoint(directory);
        List<String> expected = text(kept.run());
        Sweep other = Sweep.of(new Fixtures.Listed("other", mixed().scenarios()));
        assertRefused("study 'test', not 'other'", other.withCheckpoint(directory)::run);
        assertRefused("seed '1', not '2'", kept.withSeed(2)::run);
        assertRefused("back end simd", kept.withBackend(Backend.SCALAR)::run);
        assertRefused("shard '0 of 1', not '0 of 2'", () -> kept.runShard(0, 2));
        assertEquals(expected, text(kept.run()));
    }

    @Test
    void refusesAStudyThatNowComputesSomethingElse() {
        counting(new AtomicInteger(), 0, 1).run();
        assertRefused("does not match replication 0", counting(new AtomicInteger(), 1e-15, 1)::run);
    }

    @Test
    void refusesWhatItCannotRead() throws IOException {
        Sweep kept = MIXED.withCheckpoint(directory);
        kept.run();
        Path manifest = directory.resolve("checkpoint.properties");
        assertRefused("is a file", MIXED.withCheckpoint(manifest)::run);
        Files.writeString(manifest, "format=2\n");
        assertRefused("has format 2", kept::run);
        Files.writeString(manifest, "format=1\n");
        assertRefused("no readable checkpoint.properties", kept::run);
        Files.delete(manifest);
        assertRefused("no readable checkpoint.properties", kept::run);
    }

    @Test
    void shardsResumeToo() {
        for (int count : new int[] {50, 120}) {
            Sweep sweep = MIXED.withReplications(count).withOnly("n", "3", "5");
            List<Shard> shards = Stream.of(0, 1, 2)
                    .map(index -> sweep.withCheckpoint(directory.resolve("shard-" + index))
                            .runShard(index, 3))
                    .toList();
            assertEquals(text(sweep.run()), text(sweep.combine(shards)));
        }
    }
}
