package org.kernfill.tests.varying;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.varying.Data.GRID;
import static org.kernfill.tests.varying.Data.assertClose;
import static org.kernfill.tests.varying.Data.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.estimator.Coefficients;
import org.kernfill.estimator.Hypothesis;
import org.kernfill.estimator.Prediction;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Propensity;

/** A fault is reported for the points that it touches, and spoils no others. */
class VaryingEdgeTest {
    private static final VaryingCoefficients RECIPE = recipe("y ~ x1 + x2 | u");

    private static VaryingCoefficients recipe(String formula) {
        return VaryingCoefficients.of(formula)
                .withKernel(Kernel.epanechnikov())
                .withBandwidth(0.15)
                .withPropensity(Propensity.none())
                .withResamples(19);
    }

    @Test
    void windowWithNoCompleteRow() {
        Data data = new Data(400, 1);
        Coefficients before = RECIPE.fit(data.table()).coefficientsAt(0.1, 0.55, 0.55, 7);
        Arrays.setAll(data.x1, i -> Math.abs(data.u[i] - 0.55) < 0.2 ? Double.NaN : data.x1[i]);
        VaryingFit fit = RECIPE.fit(data.table());
        Coefficients after = fit.coefficientsAt(0.1, 0.55, 0.55, 7);
        double none = Double.NaN;
        assertClose(new double[] {before.values("x1")[0], none, none, none}, after.values("x1"), 1e-12);
        assertClose(
                new double[] {before.pointwiseBand("x1").lower()[0], none, none, none},
                after.pointwiseBand("x1").lower(),
                1e-12);
        assertTrue(Double.isNaN(after.pointwiseBootstrapBand("x1").upper()[1]));
        assertMentions(after.warnings(), "At 3 points the window is empty");
        assertMentions(fit.warnings(), "data rows the window is empty");
        assertTrue(fit.score() > 0 && fit.test(Hypothesis.allConstant()).pValue() > 0);
        assertMentions(
                RECIPE.withAugmentation().fit(data.table()).coefficientsAt(0.55).warnings(), "augmentation alone");
    }

    @Test
    void singularWindowDropsTheLaterTerm() {
        Data data = new Data(400, 2);
        Arrays.setAll(data.x2, i -> data.u[i] < 0.4 ? 3 * data.x1[i] - 1 : Math.cos(i));
        Coefficients full = RECIPE.fit(data.table()).coefficientsAt(0.2, 0.8);
        Coefficients without = recipe("y ~ x1 | u").fit(data.table()).coefficientsAt(0.2, 0.8);
        assertEquals(without.values("x1")[0], full.values("x1")[0], 1e-10);
        assertEquals(
                without.pointwiseBand("x1").upper()[0], full.pointwiseBand("x1").upper()[0], 1e-10);
        assertTrue(Double.isNaN(full.values("x2")[0])
                && Double.isNaN(full.standardErrors("x2").values()[0]));
        assertTrue(Double.isFinite(full.pointwiseBand("x2").upper()[1]));
        assertMentions(full.warnings(), "At 1 point the window is singular");
    }

    @Test
    void oneValueOfTheIndexInAWindowGivesLeastSquaresThere() {
        double[] u = {0, 0, 0, 0, 1, 1, 1, 1, 5};
        double[] x = {0, 1, 2, 3, 0, 1, 2, 3, 2};
        double[] y = {1, 3, 2, 6, 0, 0, 4, 4, 9};
        Table table =
                Table.builder().numeric("y", y).numeric("x", x).numeric("u", u).build();
        VaryingFit fit = recipe("y ~ x | u").fit(table);
        Coefficients curves = fit.coefficientsAt(0, 0.1, 1, 5);
        assertClose(new double[] {1.4, 1.4, 1.6, Double.NaN}, curves.values("x"), 1e-12);
        assertClose(new double[] {0.9, 0.9, -0.4, 9}, curves.values("(Intercept)"), 1e-12);
        Prediction errors = curves.standardErrors("(Intercept)");
        assertTrue(errors.values()[0] > 0 && Double.isNaN(errors.values()[3]));
        assertMentions(errors.warnings(), "At 1 point a coefficient has no standard error");
        // Leaving each row out of its line, and the lone row out for the mean 2.5 of the rest.
        double[] left = {0.1 / 0.3, 0.7 / 0.7, 1.7 / 0.7, 0.9 / 0.3, 0.4 / 0.3, 1.2 / 0.7, 1.2 / 0.7, 0.4 / 0.3, 6.5};
        assertEquals(Arrays.stream(left).map(e -> e * e).average().orElseThrow(), fit.score(), 1e-10);
    }

    @Test
    void rowFittedExactlyCostsOnlyItsOwnCoefficientAnError() {
        Data data = new Data(300, 3);
        data.x1[0] = 1;
        data.u[0] = 0.5;
        Arrays.setAll(data.x2, i -> i == 0 ? 1 : 0);
        Coefficients marked = RECIPE.fit(data.table()).coefficientsAt(0.45);
        data.y[0] = Double.NaN;
        Coefficients deleted = recipe("y ~ x1 | u").fit(data.table()).coefficientsAt(0.45);
        assertClose(
                deleted.pointwiseBand("(Intercept)").lower(),
                marked.pointwiseBand("(Intercept)").lower(),
                1e-9);
        assertTrue(Double.isFinite(marked.values("x2")[0]));
        assertTrue(Double.isNaN(marked.standardErrors("x2").values()[0]));
    }

    @Test
    void separationIsReportedAndLeavesTheCompleteRowsTheirFit() {
        Data data = new Data(300, 4);
        Arrays.setAll(data.x1, i -> data.u[i] > 0.7 ? Double.NaN : Math.sin(i));
        Arrays.setAll(data.x2, i -> Math.cos(2 * i));
        VaryingFit fit = RECIPE.withPropensity(Propensity.logistic()).fit(data.table());
        assertMentions(fit.warnings(), "separation");
        assertClose(
                RECIPE.fit(data.table()).coefficientsAt(GRID).values("x1"),
                fit.coefficientsAt(GRID).values("x1"),
                1e-9);
    }

    @Test
    void rowsKeepTheirPlaces() {
        Data data = new Data(120, 5);
        data.y[3] = Double.NaN;
        data.u[8] = Double.NaN;
        VaryingFit fit = RECIPE.withBandwidth(0.4).fit(data.table());
        assertEquals(118, fit.rows());
        assertMentions(fit.warnings(), "Dropped 2 rows");
        double[] values = fit.coefficients().values("x1");
        assertArrayEquals(
                new int[] {3, 8},
                IntStream.range(0, 120).filter(i -> Double.isNaN(values[i])).toArray());
        assertEquals(fit.coefficientsAt(data.u[50]).values("x1")[0], values[50], 1e-12);
        Coefficients at = fit.coefficients(Table.builder()
                .numeric("u", new double[] {Double.NaN, data.u[50]})
                .build());
        assertClose(new double[] {Double.NaN, values[50]}, at.values("x1"), 1e-12);
        assertFalse(at.warnings().isEmpty());
        assertMentions(fit.predict(data.table()).warnings(), "lack a regressor");
        assertEquals(0, fit.coefficientsAt().pointwiseBand("x1").lower().length);
    }

    @Test
    void factorIsItsIndicators() {
        Data data = new Data(400, 6);
        String[] labels = IntStream.range(0, 400)
                .mapToObj(i -> i % 13 == 0 ? null : "abc".substring(i % 3, i % 3 + 1))
                .toArray(String[]::new);
        Table.Builder table = data.builder().factor("g", labels);
        for (String level : List.of("b", "c")) {
            table.numeric(
                    level,
                    Arrays.stream(labels)
                            .mapToDouble(label -> label == null ? Double.NaN : label.equals(level) ? 1 : 0)
                            .toArray());
        }
        VaryingFit factor = recipe("y ~ x1 + g | u").fit(table.build());
        VaryingFit indicators = recipe("y ~ x1 + b + c | u").fit(table.build());
        assertEquals(List.of("(Intercept)", "x1", "g[b]", "g[c]"), factor.coefficientNames());
        assertArrayEquals(
                indicators.coefficients().values("c"), factor.coefficients().values("g[c]"));
        assertEquals(
                indicators.test(Hypothesis.constant("b", "c")).statistic(),
                factor.test(Hypothesis.constant("g")).statistic());
    }

    @Test
    void aReferenceLevelWithoutACompleteRowIsNamed() {
        Data data = new Data(300, 9);
        String[] labels = IntStream.range(0, 300)
                .mapToObj(i -> List.of("alder", "birch", "cedar").get(i % 3))
                .toArray(String[]::new);
        Arrays.setAll(data.x1, i -> i % 3 == 0 ? Double.NaN : Math.sin(i));
        double[] birch =
                IntStream.range(0, 300).mapToDouble(i -> i % 3 == 1 ? 1 : 0).toArray();
        Table table = data.builder().factor("g", labels).numeric("birch", birch).build();
        VaryingFit fit = recipe("y ~ x1 + g | u").fit(table);
        assertEquals(
                List.of(Warning.Code.LOST_LEVEL),
                fit.codedWarnings().stream().map(Warning::code).toList());
        assertMentions(
                fit.warnings(), "'alder' was the reference, the intercept and the contrasts now refer to 'cedar'");
        assertClose(
                recipe("y ~ x1 + birch | u").fit(table).coefficientsAt(GRID).values("birch"),
                fit.coefficientsAt(GRID).values("g[birch]"),
                1e-9);
        assertEquals(List.of(), fit.test(Hypothesis.allConstant()).warnings());
        Prediction predicted = fit.predict(Table.builder()
                .numeric("x1", new double[2])
                .factor("g", new String[] {"alder", "cedar"})
                .numeric("u", new double[] {0.5, 0.5})
                .build());
        assertClose(
                new double[] {Double.NaN, fit.coefficientsAt(0.5).values("(Intercept)")[0]}, predicted.values(), 1e-12);
        assertMentions(predicted.warnings(), "alder");
    }

    /** The index is skewed and has a gap, one row is an outlier, and a few points at a time are computed exactly. */
    @ParameterizedTest
    @CsvSource({"gaussian, 0.02, 1e-8", "gamma, 0.004, 1e-8", "epanechnikov, 0.05, 1e-4", "uniform, 0.02, 1e-4"})
    void errorsAtManyPointsKeepTheirTolerance(String kernel, double bandwidth, double tolerance) {
        Data data = new Data(6000, 7);
        Arrays.setAll(data.u, i -> Math.pow(data.u[i], 2) + (data.u[i] > 0.8 ? 0.08 : 0));
        data.y[5] += 30;
        VaryingFit fit =
                RECIPE.withKernel(Kernel.named(kernel)).withBandwidth(bandwidth).fit(data.table());
        double[] many =
                IntStream.rangeClosed(0, 60_000).mapToDouble(k -> k / 56e3).toArray();
        Prediction errors = fit.coefficientsAt(many).standardErrors("x1");
        assertTrue(errors.codedWarnings().stream().noneMatch(warning -> warning.code() == Warning.Code.APPROXIMATED));
        int[] some = IntStream.range(0, 1000).map(k -> 60 * k + k % 7).toArray();
        double[] found = Columns.gather(errors.values(), some);
        double[] exact = fit.coefficientsAt(Columns.gather(many, some))
                .standardErrors("x1")
                .values();
        for (int k = 0; k < some.length; k++) {
            assertEquals(exact[k], found[k], Double.isNaN(exact[k]) ? 0 : tolerance * exact[k], "at " + many[some[k]]);
        }
    }

    @Test
    void badInputNamesItsCause() {
        Data data = new Data(60, 8);
        Table table = data.table();
        VaryingFit fit = RECIPE.fit(table);
        assertRefused("vary with", () -> VaryingCoefficients.of("y ~ x1").fit(table));
        assertRefused(
                "numeric", () -> VaryingCoefficients.of("y ~ x1 | factor(u)").fit(table));
        assertRefused("x9", () -> RECIPE.withTwoStep("x9", 1).fit(table));
        assertRefused("-1", () -> RECIPE.withTwoStep("x1", -1));
        assertRefused("NaN", () -> RECIPE.withAugmentation(1, Double.NaN));
        assertRefused("x9", () -> fit.coefficients().values("x9"));
        assertRefused("Infinity", () -> fit.coefficientsAt(Double.POSITIVE_INFINITY));
        assertRefused(
                "gamma", () -> RECIPE.withKernel(Kernel.gamma()).fit(table).coefficientsAt(-1));
        assertRefused("complete rows", () -> fit.test(Hypothesis.polynomial(20)));
        assertRefused("-1", () -> Hypothesis.polynomial(-1));
        Table negative = Table.builder()
                .numeric("y", map(data.y, y -> -y))
                .numeric("x1", data.x1)
                .numeric("u", data.u)
                .build();
        assertRefused(
                "logistic",
                () -> VaryingCoefficients.of("y ~ x1 | u")
                        .withKernel(Kernel.gamma())
                        .fit(negative));
    }

    static void assertRefused(String cause, Executable call) {
        assertMentions(List.of(assertThrows(InvalidInputException.class, call).getMessage()), cause);
    }

    static void assertMentions(List<String> messages, String words) {
        assertTrue(messages.stream().anyMatch(message -> message.contains(words)), messages::toString);
    }
}
