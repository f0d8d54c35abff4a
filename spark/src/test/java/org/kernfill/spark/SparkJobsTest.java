package org.kernfill.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.spark.Sessions.RESULT_LIMIT;
import static org.kernfill.spark.SparkSweepTest.text;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;
import org.kernfill.sweep.Sweep;

/** Sweeps in a session that is not theirs: with Kryo, a low limit on results, and a life after the sweep. */
class SparkJobsTest {
    private static final AtomicInteger computations = new AtomicInteger();

    private static SparkSession spark;

    record Grid(int points) implements Study, Serializable {
        @Override
        public String name() {
            return "grid";
        }

        @Override
        public List<Scenario<?>> scenarios() {
            return List.of(Scenario.of(random -> random.doubles(points).toArray())
                    .withReplications(100)
                    .withAnalysis((data, replication) -> replication.record("e", "x", data))
                    .withMetrics("e", Metric.variance("x", points)));
        }
    }

    @BeforeAll
    static void startSpark() {
        spark = Sessions.strict();
        assertTrue(spark.sparkContext().env().serializer().getClass().getName().contains("Kryo"));
    }

    @BeforeEach
    void resetStudy() {
        Uniform.reset();
    }

    private static int persisted() {
        return spark.sparkContext().getPersistentRDDs().size();
    }

    @Test
    void kryoCarriesTheResultAndTheOutcomes() {
        Study study = new SparkSweepTest.Toy();
        try (SparkSweepResult result = SparkSweep.of(study)
                .withReplications(400)
                .withShards(2)
                .withOutcomes(true)
                .run(spark)) {
            assertEquals(text(Sweep.of(study).withReplications(400).run()), text(result.result()));
            assertEquals(800, result.outcomes().orElseThrow().count());
        }
    }

    @ParameterizedTest
    @CsvSource({"60, 8", "300, 2"})
    void shardsMayPassTheLimitOnResultsTogetherOrAlone(int points, int shards) {
        Sweep local = Sweep.of(new Grid(points));
        int size = Bytes.of(local.runShard(0, shards)).length;
        assertTrue(
                shards == 2 ? size > RESULT_LIMIT : size < RESULT_LIMIT / 2 && size * shards > RESULT_LIMIT, "" + size);
        assertEquals(
                text(local.run()),
                text(SparkSweep.of(new Grid(points))
                        .withShards(shards)
                        .run(spark)
                        .result()));
        assertEquals(0, persisted());
    }

    @Test
    void slicesOfTwoComputationsAreNotJoined() {
        // The first computation gives the size, and the second the first slice. From the third on the bytes differ.
        JavaRDD<byte[]> changing = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(List.of(0), 1)
                .map(unused -> filled(computations.incrementAndGet() <= 2 ? 1 : 2));
        assertArrayEquals(filled(2), new BoundedFetch(changing).all().toList().get(0));
    }

    private static byte[] filled(int value) {
        byte[] bytes = new byte[RESULT_LIMIT];
        Arrays.fill(bytes, (byte) value);
        return bytes;
    }

    @Test
    void closingTheResultReleasesTheOutcomes() {
        SparkSweepResult result =
                SparkSweep.of(new Uniform()).withShards(2).withOutcomes(true).run(spark);
        assertEquals(40, result.outcomes().orElseThrow().count());
        assertEquals(40, Uniform.calls.get(), "the outcomes are kept, not computed again");
        assertEquals(1, persisted());
        result.close();
        assertEquals(0, persisted());
        assertThrows(IllegalStateException.class, result::outcomes);
        assertEquals(1, result.table().count());
    }

    @Test
    void anInterruptStopsTheTasksAndLeavesTheSessionAsItWas() throws InterruptedException {
        Thread caller = Thread.currentThread();
        CountDownLatch stopped = new CountDownLatch(1);
        Uniform.analysis = draw -> {
            caller.interrupt();
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                stopped.countDown();
                Thread.currentThread().interrupt();
            }
            return draw;
        };
        SparkSweep sweep = SparkSweep.of(new Uniform()).withShards(1).withOutcomes(true);
        assertThrows(CancellationException.class, () -> sweep.run(spark));
        assertTrue(Thread.interrupted());
        assertTrue(stopped.await(1, TimeUnit.MINUTES));
        assertEquals(0, persisted());
        assertTrue(spark.sparkContext().getJobTags().isEmpty());
        assertNull(spark.sparkContext().getLocalProperty("spark.job.interruptOnCancel"));
    }
}
