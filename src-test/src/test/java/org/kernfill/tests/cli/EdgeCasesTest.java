package org.kernfill.tests.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.cli.Run.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.kernel.Kernel;

/** Tables small enough to work by hand, at the edges of the estimators' rules. */
class EdgeCasesTest {
    private static final String NARROW = " --kernel epanechnikov --bandwidth 0.5";
    private static final String TEN =
            IntStream.rangeClosed(1, 10).mapToObj(i -> i + "," + i).collect(Collectors.joining(" ", "x,y ", ""));

    /** Spaces part the table's lines, and the command's words. */
    private static Run run(String table, String command) {
        return Run.withInput(table.replace(' ', '\n') + "\n", command.split(" "));
    }

    private static JsonNode json(String table, String command) {
        return run(table, command + " --format json").json();
    }

    private static void assertHas(Object text, String words) {
        assertTrue(text.toString().contains(words), text::toString);
    }

    @Test
    void woodruffsLowerLimitStopsAtTheSmallestResponse() {
        JsonNode json = json(TEN, "distribution - y~x --bandwidth 1 --quantiles 0.1");
        assertArrayEquals(new double[] {1}, numbers(json.at("/quantiles/lower")));
        assertArrayEquals(new double[] {3}, numbers(json.at("/quantiles/upper")));
    }

    @ParameterizedTest
    @CsvSource({"2.5, 1, 15", "0.25, 0.1, 15", "1, 1, 15", "2, 0.5, 15", "2, 1, 20"})
    void onlyWholeWeightsCountAsSeveralNeighbours(String donor, String gap, double expected) {
        String table = "x,y,w 0,10," + donor + " 1,20," + donor + " 9,NA," + gap;
        assertEquals(
                expected,
                numbers(json(table, "impute - y~x --weights w" + NARROW).get("values"))[2],
                1e-12);
    }

    @Test
    void rowsOfWeightZeroAreNotCalledMissing() {
        String command = "regress - y~x --bandwidth 1 --weights w";
        String table = "x,y,w 0,1,1 1,2,1 2,3,0";
        assertHas(run(table, command).out(), "3 used, none missing, 1 of weight 0");
        assertHas(run(table + " 3,NA,1 4,NA,0", command).out(), "5 used: 2 observed, 1 missing, 2 of weight 0");
        assertEquals(3, json(table, command).get("n").asInt());
    }

    @ParameterizedTest
    @CsvSource({"impute, /fallbacks", "mean, /diagnostics/fallbacks"})
    void aFallbackOfWeightZeroIsCountedAndWarnedOf(String command, String count) {
        JsonNode json = json("x,y,w 0,10,1 1,20,1 5,NA,1 9,NA,0", command + " - y~x --weights w" + NARROW);
        assertEquals(2, json.at(count).asInt());
        assertHas(json.get("warnings"), "At 2 row(s) the window is empty");
    }

    @Test
    void imputeGivesValuesAtAnotherTable(@TempDir Path folder) throws IOException {
        Path at = Files.writeString(folder.resolve("at.csv"), "id,x\na,1.2\nb,NA\nc,9\n");
        String table = "x,y 0,10 1,20 0.1,NA";
        String command = "impute - y~x --at " + at + NARROW;
        JsonNode json = json(table, command);
        assertArrayEquals(new double[] {20, Double.NaN, 15}, numbers(json.get("values")), 1e-12);
        assertHas(json.get("warnings"), "--at: At 1 row(s) the window is empty");
        List<String> csv = run(table, command).succeeded().out().lines().toList();
        assertEquals(4, csv.size());
        assertEquals(
                List.of("x,imputed,extrapolated", "NA,NA,FALSE", "9,15,TRUE"),
                List.of(csv.get(0), csv.get(2), csv.get(3)));
        assertHas(run(table, command + " --format table").out(), "imputed");
        run(table, command + " --draws 2").refused("--draws", "--at");
    }

    @ParameterizedTest
    @CsvSource({"regress - y~x", "regress - y~x --criterion cv-imputed", "additive - y~x", "varying - y~z|x"})
    void oneObservedRowHasNoScoreAndSaysSo(String command) {
        JsonNode json = json("x,z,y 0,1,10 1,2,NA 2,4,NA", command + " --bandwidth 1");
        assertTrue(json.get("score").isNull(), json::toString);
        assertHas(json.get("warnings"), "only one row is observed");
    }

    @Test
    void aicWithoutDegreesOfFreedomSaysSo() {
        JsonNode json = json(TEN, "regress - y~x --criterion aic" + NARROW);
        assertTrue(json.get("score").isNull());
        assertHas(json.get("warnings"), "no degrees of freedom");
        assertFalse(run(TEN, "regress - y~x --criterion aic --bandwidth 3")
                .succeeded()
                .err()
                .contains("score"));
    }

    @Test
    void gammaClsTakesAnyEpsilon() {
        for (double epsilon : new double[] {0, 1e-7, 0.1, 3}) {
            Kernel kernel = Kernel.gammaCls(epsilon);
            assertEquals(kernel, Kernel.named(kernel.toString()));
        }
        // At v = 1 the kernel is an exponential density with mean x + ε, which is 2 at the gap.
        String table = "x,y 1,0 3,1 1.5,NA";
        String command = "impute - y~x --bandwidth 1 --kernel ";
        JsonNode json = json(table, command + "gamma-cls(0.5)");
        assertEquals(1 / (1 + Math.E), numbers(json.get("values"))[2], 1e-12);
        assertEquals("gamma-cls(0.5)", json.at("/kernels/0").asText());
        run(table, command + "gamma-cls(-1)").refused("epsilon", "0 or more");
        run(table, command + "gamma-cls(1d)").refused("epsilon", "not a number");
        run(table, command + "gamma(1)").refused("unknown kernel");
    }
}
