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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.io.TableReader;

class RegressCommandTest {
    private static final String FORMULA = "Ozone ~ Wind + Temp + factor(Month)";
    private static final String GAP = "x,y\n0,5\nNA,100\n1,6\n2,7\n";

    private static Run ozone(String... options) {
        return Run.of(Stream.concat(Stream.of("regress", "examples/airquality.csv", FORMULA), Stream.of(options))
                .toArray(String[]::new));
    }

    @Test
    void theSummaryNamesRowsAndBandwidths() {
        String summary = ozone("--bandwidth", "2,4,0.3").succeeded().out();
        assertTrue(summary.contains("153 used: 116 observed, 37 missing"), summary);
        assertTrue(summary.matches("(?s).*factor\\(Month\\) +factor +0\\.3\n.*"), summary);
        assertTrue(summary.lines().count() < 24, summary);
    }

    @Test
    void searchedBandwidthsAreTakenBack() {
        JsonNode searched = ozone("--format", "json").json();
        JsonNode given = ozone(
                        "--format=json",
                        "--bandwidth",
                        searched.get("bandwidths").toString())
                .json();
        assertTrue(searched.get("search").get("converged").booleanValue());
        assertFalse(given.has("search"));
        assertEquals(searched.get("fitted"), given.get("fitted"));
        assertEquals(searched.get("score"), given.get("score"));
    }

    @Test
    void aNamedBandwidthIsHeldWhileTheRestAreSearched() {
        JsonNode json = ozone("--format=json", "--bandwidth", "Temp=4,factor(Month)=0.3")
                .json();
        double[] bandwidths = numbers(json.get("bandwidths"));
        assertEquals(List.of(4.0, 0.3), List.of(bandwidths[1], bandwidths[2]));
        assertTrue(json.get("search").get("evaluations").intValue() > 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian,biweight", "Temp=biweight", "biweight, Wind=gaussian"})
    void kernelsGoByOrderOrByName(String kernels) {
        JsonNode json = ozone("--format=json", "--bandwidth=2,9,0.3", "--kernel", kernels)
                .json();
        assertEquals(
                "[\"gaussian\",\"biweight\",\"factor\"]", json.get("kernels").toString());
    }

    @Test
    void aRowWithoutItsCovariateKeepsItsPlace() {
        Run csv = Run.withInput(GAP, "regress", "-", "y ~ x", "--bandwidth=1", "--kernel=uniform", "--format=csv");
        assertEquals("x,y,fitted\n0,5,5.5\nNA,100,NA\n1,6,6\n2,7,6.5\n", csv.out());
        assertTrue(csv.err().startsWith("warning: "), csv.err());
        JsonNode json = Run.withInput(
                        GAP, "regress", "-", "y ~ x", "--bandwidth=1", "--kernel=uniform", "--format=json")
                .json();
        assertEquals("[5.5,null,6.0,6.5]", json.get("fitted").toString());
        assertEquals(3, json.get("n").intValue());
        assertEquals(
                "warning: " + json.get("warnings").get(0).textValue() + " [dropped-rows]",
                csv.err().strip());
    }

    @Test
    void csvAndJsonCarryTheSameBits() {
        double[] json =
                numbers(ozone("--bandwidth=2,4,0.3", "--format=json").json().get("fitted"));
        double[] csv = ozone("--bandwidth=2,4,0.3", "--format=csv")
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
        assertArrayEquals(json, csv);
    }

    @Test
    void extrasFollowTheRowsOfAt() {
        JsonNode json = Run.withInput(
                        "Temp\n65\nNA\n85\n",
                        "regress examples/airquality.csv Ozone~Temp --at - --bandwidth 3 --degree 1 --gradient --se"
                                .concat(" --band bootstrap --resamples 99 --format json")
                                .split(" "))
                .json();
        for (String key : List.of("/fitted", "/gradient/Temp", "/se", "/lower", "/upper")) {
            double[] values = numbers(json.at(key));
            assertEquals(3, values.length, key);
            assertTrue(Double.isNaN(values[1]) && Double.isFinite(values[0] + values[2]), key);
        }
        assertTrue(json.at("/lower/2").doubleValue() < json.at("/upper/2").doubleValue());
    }

    @Test
    void thePointwiseBandServesAnyTermsAndIsThatOfJava() {
        JsonNode json = ozone("--format=json", "--bandwidth=2,4,0.3", "--band=pointwise")
                .json();
        Band band = KernelRegression.of(FORMULA)
                .withBandwidth(2, 4, 0.3)
                .fit(TableReader.standard()
                        .read(Path.of("../examples/airquality.csv"))
                        .table())
                .pointwiseBand();
        assertArrayEquals(band.lower(), numbers(json.get("lower")), 1e-7);
        assertArrayEquals(band.upper(), numbers(json.get("upper")), 1e-7);
        ozone("--bandwidth=2,4,0.3", "--band=bootstrap").refused("pointwise");
    }

    @Test
    void outputIsTheSameForAnyThreadsUnlessTimed() {
        assertEquals(ozone("--format=json", "--threads=1"), ozone("--format=json", "--threads=3"));
        assertFalse(ozone("--format=json", "--bandwidth=rule").json().has("seconds"));
        JsonNode timed = ozone("--format=json", "--bandwidth=rule", "--timing").json();
        assertTrue(timed.at("/seconds/read").isNumber()
                && timed.at("/seconds/compute").isNumber());
    }

    @Test
    void nearestNeighbourBandwidthsReportTheirCount() {
        assertEquals(
                9,
                ozone("--format=json", "--bandwidth=nearest=9")
                        .json()
                        .get("neighbours")
                        .intValue());
        assertTrue(ozone("--format=json", "--bandwidth=nearest")
                        .json()
                        .get("neighbours")
                        .intValue()
                > 0);
        assertFalse(ozone("--format=json", "--bandwidth=rule").json().has("neighbours"));
        assertEquals(2, ozone("--bandwidth=nearest=many").exit());
    }

    @Test
    void aLooseToleranceMovesFitsByNoMoreThanItAllows() {
        double[] exact =
                numbers(ozone("--format=json", "--bandwidth=rule").json().get("fitted"));
        double[] loose = numbers(ozone("--format=json", "--bandwidth=rule", "--tolerance=1e-4")
                .json()
                .get("fitted"));
        assertArrayEquals(exact, loose, 4e-4 * 168);
        assertTrue(ozone("--tolerance=0.5").err().contains("from 1e-10 to 1e-3"));
    }

    @Test
    void refusesDataWhoseSquaresOverflow(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("huge.csv"), "x,y\n1e300,1\n-1e300,2\n0,3\n");
        Run run = Run.of("regress", file.toString(), "y ~ x");
        assertEquals(2, run.exit());
        assertTrue(run.err().contains("too large"), run.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"simd", "scalar"})
    void aForcedBackEndIsTheOneReported(String backend) {
        JsonNode fit =
                ozone("--format=json", "--bandwidth=rule", "--backend", backend).json();
        assertEquals(backend, fit.at("/engine/backend").textValue());
        JsonNode info = Run.of("info", "--format=json", "--threads=3", "--backend", backend)
                .json();
        assertEquals(fit.at("/engine/lanes"), info.at("/engine/lanes"));
        assertEquals(3, info.get("threads").intValue());
    }

    /** The values are from R's np 0.70-6, for the command in docs/coming-from-np.md. */
    @Test
    void givesWhatNpGives() {
        JsonNode json = Run.of(
                        "regress",
                        "examples/birthwt.csv",
                        "bwt ~ age + lwt + factor(race) + factor(smoke) + ordered(ftv)",
                        "--bandwidth=5,25,0.3,0.2,0.5",
                        "--format=json")
                .json();
        assertEquals(486336.66647445265, json.get("score").doubleValue(), 1e-9 * 486336);
        assertEquals(2895.943073029946, json.at("/fitted/0").doubleValue(), 1e-9 * 2895);
    }
}
