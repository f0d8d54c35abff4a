package org.kernfill.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.data.Table;
import org.kernfill.io.TableReader;
import org.kernfill.sweep.Study;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.studies.Studies;

class SweepCommandTest {
    private static final String SOURCE = """
            import java.util.List;
            import org.kernfill.sweep.*;
            class Coin implements Study {
                public String name() { return "coin"; }
                public List<Scenario<?>> scenarios() {
                    Scenario<Double> plain = Scenario.of(random -> random.nextDouble())
                            .withAnalysis((u, replication) -> {
                                if (u > 0.95) throw new IllegalStateException("on its edge, \\"nearly\\"");
                                replication.record("toss", "u", u, -u);
                            })
                            .withMetrics("toss", Metric.mse("u", 0).withPublished(0.3));
                    return List.of(
                            plain.withLabel("shift", -0.5).withLabel("value", "007"),
                            plain.withLabel("shift", 2).withReplications(1500));
                }
            }
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeStudy() throws IOException {
        Files.writeString(folder.resolve("Coin.java"), SOURCE);
    }

    private Run sweep(String... arguments) {
        List<String> all = new ArrayList<>(List.of("sweep"));
        all.addAll(List.of(arguments));
        return Run.in(folder, "", all.toArray(String[]::new));
    }

    @Test
    void jsonIsTheLibrarysResult() {
        JsonNode json = sweep("cheng-chu", "--replications", "8", "--seed", "5", "--format", "json")
                .json();
        List<Summary> rows = Sweep.of(Studies.named("cheng-chu"))
                .withReplications(8)
                .withSeed(5)
                .run()
                .rows();
        assertEquals(rows.size(), json.get("rows").size());
        for (int i = 0; i < rows.size(); i++) {
            JsonNode row = json.get("rows").get(i);
            assertEquals(rows.get(i).estimator(), row.get("estimator").textValue());
            assertEquals(rows.get(i).metric(), row.get("metric").textValue());
            assertEquals(rows.get(i).value(), row.get("value").asDouble(Double.NaN));
            assertEquals(rows.get(i).mcse(), row.get("mcse").asDouble(Double.NaN));
            assertEquals(rows.get(i).published().isEmpty(), row.get("published").isNull());
        }
        assertEquals("simd", json.at("/engine/backend").textValue());
    }

    @Test
    void failuresAreReportedWithASeedThatNoReaderRounds() {
        Run run = sweep("Coin.java", "--format", "json");
        JsonNode json = run.json();
        assertEquals(
                "{\"shift\":-0.5,\"value\":\"007\"}",
                json.at("/rows/0/scenario").toString());
        assertEquals(125, json.get("failed").intValue(), 40);
        assertTrue(run.err().contains(json.at("/failures/0/seed").textValue()), run.err());
        assertTrue(json.at("/failures/0/cause").textValue().endsWith("(Coin.java:8)"));
    }

    @Test
    void aResumedSweepWritesTheSameOutcomesAndTheyGiveTheTable() throws IOException {
        Run whole = sweep("Coin.java", "--outcomes", "whole.csv", "--format", "csv", "--threads", "1");
        sweep("Coin.java", "--checkpoint", "kept", "--replications", "70").succeeded();
        Run resumed = sweep("Coin.java", "--checkpoint", "kept", "--outcomes", "resumed.csv", "--format", "csv");
        assertEquals(whole.succeeded(), resumed);
        assertEquals(-1, Files.mismatch(folder.resolve("whole.csv"), folder.resolve("resumed.csv")));

        List<String> table = whole.out().lines().toList();
        assertEquals("shift,scenario.value,estimator,metric,value,mcse,published,replications", table.get(0));
        Table outcomes =
                TableReader.standard().read(folder.resolve("whole.csv")).table();
        double[] shifts = outcomes.column("shift").numbers();
        double[] values = outcomes.column("value").numbers();
        double squares = 0;
        int count = 0;
        for (int row = 0; row < values.length; row++) {
            if (shifts[row] == 2 && !Double.isNaN(values[row])) {
                squares += values[row] * values[row];
                count++;
            }
        }
        assertEquals(squares / count, Double.parseDouble(table.get(2).split(",", -1)[4]), 1e-13);
        assertTrue(table.get(2).endsWith(",0.3," + count / 2), table.get(2));
    }

    @Test
    void theExampleRunsAndDraws() throws IOException {
        String example = Run.ROOT.resolve("examples/DegreeStudy.java").toString();
        String out = sweep(example, "--only", "n=100,200,noise=.5", "--replications", "3", "--plot", "p.svg")
                .succeeded()
                .out();
        assertTrue(out.contains("6 in 2 scenarios; none failed"), out);
        assertTrue(out.contains("noise = 0.5, n = 200"), out);
        assertTrue(Files.readString(folder.resolve("p.svg")).contains("local linear"));
    }

    @Test
    void everyBuiltInStudyIsInTheHelpAndListsItsScenarios() {
        String help = sweep("--help").succeeded().out();
        for (Study study : Studies.all()) {
            assertTrue(help.contains(study.name()), study.name());
            JsonNode listed = sweep(study.name(), "--list", "--format", "json").json();
            assertEquals(study.scenarios().size(), listed.get("scenarios").size());
        }
    }

    @Test
    void badInputIsRefusedAndNothingIsLost() throws IOException {
        sweep("chang-chu").refused("chang-chu", "cheng-chu");
        sweep("Absent.java").refused("Absent.java");
        sweep("cheng-chu", "--replications", "0").refused("replications");
        sweep("cheng-chu", "--only", "50").refused("--only", "LABEL=VALUE");
        sweep("cheng-chu", "--only", "m=50").refused("'m'");
        sweep("cheng-chu", "--list", "--outcomes", "o.csv").refused("--list");
        sweep("cheng-chu", "--outcomes", "o.csv", "--output", "./o.csv").refused("--outcomes");
        sweep("Coin.java", "--outcomes", "Coin.java").refused("Coin.java");
        assertEquals(SOURCE, Files.readString(folder.resolve("Coin.java")));

        sweep("cheng-chu", "--replications", "2", "--checkpoint", "kept").succeeded();
        sweep("cheng-chu", "--seed", "2", "--checkpoint", "kept", "--outcomes", "o.csv")
                .refused("seed");
        assertFalse(Files.exists(folder.resolve("o.csv")));
    }
}
