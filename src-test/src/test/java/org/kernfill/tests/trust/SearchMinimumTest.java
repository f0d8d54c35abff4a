package org.kernfill.tests.trust;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Table;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.DensityFit;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.estimator.VaryingCoefficients;

/** The search on tables that have misled it: several scales, clusters, idle terms, twins, heaps and outliers. */
class SearchMinimumTest {
    private static Table table(double[] y, double[]... x) {
        Table.Builder builder = Table.builder().numeric("y", y);
        for (int c = 0; c < x.length; c++) {
            builder.numeric("x" + (c + 1), x[c]);
        }
        return builder.build();
    }

    private static double[] column(int rows, IntToDoubleFunction value) {
        return IntStream.range(0, rows).mapToDouble(value).toArray();
    }

    private static List<Code> codes(Fit fit) {
        return fit.codedWarnings().stream().map(Warning::code).toList();
    }

    /** The leave-one-out score of a Gaussian average, from its definition. */
    private static double score(double[] y, double[] a, double[] b, double ha, double hb) {
        double total = 0;
        double[] logs = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            double largest = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < y.length; j++) {
                double u = (a[j] - a[i]) / ha;
                double v = (b[j] - b[i]) / hb;
                logs[j] = j == i ? Double.NEGATIVE_INFINITY : -0.5 * (u * u + v * v);
                largest = Math.max(largest, logs[j]);
            }
            double mass = 0;
            double sum = 0;
            for (int j = 0; j < y.length; j++) {
                double weight = logs[j] > largest - 25 ? Math.exp(logs[j] - largest) : 0;
                mass += weight;
                sum += weight * y[j];
            }
            total += Math.pow(y[i] - sum / mass, 2);
        }
        return total / y.length;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void noPointOfAFineGridBeatsTheSearch(int seed) {
        Random random = new Random(seed);
        int rows = 110;
        double far = seed % 3 == 0 ? Math.pow(10, 2 + 4 * random.nextDouble()) : 0;
        double[] a = column(
                rows, i -> (seed % 2 == 0 ? i + 0.0 : rows * random.nextDouble()) / rows + (i % 4 == 0 ? far : 0));
        double[] b = column(rows, i -> random.nextGaussian());
        double cycles = 2 + 14 * random.nextDouble();
        double slope = seed % 4 == 1 ? 0.7 : 0;
        double[] y = column(
                rows,
                i -> Math.sin(2 * Math.PI * cycles * a[i])
                        + Math.sin(3 * a[i])
                        + slope * b[i]
                        + 0.25 * random.nextGaussian());
        double best = Double.POSITIVE_INFINITY;
        for (double ha = 0.001; ha < 3; ha *= 1.25) {
            for (double hb = 0.05; hb < 200; hb *= hb < 3 ? 1.4 : 4) {
                best = Math.min(best, score(y, a, b, ha, hb));
            }
        }
        RegressionFit both = KernelRegression.of("y ~ x1 + x2").fit(table(y, a, b));
        double[] h = both.bandwidths();
        assertEquals(score(y, a, b, h[0], h[1]), both.score(), 1e-8);
        assertTrue(both.score() <= best * 1.0001, both.score() + " against " + best);
        double alone = KernelRegression.of("y ~ x1").fit(table(y, a)).score();
        assertTrue(both.score() <= alone * 1.0001, both.score() + " against " + alone + " without the second term");
    }

    @Test
    void aLargeTableFindsCyclesFarBelowTheRule() {
        Random random = new Random(1);
        double[] x = column(30_000, i -> random.nextDouble());
        double[] y = column(x.length, i -> Math.sin(2 * Math.PI * 900 * x[i]) + 0.3 * random.nextGaussian());
        assertTrue(KernelRegression.of("y ~ x1").fit(table(y, x)).score() < 0.12);
    }

    @Test
    void twinsAreLeftOutTogether() {
        Random random = new Random(2);
        double[] x = column(100, i -> 10 * random.nextDouble());
        double[] z = column(100, i -> random.nextGaussian());
        double[] y = column(100, i -> Math.sin(x[i]) + z[i] + 0.5 * random.nextGaussian());
        Table once = table(y, x, z);
        Table twice = table(column(200, i -> y[i / 2]), column(200, i -> x[i / 2]), column(200, i -> z[i / 2]));
        for (Estimator<?, ?> recipe : List.of(
                KernelRegression.of("y ~ x1"),
                KernelImputation.of("y ~ x1 + x2"),
                AdditiveModel.of("y ~ x1 + x2"),
                VaryingCoefficients.of("y ~ x2 | x1"),
                KernelDensity.of("~ x1"))) {
            Fit fit = recipe.fit(twice);
            Fit clean = recipe.fit(once);
            assertEquals(clean.bandwidths()[0], fit.bandwidths()[0], 0.02 * clean.bandwidths()[0], recipe.toString());
            assertTrue(codes(fit).contains(Code.DUPLICATES), recipe.toString());
            assertFalse(codes(clean).contains(Code.DUPLICATES));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 400, 5000})
    void tiesInCoarseDataAreNotDuplicates(int rows) {
        Random random = new Random(rows);
        double[] dose = column(rows, i -> new double[] {1, 2, 5, 10, 20, 50}[random.nextInt(6)]);
        double[] rounded = column(rows, i -> Math.log(20 + Math.rint(60 * random.nextDouble())));
        double[] cured = column(rows, i -> random.nextDouble() < dose[i] / 55 ? 1 : 0);
        double[] score = column(rows, i -> Math.rint(3 * rounded[i] + random.nextGaussian()));
        for (double[] y : List.of(cured, score)) {
            for (String formula : List.of("y ~ x1", "y ~ x2", "y ~ factor(x1) + x2")) {
                assertEquals(
                        List.of(),
                        KernelRegression.of(formula)
                                .fit(table(y, dose, rounded))
                                .warnings());
            }
        }
        assertEquals(
                List.of(),
                KernelDensity.of("~ x2").fit(table(cured, dose, rounded)).warnings());
    }

    @Test
    void neitherAHeapNorALoneRowSetsTheBandwidthOfADensity() {
        Random random = new Random(3);
        double[] x = column(150, i -> 10 + 2 * random.nextGaussian());
        KernelDensity recipe = KernelDensity.of("~ y");
        DensityFit clean = recipe.fit(table(x));
        DensityFit heaped = recipe.fit(table(Arrays.copyOf(x, 250)));
        DensityFit outlying = recipe.fit(table(column(152, i -> i < 150 ? x[i] : 9999 * (i - 149))));
        assertEquals(List.of(), codes(clean));
        assertEquals(List.of(Code.TIES), codes(heaped));
        assertEquals(List.of(Code.LONE_ROWS), codes(outlying));
        assertEquals(clean.bandwidths()[0], heaped.bandwidths()[0], 1e-3);
        assertEquals(clean.bandwidths()[0], outlying.bandwidths()[0], 1e-3);
    }

    @Test
    void manyBandwidthsOnFewRowsAreSaidToFlatter() {
        Random random = new Random(4);
        double[][] x = new double[6][];
        Arrays.setAll(x, c -> column(60, i -> random.nextGaussian()));
        Table table = table(column(60, i -> random.nextGaussian()), x);
        assertTrue(codes(KernelRegression.of("y ~ .").fit(table)).contains(Code.OPTIMISTIC_SCORE));
        assertFalse(codes(KernelRegression.of("y ~ x1 + x2").fit(table)).contains(Code.OPTIMISTIC_SCORE));
    }
}
