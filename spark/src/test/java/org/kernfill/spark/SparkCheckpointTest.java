package org.kernfill.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.spark.SparkSweepTest.text;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.engine.Backend;
import org.kernfill.sweep.Sweep;

class SparkCheckpointTest {
    private static final String MANIFEST = "spark-checkpoint.properties";

    private static SparkSession spark;

    @TempDir
    Path directory;

    private SparkSweep sweep;
    private List<String> fresh;

    @BeforeAll
    static void startSpark() {
        spark = Sessions.plain();
    }

    @BeforeEach
    void setUp() {
        Uniform.reset();
        fresh = text(Sweep.of(new Uniform()).run());
        sweep = SparkSweep.of(new Uniform()).withBackend(Backend.SCALAR).withCheckpoint(directory.toString());
    }

    private static List<String> run(SparkSweep sweep) {
        Uniform.calls.set(0);
        return text(sweep.run(spark).result());
    }

    private static void assertRefused(String words, SparkSweep sweep) {
        String message =
                assertThrows(InvalidInputException.class, () -> run(sweep)).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void aRunThatDiedResumesFromItsFinishedShards() {
        Uniform.analysis = draw -> {
            if (Uniform.calls.get() == 11) {
                throw new NoSuchMethodError("ends the run in the second shard");
            }
            return draw;
        };
        assertThrows(SparkException.class, () -> run(sweep.withShards(2).withReplications(20)));
        Uniform.reset();
        assertEquals(fresh, run(sweep));
        assertEquals(40 - 10 + 1, Uniform.calls.get(), "all but the finished shard's ten, and its check");
        try (SparkSweepResult again = sweep.withOutcomes(true).run(spark)) {
            assertEquals(40, again.outcomes().orElseThrow().count());
        }
        assertEquals(31 + 2, Uniform.calls.get(), "only each shard's check");
    }

    @Test
    void storedFailuresAreRunAgain() {
        Uniform.analysis = draw -> {
            if (draw > 0.7) {
                throw new IllegalStateException("a fault that will be corrected");
            }
            return draw;
        };
        long failed = sweep.withShards(2).run(spark).result().failed();
        assertTrue(failed > 0);
        Uniform.reset();
        assertEquals(fresh, run(sweep));
        assertEquals(failed + 2, Uniform.calls.get());
    }

    @Test
    void anotherBackEndRunsAfreshAndKeepsTheFirstOnesShards() {
        run(sweep.withShards(2));
        assertEquals(fresh, run(sweep.withBackend(Backend.SIMD)));
        assertEquals(40, Uniform.calls.get());
        run(sweep);
        assertEquals(2, Uniform.calls.get());
    }

    @Test
    void aDamagedShardIsRunAgain() throws IOException {
        run(sweep.withShards(2));
        Path archive = directory.resolve("shard-1-lanes-1.zip");
        for (boolean keepsHadoopsChecksum : new boolean[] {true, false}) {
            byte[] whole = Files.readAllBytes(archive);
            Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
            if (!keepsHadoopsChecksum) {
                Files.delete(directory.resolve(".shard-1-lanes-1.zip.crc"));
            }
            assertEquals(fresh, run(sweep));
            assertEquals(1 + 20, Uniform.calls.get());
        }
    }

    @Test
    void refusesAnotherSweepAndStaysUsable() {
        run(sweep.withShards(2));
        assertRefused("seed '1', not '2'", sweep.withSeed(2));
        assertRefused("has 2 shards, not 3", sweep.withShards(3));
        assertRefused(
                "study 'uniform', not 'toy'",
                SparkSweep.of(new SparkSweepTest.Toy()).withCheckpoint(directory.toString()));
        Uniform.analysis = draw -> 2 * draw;
        assertRefused(directory.resolve("shard-0-lanes-1.zip") + " does not match replication", sweep);
        Uniform.reset();
        assertEquals(fresh, run(sweep));
    }

    @Test
    void refusesWhatItCannotRead() throws IOException {
        Path other = Files.writeString(directory.resolve("checkpoint.properties"), "format=1\n");
        assertRefused("no Spark sweep wrote it", sweep);
        assertRefused("no Spark sweep wrote it", sweep.withCheckpoint(other.toString()));
        Files.writeString(directory.resolve(MANIFEST), "format=2\n");
        assertRefused("has format '2'", sweep);
        Files.writeString(directory.resolve(MANIFEST), "format=1\n");
        assertRefused("no readable " + MANIFEST, sweep);
    }

    @Test
    void anotherReleasesShardIsNamedInAWarning() throws IOException {
        run(sweep.withShards(2));
        Files.delete(directory.resolve(".shard-1-lanes-1.zip.crc"));
        try (FileSystem archive = FileSystems.newFileSystem(directory.resolve("shard-1-lanes-1.zip"))) {
            Path manifest = archive.getPath("checkpoint.properties");
            Files.writeString(manifest, Files.readString(manifest).replaceAll("numerics=.*", "numerics=1"));
        }
        List<Warning> warnings = sweep.run(spark).result().codedWarnings();
        assertEquals(Warning.Code.MIXED_RUNS, warnings.get(0).code());
        assertTrue(warnings.get(0).text().startsWith("20 of 40 "), warnings::toString);
    }

    @Test
    void opensFormat1() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/spark-checkpoint-format-1"))) {
            for (Path file : files.toList()) {
                Files.copy(file, directory.resolve(file.getFileName()));
            }
        }
        assertEquals(fresh.get(0), run(sweep).get(0));
        assertTrue(Uniform.calls.get() <= 2, "the stored replications are read, not redone");
    }
}
