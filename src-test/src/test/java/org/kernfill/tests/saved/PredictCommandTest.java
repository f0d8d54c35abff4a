package org.kernfill.tests.saved;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.data.Table;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.MeanFit;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.estimator.SavedFit;
import org.kernfill.io.TableReader;
import org.kernfill.io.TableWriter;
import org.kernfill.model.Bandwidth;
import org.kernfill.tests.cli.Run;

/** kernfill predict prints what the command that saved the fit would have printed with --at. */
class PredictCommandTest {
    private static final String AIR =
            Run.ROOT.resolve("examples/airquality.csv").toString();

    @TempDir
    Path folder;

    @BeforeEach
    void writeQueries() throws IOException {
        Files.writeString(folder.resolve("at.csv"), "Wind,Temp,Month,Solar.R\n8,70,5,100\n12,85,7,250\ngap,60,9,30\n");
    }

    private Run run(String line) {
        return Run.in(
                folder,
                "",
                Arrays.stream(line.split(" ", -1))
                        .map(word -> word.equals("AIR") ? AIR : word)
                        .toArray(String[]::new));
    }

    @Test
    void everyCommandWithAtSavesItsFit() {
        for (String command : List.of(
                "regress AIR Ozone~Temp+factor(Month) --degree 1 --se --gradient --band bootstrap --resamples 19 --tolerance 1e-6",
                "regress AIR log(Ozone)~.-Day-Month-Solar.R --bandwidth nearest=20,Temp=4 --kernel Wind=biweight --weights Day",
                "impute AIR Ozone~Wind+Temp --bandwidth rule",
                "distribution AIR Ozone~Temp --at-values 30,60 --quantiles 0.5 --quantiles 0.9",
                "density AIR ~Wind+Temp --log",
                "varying AIR Temp~Solar.R|Wind --two-step Solar.R=9 --test-all-constant --resamples 9",
                "additive AIR Ozone~Wind+Temp --bandwidth 2,4 --integrate uniform")) {
            assertEquals(run(command + " --na gap").succeeded(), run(command + " --na gap --save a.fit"));
            for (String format : List.of("", " --format csv", " --format json")) {
                assertEquals(
                        run(command + " --na gap --at at.csv" + format).succeeded(),
                        run("predict a.fit at.csv" + format),
                        command);
            }
        }
    }

    @Test
    void predictAddsResultsAndLeavesOutWhatAtExcludes() throws IOException {
        run("regress AIR Ozone~Temp --save a.fit.gz --output first.csv").succeeded();
        assertEquals(run("regress AIR Ozone~Temp --at at.csv --se").succeeded(), run("predict a.fit.gz at.csv --se"));
        run("predict a.fit.gz at.csv --log").refused("regress has no option --log");
        run("predict a.fit.gz at.csv --degree 1").refused("predict has no option --degree");
        run("predict a.fit.gz at.csv --output a.fit.gz").refused("input file");
        assertEquals(
                2,
                Run.in(folder, "Temp\n70\n", "predict", "a.fit.gz", "-", "--format", "csv")
                        .succeeded()
                        .out()
                        .lines()
                        .count());
        run("impute AIR Ozone~Temp --draws 2 --save b.fit").succeeded();
        assertEquals(run("impute AIR Ozone~Temp --at at.csv").succeeded(), run("predict b.fit at.csv"));
        run("varying AIR Temp~Solar.R|Wind --bandwidth 3 --at-values 5 --save c.fit")
                .succeeded();
        assertEquals(
                3,
                run("predict c.fit at.csv --na gap --format json")
                        .json()
                        .get("u")
                        .size());
        run("distribution AIR Ozone~.-Day-Month-Solar.R-Wind --bandwidth 3 --save d.fit")
                .succeeded();
        run("predict d.fit at.csv --plot d.svg").succeeded();
        assertTrue(Files.size(folder.resolve("d.svg")) > 0);
    }

    @Test
    void fitsPassBetweenJavaAndTheCommandLine() throws IOException {
        Table air = TableReader.standard().read(Path.of(AIR)).table();
        RegressionFit fit = KernelRegression.of("Ozone~Temp")
                .withDegree(1)
                .withBandwidth(Bandwidth.plugIn())
                .withMethod(KernelRegression.Method.COMPLETE_CASE)
                .fit(air);
        fit.save(folder.resolve("java.fit"));
        String command = "regress AIR Ozone~Temp --degree 1 --bandwidth plug-in --estimator complete-case --at at.csv";
        assertEquals(run(command + " --save cli.fit").succeeded(), run("predict java.fit at.csv"));
        KernelRegression.of("factor(Month)~Temp")
                .withCountedLevel("7")
                .withBandwidth(3)
                .fit(air)
                .save(folder.resolve("level.fit"));
        assertEquals(
                run("regress AIR factor(Month)~Temp --bandwidth 3 --at at.csv --count 7")
                        .succeeded(),
                run("predict level.fit at.csv"));
        assertArrayEquals(
                fit.fitted(),
                Fit.load(folder.resolve("cli.fit"), RegressionFit.class).fitted());
    }

    @Test
    void everyRecipeThatJavaSavesPredicts() throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("queries.csv"))) {
            TableWriter.writeCsv(Examples.QUERIES, out);
        }
        for (Estimator<?, ?> recipe : Examples.recipes()) {
            Fit fit = recipe.fit(Examples.DATA);
            fit.save(folder.resolve("a.fit"));
            Run run = run("predict a.fit queries.csv --format json");
            if (fit instanceof MeanFit) {
                run.refused("no results at other rows");
            } else if (recipe.settings().get("method") == KernelDistribution.Method.LINEAR) {
                run.refused("no conditional distribution");
            } else {
                assertArrayEquals(fit.bandwidths(), Run.numbers(run.json().get("bandwidths")));
            }
        }
    }

    @Test
    void badFilesAndPlacesAreRefused() throws IOException {
        run("mean AIR Ozone~Temp --save a.fit").refused("drop --save");
        run("regress AIR Ozone~Temp --save a.fit --output a.fit").refused("--save and --output");
        run("regress AIR Ozone~Temp --at at.csv --save at.csv").refused("input file");
        run("regress AIR Ozone~Temp --save -").refused("needs a file");
        run("regress AIR Ozone~Temp+Wind --band bootstrap --save a.fit").refused();
        run("predict a.fit at.csv").refused("There is no file a.fit");
        run("predict at.csv at.csv").refused("not a saved Kernfill fit", "--save");
        run("regress AIR Ozone~Temp --save a.fit").succeeded();
        Path file = folder.resolve("a.fit");
        SavedFit.read(file).withNote("kernfill.flags", "--output=other.csv").write(folder.resolve("b.fit"));
        run("predict b.fit at.csv").refused("--output=other.csv");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
        run("predict a.fit at.csv").refused("a.fit is damaged", "cut short");
    }
}
