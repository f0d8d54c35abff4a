package org.kernfill.tests.additive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.tests.cli.Run;

class AdditiveCommandTest {
    private static final String FILE = "examples/airquality.csv";
    private static final String FORMULA = "Ozone ~ Solar.R + Wind + Temp";

    /** The values are those of R's rmargint 2.0.3, margint.cl with type "0". */
    @Test
    void agreesWithRmargint(@TempDir Path folder) throws IOException {
        Path at = Files.writeString(folder.resolve("at.csv"), "Solar.R,Wind,Temp\n50,5,62\n200,11,80\n");
        JsonNode json = Run.of(
                        "additive",
                        FILE,
                        FORMULA,
                        "--kernel=epanechnikov",
                        "--bandwidth=150,8,18",
                        "--pilot=nadaraya-watson",
                        "--at=" + at,
                        "--format=json")
                .json();
        assertEquals(41.82465916477793, json.get("mean").asDouble(), 1e-10);
        assertEquals(-15.070738204345385, json.at("/components/Solar.R/0").asDouble(), 1e-10);
        assertEquals(-3.139656767421833, json.at("/components/Wind/1").asDouble(), 1e-10);
        assertEquals(0.6576776742650026, json.at("/components/Temp/1").asDouble(), 1e-10);
        double sum = 41.82465916477793 - 15.070738204345385 + 9.038827812194228 - 20.82471023288695;
        assertEquals(sum, json.at("/fitted/0").asDouble(), 1e-10);
    }

    @Test
    void csvHasOneLineForEachRowWithGapsWhereACovariateLacks() {
        var lines = Run.of("additive", FILE, FORMULA, "--bandwidth=40,2,4", "--format=csv")
                .out()
                .lines()
                .toList();
        assertEquals("Solar.R,Wind,Temp,Ozone,fitted,component.Solar.R,component.Wind,component.Temp", lines.get(0));
        assertEquals(154, lines.size());
        assertEquals(
                7, lines.stream().filter(line -> line.endsWith("NA,NA,NA,NA")).count());
    }

    @Test
    void aWrongCountOfMeanBandwidthsIsRefused() {
        Run run = Run.of("additive", FILE, FORMULA, "--bandwidth=40,2,4", "--mean-bandwidth=1,2");
        assertEquals(2, run.exit());
        assertTrue(run.err().contains("mean bandwidths"), run.err());
    }
}
