package org.kernfill.tests.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.MeanFit;
import org.kernfill.estimator.MultipleImputation;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.io.TableWriter;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Estimate;
import org.kernfill.tests.cli.Run;

/** A response of levels, against the same estimators on its indicators. */
class CategoricalResponseTest {
    private static final int ROWS = 150;
    private static final List<String> LEVELS = List.of("high", "low", "mid");

    @TempDir
    Path folder;

    private final Random random = new Random(3);
    private final double[] x = Tables.hiding(Tables.normals(ROWS, random), row -> row == 0);
    private final String[] grade = IntStream.range(0, ROWS)
            .mapToObj(row -> {
                double z = x[row] + 0.4 * random.nextGaussian();
                return row % 4 == 0 ? null : z < -0.5 ? "low" : z < 0.5 ? "mid" : "high";
            })
            .toArray(String[]::new);
    private final Table data = Table.builder()
            .numeric("x", x)
            .factor("grade", grade)
            .factor(
                    "ok",
                    Arrays.stream(grade)
                            .map(g -> g == null ? null : g.equals("high") ? "TRUE" : "FALSE")
                            .toArray(String[]::new))
            .numeric("high", indicator("high"))
            .numeric("low", indicator("low"))
            .numeric("mid", indicator("mid"))
            .build();

    private double[] indicator(String level) {
        return Tables.byRow(ROWS, row -> grade[row] == null ? Double.NaN : grade[row].equals(level) ? 1 : 0);
    }

    private Run run(String... arguments) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("d.csv"))) {
            TableWriter.writeCsv(data, out);
        }
        return Run.in(folder, "", arguments);
    }

    @Test
    void twoLevelsAreAShareOfTheSecond() {
        RegressionFit fit = KernelRegression.of("ok ~ x").fit(data);
        assertEquals(Optional.of("TRUE"), fit.countedLevel());
        assertArrayEquals(KernelRegression.of("high ~ x").fit(data).fitted(), fit.fitted());
        Estimate share = KernelMean.of("high ~ x").fit(data).doublyRobust();
        assertEquals(
                share.lower(), KernelMean.of("ok ~ x").fit(data).doublyRobust().lower());
        assertEquals(
                1 - share.value(),
                KernelMean.of("ok ~ x")
                        .withCountedLevel("FALSE")
                        .fit(data)
                        .doublyRobust()
                        .value(),
                1e-6);
    }

    @Test
    void manyLevelsShareTheBandwidthOfTheBestBrierScore() {
        RegressionFit fit = KernelRegression.of("grade ~ x").fit(data);
        assertEquals(LEVELS, fit.responseLevels());
        double h = fit.bandwidths()[0];
        DoubleUnaryOperator brier = width -> LEVELS.stream()
                .mapToDouble(level -> KernelRegression.of(level + " ~ x")
                        .withBandwidth(width)
                        .fit(data)
                        .score())
                .sum();
        assertTrue(brier.applyAsDouble(h) < Math.min(brier.applyAsDouble(0.97 * h), brier.applyAsDouble(1.03 * h)));
        MeanFit mean = KernelMean.of("grade ~ x").fit(data);
        for (String level : LEVELS) {
            assertArrayEquals(
                    KernelRegression.of(level + " ~ x")
                            .withBandwidth(h)
                            .fit(data)
                            .fitted(),
                    fit.forLevel(level).fitted(),
                    1e-12);
        }
        assertEquals(
                1,
                LEVELS.stream()
                        .mapToDouble(
                                level -> mean.forLevel(level).doublyRobust().value())
                        .sum(),
                1e-10);
        RegressionFit nearest = KernelRegression.of("grade ~ x")
                .withBandwidth(Bandwidth.nearest())
                .fit(data);
        assertEquals(
                1,
                LEVELS.stream()
                        .mapToDouble(level -> nearest.forLevel(level).fitted()[5])
                        .sum(),
                1e-10);
    }

    @Test
    void imputingFillsTheLikeliestLevelOrDrawsByTheProbabilities() {
        ImputationFit fit = KernelImputation.of("grade ~ x").fit(data);
        Column likeliest = fit.likeliestLevels();
        assertNull(likeliest.label(0));
        MultipleImputation copies = fit.draws(100);
        List<Column> drawn = IntStream.range(0, 100).mapToObj(copies::levels).toList();
        for (String level : LEVELS) {
            double[] probabilities = fit.forLevel(level).values();
            double squares = 0;
            for (int row = 1; row < ROWS; row++) {
                int own = row;
                assertTrue(probabilities[row] <= 0.5 || level.equals(likeliest.label(row)));
                squares += Math.pow(
                        (double) drawn.stream()
                                                .filter(copy -> level.equals(copy.label(own)))
                                                .count()
                                        / 100
                                - probabilities[row],
                        2);
            }
            assertEquals(0, Math.sqrt(squares / (ROWS / 4.0)), 0.07);
        }
    }

    @Test
    void aFitOfLevelsSavesAndLoads() throws IOException {
        RegressionFit fit = KernelRegression.of("grade ~ x").fit(data).forLevel("low");
        fit.save(folder.resolve("low.fit"));
        RegressionFit loaded = Fit.load(folder.resolve("low.fit"), RegressionFit.class);
        assertEquals(Optional.of("low"), loaded.countedLevel());
        assertArrayEquals(fit.fitted(), loaded.fitted());
        assertArrayEquals(fit.forLevel("mid").fitted(), loaded.forLevel("mid").fitted());
        for (String command : List.of("regress", "impute")) {
            String direct = run(command, "d.csv", "grade ~ x", "--at", "d.csv", "--save", "g.fit", "--format", "csv")
                    .succeeded()
                    .out();
            assertEquals(
                    direct,
                    run("predict", "g.fit", "d.csv", "--format", "csv")
                            .succeeded()
                            .out());
            assertTrue(direct.lines().findFirst().orElseThrow().contains(".high,"), direct);
        }
    }

    @Test
    void theCommandsNameTheLevels() throws IOException {
        assertEquals(
                "TRUE",
                run("regress", "d.csv", "ok ~ x", "--format", "json")
                        .json()
                        .get("countedLevel")
                        .asText());
        assertTrue(run("mean", "d.csv", "ok ~ x").succeeded().out().contains("ok = TRUE"));
        JsonNode all = run("mean", "d.csv", "grade ~ x", "--format", "json", "--plot", "m.svg")
                .json();
        JsonNode low = run("mean", "d.csv", "grade ~ x", "--count", "low", "--format", "json")
                .json();
        assertEquals(low.get("estimates"), all.at("/byLevel/low/estimates"));
        assertTrue(Files.readString(folder.resolve("m.svg")).contains("grade = mid"));
        JsonNode fits = run("regress", "d.csv", "grade ~ x", "--se", "--format", "json", "--plot", "r.svg")
                .json()
                .get("byLevel");
        assertEquals(
                1,
                LEVELS.stream()
                        .mapToDouble(level -> fits.at("/" + level + "/fitted/7").asDouble())
                        .sum(),
                1e-10);
        List<String> lines = run("impute", "d.csv", "grade ~ x", "--plot", "i.svg")
                .succeeded()
                .out()
                .lines()
                .toList();
        assertTrue(lines.get(5).matches("[^,]+,(low|mid|high),NA,.*,imputed"), lines.get(5));
        lines = run("impute", "d.csv", "factor(low) ~ x", "--draws", "2")
                .succeeded()
                .out()
                .lines()
                .toList();
        assertTrue(lines.get(ROWS + 5).matches(".*,NA,[01],NA,imputed,2"), lines.get(ROWS + 5));
    }

    @Test
    void whatHasNoMeaningForLevelsIsRefused() throws IOException {
        run("mean", "d.csv", "grade ~ x", "--count", "top").refused("'top'", "'high'");
        run("mean", "d.csv", "low ~ x", "--count", "1").refused("factor()");
        run("regress", "d.csv", "grade ~ x", "--bandwidth", "adaptive").refused("3 levels");
        run("distribution", "d.csv", "grade ~ x").refused("must be numeric");
        assertThrows(
                InvalidInputException.class,
                () -> KernelImputation.of("low ~ x").fit(data).likeliestLevels());
    }
}
