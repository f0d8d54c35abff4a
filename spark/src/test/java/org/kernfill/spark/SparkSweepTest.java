package org.kernfill.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Backend;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Outcome;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;
import org.kernfill.sweep.studies.Studies;

class SparkSweepTest {
    private static final Path EXAMPLE = Path.of("..", "examples", "DegreeStudy.java");

    @TempDir
    Path directory;

    private SparkSession spark;

    /** Has a grid, failures, a published figure and a metric without a value. */
    static class Toy implements Study {
        @Override
        public String name() {
            return "toy";
        }

        @Override
        public List<Scenario<?>> scenarios() {
            return List.of(scenario(1), scenario(2));
        }

        private static Scenario<?> scenario(double spread) {
            return Scenario.of(random -> new double[] {random.nextGaussian(0, spread), random.nextDouble()})
                    .withLabel("spread", spread)
                    .withReplications(60)
                    .withAnalysis((data, replication) -> {
                        if (data[1] > 0.9) {
                            throw new IllegalStateException("unlucky");
                        }
                        replication.record("e", "x", data);
                    })
                    .withMetrics("e", Metric.variance("x", 2).withPublished(0.5), Metric.mean("absent"));
        }
    }

    @BeforeEach
    void startSpark() {
        spark = Sessions.plain();
    }

    static List<String> text(SweepResult result) {
        return Stream.concat(result.rows().stream().map(Object::toString), result.warnings().stream())
                .toList();
    }

    private Dataset<Row> parquet(String name) {
        return spark.read().parquet(directory.resolve("out").resolve(name).toString());
    }

    private static List<List<?>> cells(Dataset<Row> rows) {
        List<List<?>> lines = new ArrayList<>();
        for (Row row : rows.collectAsList()) {
            List<Object> line = new ArrayList<>();
            for (int k = 0; k < row.size(); k++) {
                String type = row.isNullAt(k)
                        ? ""
                        : row.schema().fields()[k].dataType().typeName();
                line.add(type.equals("map") ? row.getJavaMap(k) : type.equals("array") ? row.getList(k) : row.get(k));
            }
            lines.add(line);
        }
        return lines;
    }

    private static List<List<?>> cells(SweepResult result) {
        return result.rows().stream()
                .<List<?>>map(row -> Arrays.asList(
                        row.scenario(),
                        row.estimator(),
                        row.metric(),
                        Double.isNaN(row.value()) ? null : row.value(),
                        Double.isNaN(row.mcse()) ? null : row.mcse(),
                        row.published().isPresent() ? row.published().getAsDouble() : null,
                        row.replications()))
                .toList();
    }

    private static List<?> cells(Outcome outcome) {
        Map<String, String> labels = new TreeMap<>(outcome.scenario());
        if (outcome.failure().isPresent()) {
            String failure = outcome.failure().get();
            return Arrays.asList(labels, outcome.index(), outcome.seed(), null, null, null, failure);
        }
        List<Double> values = Arrays.stream(outcome.values("e", "x")).boxed().toList();
        return Arrays.asList(labels, outcome.index(), outcome.seed(), "e", "x", values, null);
    }

    @Test
    void everyBuiltInStudyCanTravel() {
        assertFalse(Studies.all().isEmpty());
        for (Study study : Studies.all()) {
            assertEquals(study.name(), PortableStudy.of(study).study().name());
        }
    }

    @Test
    void aBuiltInStudyGivesTheLocalBitsOnTheSimdBackEnd() {
        Study study = Studies.named("cheng-chu");
        SweepResult local = Sweep.of(study).withReplications(20).withSeed(7).run();
        SparkSweepResult result = SparkSweep.of(study)
                .withReplications(20)
                .withSeed(7)
                .withShards(13)
                .run(spark);
        assertEquals(text(local), text(result.result()));
        assertEquals(cells(local), cells(result.table()));
        assertEquals(
                List.of(List.of("driver", Runtime.version().toString(), "simd", local.lanes(), local.replications())),
                cells(result.executors()));
        assertTrue(result.outcomes().isEmpty());
    }

    @Test
    void parquetHoldsTheTableTheFailuresAndEveryReplication() {
        List<List<?>> outcomes = new ArrayList<>();
        SweepResult local = Sweep.of(new Toy())
                .withOutcomes(outcome -> outcomes.add(cells(outcome)))
                .run();
        SparkSweep.of(new Toy())
                .withBackend(Backend.SCALAR)
                .withOutcomes(true)
                .withShards(3)
                .run(spark)
                .writeParquet(directory.resolve("out").toString());

        assertEquals(cells(local), cells(parquet("table")));
        assertEquals(1, parquet("table").schema().fields()[0].metadata().getLong("kernfill.format"));
        assertEquals(List.of(List.of("toy", 1L, 120L, local.failed(), local.warnings())), cells(parquet("run")));
        assertEquals("scalar", parquet("executors").first().getAs("backend"));
        List<List<?>> written = cells(parquet("outcomes"));
        assertTrue(local.failed() > 0);
        assertEquals(outcomes.size(), written.size());
        assertTrue(written.containsAll(outcomes));
    }

    @Test
    void submitRunsASourceFile() throws ReflectiveOperationException {
        // spark-submit calls main from outside the package.
        MethodHandles.publicLookup()
                .findStatic(Submit.class, "main", MethodType.methodType(void.class, String[].class));
        SweepResult local = Sweep.of(Study.fromSource(EXAMPLE))
                .withOnly("n", "100", "200")
                .withOnly("noise", "0.5")
                .withReplications(3)
                .run();
        String output = directory.resolve("out").toString();
        assertEquals(
                0,
                SubmitCommand.commandLine()
                        .execute(
                                EXAMPLE.toString(),
                                "--only=n=100,200,noise=0.5",
                                "--replications=3",
                                "--checkpoint=" + directory.resolve("checkpoint"),
                                "--output",
                                output));
        startSpark();
        assertEquals(cells(local), cells(parquet("table")));
        assertTrue(Files.exists(directory.resolve("checkpoint/spark-checkpoint.properties")));
    }

    @Test
    void submitRefusesAnExistingOutputBeforeItRuns() throws IOException {
        Path kept = Files.writeString(directory.resolve("kept.txt"), "kept");
        StringWriter errors = new StringWriter();
        int status = SubmitCommand.commandLine()
                .setErr(new PrintWriter(errors, true))
                .execute("cheng-chu", "--output", directory.toString());
        assertEquals(2, status);
        assertTrue(errors.toString().contains("exists already"), errors::toString);
        assertEquals("kept", Files.readString(kept));
    }

    @Test
    void submitRefusesACheckpointInsideTheOutput() {
        StringWriter errors = new StringWriter();
        int status = SubmitCommand.commandLine()
                .setErr(new PrintWriter(errors, true))
                .execute(
                        "cheng-chu",
                        "--output=" + directory.resolve("out"),
                        "--checkpoint=" + directory.resolve("out/kept"));
        assertEquals(2, status);
        assertTrue(errors.toString().contains("inside --output"), errors::toString);
    }

    @Test
    void badInputIsRefusedOnTheDriver() {
        Study withState = new Toy() {
            private final String name = directory.toString();

            @Override
            public String name() {
                return name;
            }
        };
        assertThrows(InvalidInputException.class, () -> SparkSweep.of(withState));
        SparkSweep sweep = SparkSweep.of(new Toy());
        assertThrows(InvalidInputException.class, () -> sweep.withReplications(0));
        assertThrows(InvalidInputException.class, () -> sweep.withShards(0));
        assertThrows(
                InvalidInputException.class, () -> sweep.withOnly("spread", "3").run(spark));
    }
}
