package org.kernfill.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.sweep.Fixtures.outcomes;
import static org.kernfill.sweep.Fixtures.text;
import static org.kernfill.sweep.SweepTest.assertRefused;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A resumed sweep runs the failures in its checkpoint again. */
class StoredFailuresTest {
    private static final String LOG = "scenario-e3b0c44298fc1c14.bin";

    private final AtomicInteger calls = new AtomicInteger();

    @TempDir
    Path directory;

    /** The mean of a uniform draw, by a study that throws on some draws. */
    private Sweep failing(DoublePredicate fails) {
        Scenario<Double> scenario = Scenario.<Double>of(RandomGenerator::nextDouble)
                .withAnalysis((draw, replication) -> {
                    calls.incrementAndGet();
                    if (fails.test(draw)) {
                        throw new UncheckedIOException(new IOException("the disk is away"));
                    }
                    replication.record("e", "x", draw);
                })
                .withMetrics("e", Metric.mean("x"));
        return Sweep.of(Fixtures.study(scenario));
    }

    private Sweep corrected() {
        return failing(draw -> false);
    }

    private SweepResult resume(Sweep sweep) {
        calls.set(0);
        return sweep.withCheckpoint(directory).run();
    }

    private void stopAfter(int retries, Sweep sweep) {
        assertThrows(
                CancellationException.class,
                () -> resume(sweep.withProgress((stage, done, total) -> {
                    if (done == retries) {
                        throw new CancellationException();
                    }
                })));
    }

    @Test
    void aCorrectedStudyGetsTheTableOfAFreshRun() {
        long failed = resume(failing(draw -> draw > 0.9)).failed();
        assertTrue(failed > 50);
        List<String> fresh = text(corrected().run());
        assertEquals(fresh, text(resume(corrected())));
        assertEquals(failed + 1, calls.get(), "the failures, and the one that is checked");
        assertEquals(fresh, text(resume(corrected())));
        assertEquals(1, calls.get(), "the new results were stored");
        assertEquals(
                outcomes(corrected()).stream().map(Fixtures::text).toList(),
                outcomes(corrected().withCheckpoint(directory)).stream()
                        .map(Fixtures::text)
                        .toList());
    }

    @Test
    void aPassingErrorInTheFirstReplicationCostsOnlyThatOne() {
        Sweep once = failing(draw -> calls.get() == 1).withThreads(1);
        assertEquals(0, resume(once).failures().get(0).index());
        assertEquals(text(corrected().run()), text(resume(corrected())));
        assertEquals(2, calls.get());
    }

    @Test
    void aPassingErrorInTheCheckDoesNotRefuseTheCheckpoint() {
        List<String> stored = text(resume(corrected()));
        assertEquals(stored, text(resume(failing(draw -> calls.get() == 1))));
        assertRefused("now fails with UncheckedIOException", () -> resume(failing(draw -> true)));
        assertEquals(stored, text(resume(corrected())));
    }

    @Test
    void failuresThatRecurLeaveTheLogAsItIs() throws IOException {
        Sweep sweep = failing(draw -> draw > 0.9);
        SweepResult first = resume(sweep);
        byte[] log = Files.readAllBytes(directory.resolve(LOG));
        assertEquals(text(first), text(resume(sweep)));
        assertEquals(first.failed() + 1, calls.get());
        assertArrayEquals(log, Files.readAllBytes(directory.resolve(LOG)));
    }

    @Test
    void aShorterRunKeepsTheLaterReplications() {
        resume(failing(draw -> draw > 0.5));
        resume(corrected().withReplications(333));
        long later = outcomes(failing(draw -> draw > 0.5)).stream()
                .filter(outcome -> outcome.index() >= 333 && outcome.failure().isPresent())
                .count();
        assertEquals(text(corrected().run()), text(resume(corrected())));
        assertEquals(later + 1, calls.get());
    }

    @Test
    void shardsRunTheirFailuresAgain() {
        List<Shard> shards = Stream.of(0, 1, 2)
                .map(index -> {
                    Path own = directory.resolve("shard-" + index);
                    failing(draw -> draw > 0.5).withCheckpoint(own).runShard(index, 3);
                    return corrected().withCheckpoint(own).runShard(index, 3);
                })
                .toList();
        assertEquals(text(corrected().run()), text(corrected().combine(shards)));
    }

    @Test
    void aRunThatIsStoppedKeepsTheFailuresThatItHasRedone() {
        long failed = resume(failing(draw -> draw > 0.9)).failed();
        // Workers of the stopped run may still be busy, so its study has a counter of its own.
        stopAfter(30, new StoredFailuresTest().corrected());
        assertEquals(text(corrected().run()), text(resume(corrected())));
        assertEquals(failed - 30 + 1, calls.get());
    }

    @Test
    void survivesADraftCutAtAnyByte() throws IOException {
        Sweep sweep = corrected().withReplications(6);
        List<String> fresh = text(sweep.run());
        assertTrue(resume(failing(draw -> draw > 0.3).withReplications(6)).failed() >= 2);
        stopAfter(2, sweep);
        Path draft = directory.resolve(LOG + ".part");
        byte[] logBytes = Files.readAllBytes(directory.resolve(LOG));
        byte[] draftBytes = Files.readAllBytes(draft);
        for (int length = 0; length <= draftBytes.length; length++) {
            Files.write(directory.resolve(LOG), logBytes);
            Files.write(draft, Arrays.copyOf(draftBytes, length));
            assertEquals(fresh, text(resume(sweep)));
            assertFalse(Files.exists(draft));
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theFolderIsSyncedAfterEachRename(@TempDir Path scratch) throws IOException {
        Path events = scratch.resolve("events.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            resume(failing(draw -> draw > 0.9));
            resume(corrected());
            recording.dump(events);
        }
        List<String> synced = RecordingFile.readAllEvents(events).stream()
                .map(event ->
                        directory.relativize(Path.of(event.getString("path"))).toString())
                .map(name -> name.replaceFirst("^\\.kernfill-.*", "the manifest's draft"))
                .toList();
        assertEquals(List.of("the manifest's draft", "", LOG + ".part", ""), synced);
    }
}
