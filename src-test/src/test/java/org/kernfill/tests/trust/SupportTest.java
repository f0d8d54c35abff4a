package org.kernfill.tests.trust;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Table;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.tests.cli.Run;

/** Results that rest on no observed row like them. */
class SupportTest {
    private static final int ROWS = 200;
    private static final double[] X =
            IntStream.range(0, ROWS).mapToDouble(i -> i * 0.05).toArray();
    private static final double[] Z = new Random(1).doubles(ROWS).toArray();

    private static Table table(IntPredicate missing) {
        Random random = new Random(2);
        return Table.builder()
                .numeric(
                        "y",
                        IntStream.range(0, ROWS)
                                .mapToDouble(i ->
                                        missing.test(i) ? Double.NaN : Math.sin(X[i]) + 0.1 * random.nextGaussian())
                                .toArray())
                .numeric("x", X)
                .numeric("z", Z)
                .factor(
                        "g",
                        IntStream.range(0, ROWS)
                                .mapToObj(i -> List.of("east", "west", "north").get(i % 3))
                                .toArray(String[]::new))
                .build();
    }

    private static List<Estimator<?, ?>> recipes(String formula, double... bandwidths) {
        return List.of(
                KernelRegression.of(formula).withBandwidth(bandwidths),
                KernelImputation.of(formula).withBandwidth(bandwidths),
                KernelMean.of(formula).withBandwidth(bandwidths),
                KernelDistribution.of(formula).withBandwidth(bandwidths),
                AdditiveModel.of(formula).withBandwidth(bandwidths));
    }

    private static List<String> texts(List<Warning> warnings, Code code) {
        return warnings.stream()
                .filter(warning -> warning.code() == code)
                .map(Warning::text)
                .toList();
    }

    @Test
    void gapsFarFromEveryDonorAreCountedAndFlagged() {
        // The last donor is at 7.45. Three bandwidths on from it lie 8.08, and so the rows from 162.
        for (Estimator<?, ?> recipe : recipes("y ~ x + z", 0.21, 50)) {
            Fit fit = recipe.fit(table(i -> i >= 150));
            boolean[] flags = fit.isExtrapolated();
            IntStream.range(0, ROWS).forEach(i -> assertEquals(i >= 162, flags[i], recipe + " at " + i));
            assertTrue(texts(fit.codedWarnings(), Code.EXTRAPOLATED).get(0).contains("38 of the 50"));
            assertEquals(List.of(), texts(recipe.fit(table(i -> i % 4 == 1)).codedWarnings(), Code.EXTRAPOLATED));
        }
    }

    @Test
    void aGapBetweenEvenlySpacedDonorsIsNotExtrapolatedHoweverSmallTheBandwidth() {
        assertEquals(
                List.of(),
                KernelRegression.of("y ~ x")
                        .withBandwidth(0.001)
                        .fit(table(i -> i % 4 == 1))
                        .warnings());
    }

    @Test
    void oneFarGapIsFlaggedButTheTailsOfCleanDataSeldomAre() {
        Table lone = Table.builder()
                .numeric(
                        "y",
                        IntStream.range(0, ROWS)
                                .mapToDouble(i -> i == 0 ? Double.NaN : Z[i])
                                .toArray())
                .numeric(
                        "x",
                        IntStream.range(0, ROWS)
                                .mapToDouble(i -> i == 0 ? -2 : X[i])
                                .toArray())
                .build();
        KernelImputation recipe = KernelImputation.of("y ~ x").withBandwidth(0.1);
        assertTrue(recipe.fit(lone).isExtrapolated()[0]);
        Random random = new Random(3);
        int warned = 0;
        for (int run = 0; run < 100; run++) {
            Table clean = Table.builder()
                    .numeric(
                            "y",
                            random.doubles(ROWS)
                                    .map(y -> y < 0.3 ? Double.NaN : y)
                                    .toArray())
                    .numeric(
                            "x",
                            DoubleStream.generate(random::nextGaussian)
                                    .limit(ROWS)
                                    .toArray())
                    .build();
            warned += recipe.fit(clean).warnings().size();
        }
        assertTrue(warned <= 2, warned + " of 100 runs warned");
    }

    @Test
    void queriesFarFromTheDataAreFlagged() {
        Table data = table(i -> false);
        Table at =
                Table.builder().numeric("x", new double[] {5, Double.NaN, 30}).build();
        RegressionFit fit = KernelRegression.of("y ~ x").withBandwidth(0.2).fit(data);
        assertArrayEquals(new boolean[] {false, false, true}, fit.isExtrapolated(at));
        assertTrue(
                texts(fit.predict(at).codedWarnings(), Code.EXTRAPOLATED).get(0).contains("row 3"));
        VaryingFit varying =
                VaryingCoefficients.of("y ~ z | x").withBandwidth(0.5).fit(data);
        assertEquals(
                1,
                texts(varying.coefficientsAt(5, 14).codedWarnings(), Code.EXTRAPOLATED)
                        .size());
        assertArrayEquals(
                new boolean[3],
                KernelDensity.of("~ x").withBandwidth(0.2).fit(data).isExtrapolated(at));
    }

    @Test
    void theCommandsFlagExtrapolatedRows(@TempDir Path folder) throws IOException {
        StringBuilder csv = new StringBuilder("y,x\n");
        IntStream.range(0, 30)
                .forEach(i -> csv.append(i % 7).append(',').append(i).append('\n'));
        String file =
                Files.writeString(folder.resolve("far.csv"), csv + "NA,200\n").toString();
        List<String> filled = Run.of("impute", file, "y ~ x", "--bandwidth", "1")
                .succeeded()
                .out()
                .lines()
                .toList();
        assertEquals(List.of("y,x,y_status,y_extrapolated", "0,0,observed,FALSE"), filled.subList(0, 2));
        assertTrue(filled.get(31).endsWith(",200,imputed,TRUE"), filled.get(31));
        assertEquals(
                "[30]",
                Run.of("regress", file, "y ~ x", "--bandwidth", "1", "--format", "json")
                        .json()
                        .get("extrapolated")
                        .toString());
    }

    @Test
    void aLevelWithNoObservedResponseIsNamed() {
        for (Estimator<?, ?> recipe : recipes("y ~ x + g", 0.3, 0.2)) {
            Fit fit = recipe.fit(table(i -> i % 3 == 2));
            boolean[] flags = fit.isExtrapolated();
            IntStream.range(0, ROWS).forEach(i -> assertEquals(i % 3 == 2, flags[i]));
            assertTrue(texts(fit.codedWarnings(), Code.UNOBSERVED_LEVEL).get(0).contains("north"));
        }
    }

    @Test
    void donorsThatAKernelCannotSeeAreCounted() {
        KernelMean recipe = KernelMean.of("y ~ x").withBandwidth(0.2);
        Table data = table(i -> i % 4 == 1);
        List<Warning> warnings =
                recipe.withKernel(Kernel.named("gamma-cls")).fit(data).codedWarnings();
        assertTrue(
                texts(warnings, Code.WEIGHTLESS_DONORS).get(0).contains("gamma-cls kernel gives no weight to the 1 "));
        assertEquals(
                List.of(), texts(recipe.withKernel(Kernel.gamma()).fit(data).codedWarnings(), Code.WEIGHTLESS_DONORS));
    }
}
