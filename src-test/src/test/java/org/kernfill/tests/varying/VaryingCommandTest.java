package org.kernfill.tests.varying;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.tests.cli.Run;

class VaryingCommandTest {
    private static Run run(String options) {
        Stream<String> start =
                Stream.of("varying", "examples/airquality.csv", "Ozone ~ Solar.R | Wind", "--bandwidth", "3");
        return Run.of(Stream.concat(start, Stream.of(options.split(" "))).toArray(String[]::new));
    }

    @Test
    void jsonAndCsvHaveEveryRowAndTheTableIsShort() {
        JsonNode json = run("--format json").json();
        assertEquals(116, json.get("n").asInt());
        assertEquals(111, json.get("observed").asInt());
        for (String key : new String[] {"coefficients", "se", "lower", "upper"}) {
            JsonNode curve = json.get(key).get("(Intercept)");
            assertEquals(153, curve.size());
            // The fifth row lacks the response, and the sixth only the regressor.
            assertTrue(curve.get(4).isNull() && curve.get(5).isNumber());
        }
        assertEquals(7.4, json.get("u").get(0).asDouble());
        assertEquals(154, run("--format csv").out().lines().count());
        assertTrue(run("--format table").out().lines().count() < 40);
    }

    @Test
    void queryFileNeedsOnlyTheIndex(@TempDir Path folder) throws IOException {
        Path at = Files.writeString(folder.resolve("at.csv"), "Wind\n12\n5\n");
        JsonNode values = run("--format json --at-values 12,5").json();
        assertEquals(values.get("lower"), run("--format json --at " + at).json().get("lower"));
        assertEquals(3, run("--format csv --at-values 12,5").out().lines().count());
    }

    @Test
    void bootstrapGoesToTheTestIfThereIsOneAndElseToTheBand() {
        String common = "--format json --at-values 8 --resamples 49 --level 0.9";
        JsonNode plain = run(common).json();
        JsonNode tested =
                run(common + " --bootstrap residual --test-polynomial 1").json();
        assertEquals(plain.get("se"), tested.get("se"));
        assertEquals(0, Math.IEEEremainder(50 * tested.at("/test/pValue").asDouble(), 1), 1e-12);
        JsonNode banded = run(common + " --bootstrap wild").json();
        for (JsonNode resampled :
                new JsonNode[] {banded, run(common + " --bootstrap residual").json()}) {
            assertEquals(plain.get("se"), resampled.get("se"));
            assertNotEquals(plain.get("lower"), resampled.get("lower"));
            assertNotEquals(plain.get("upper"), resampled.get("upper"));
        }
        assertEquals(banded, run(common + " --band bootstrap").json());
        JsonNode papers = run(common + " --bootstrap residual").json();
        assertEquals(
                2 * papers.at("/coefficients/Solar.R/0").asDouble(),
                papers.at("/lower/Solar.R/0").asDouble()
                        + papers.at("/upper/Solar.R/0").asDouble(),
                1e-12);
        JsonNode usual = run(common.replace("0.9", "0.95")).json();
        ToDoubleFunction<JsonNode> width = json -> json.at("/upper/Solar.R/0").asDouble()
                - json.at("/lower/Solar.R/0").asDouble();
        assertEquals(
                1.6448536269514722 / 1.959963984540054, width.applyAsDouble(plain) / width.applyAsDouble(usual), 1e-12);
    }

    @Test
    void plotHasAPanelForEachCoefficient(@TempDir Path folder) throws IOException {
        Path plot = folder.resolve("curves.svg");
        assertEquals(0, run("--plot " + plot).exit());
        assertTrue(Files.readString(plot).contains("(Intercept)"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "--test-all-constant --test-polynomial 1; only one",
                "--test-constant Temp; Temp",
                "--two-step 3; x=0.4",
                "--augment-bandwidth 1; two",
                "--propensity none --propensity-bandwidth 1,1; kernel propensity",
                "--propensity none --propensity-column Day; keep one",
                "--propensity-column Day; line",
                "--at-values 1 --at examples/airquality.csv; one of them"
            })
    void badUsageExitsWithItsCause(String options, String cause) {
        run(options).refused(cause);
    }
}
