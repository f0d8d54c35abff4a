package org.kernfill.tests.service;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.engine.KernelSums;
import org.kernfill.engine.Points;
import org.kernfill.engine.PreparedDonors;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.DensityFit;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.Prediction;
import org.kernfill.estimator.Predictor;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Integration;
import org.kernfill.model.Propensity;

/** Single points give what batches give, which other tests hold to the textbook, and they stay cheap. */
class PredictorTest {
    private static final Table DATA = table(2500, 1, 0);
    private static final Table QUERIES = table(40, 2, 0.15);

    /** The covariates lie from 0.2 to 1.2, and this much beyond on either side. */
    static Table table(int rows, long seed, double beyond) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = random.doubles(rows, 0.2 - beyond, 1.2 + beyond).toArray();
        double[] u = random.doubles(rows, 0.2 - beyond, 1.2 + beyond).toArray();
        int[] k = random.ints(rows, 5, 8).toArray();
        double[] y = new double[rows];
        double[] full = new double[rows];
        double[] z = new double[rows];
        for (int row = 0; row < rows; row++) {
            full[row] = Math.sin(5 * x[row]) + u[row] * (k[row] - 6) + random.nextDouble(-0.5, 0.5);
            y[row] = random.nextDouble() < 0.2 ? Double.NaN : full[row];
            z[row] = random.nextDouble() < 0.2 ? Double.NaN : x[row];
        }
        return Table.builder()
                .numeric("y", y)
                .numeric("full", full)
                .numeric("x", x)
                .numeric("z", z)
                .numeric("u", u)
                .numeric("k", Arrays.stream(k).asDoubleStream().toArray())
                .factor(
                        "g",
                        Arrays.stream(k).mapToObj(level -> "level " + level).toArray(String[]::new))
                .numeric("w", random.ints(rows, 0, 4).asDoubleStream().toArray())
                .build();
    }

    /** The kernel's own parameters overflow here, and a search for the heaviest donor must still end. */
    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "gamma", "gamma-modified", "inverse-gaussian", "reciprocal-inverse-gaussian"})
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aQueryAtTheEndOfTheDoublesHasAnEmptyWindow(String kernel) {
        AdditiveFit fit = AdditiveModel.of("y ~ x")
                .withKernel(Kernel.named(kernel))
                .withBandwidth(0.05)
                .fit(table(300, 1, 0));
        Prediction far = fit.predict(new double[] {Double.MAX_VALUE});
        assertTrue(Double.isNaN(far.values()[0]) && Double.isNaN(fit.predict(Double.MAX_VALUE)));
        assertTrue(far.codedWarnings().stream().anyMatch(warning -> warning.code() == Warning.Code.EMPTY_WINDOW));
    }

    /** Under an asymmetric kernel, a kept grid holds the zeros apart from the other rows, and has nothing between them. */
    @ParameterizedTest
    @ValueSource(strings = {"gamma", "gamma-modified", "gamma-cls", "gamma-cls0", "inverse-gaussian"})
    void pointsBetweenZeroAndTheLeastPositiveRowAreExact(String kernel) {
        SplittableRandom random = new SplittableRandom(8);
        double[] x = random.doubles(5000).map(p -> p < 0.2 ? 0 : p).toArray();
        double[] y = Arrays.stream(x).map(at -> at + random.nextDouble()).toArray();
        RegressionFit fit = KernelRegression.ofArrays()
                .withKernel(Kernel.named(kernel))
                .withBandwidth(0.4)
                .fit(y, x);
        double[] between =
                IntStream.range(1, 40).mapToDouble(step -> step / 200.0).toArray();
        assertArrayEquals(
                fit.predict(between).values(),
                Arrays.stream(between).map(at -> fit.predict(at)).toArray(),
                1e-9);
    }

    @Test
    void anAdditiveComponentJumpsAtBothEndsOfTheBetaKernel() {
        SplittableRandom random = new SplittableRandom(9);
        double[] x = random.doubles(200).map(p -> Math.rint(12 * p) / 12).toArray();
        AdditiveFit fit = AdditiveModel.ofArrays()
                .withKernel(Kernel.beta())
                .withBandwidth(0.1)
                .fit(random.doubles(x.length).toArray(), x);
        double[] points = {0, 1e-9, 1 - 1e-9, 1};
        assertArrayEquals(
                fit.predict(points).values(),
                Arrays.stream(points).map(at -> fit.predict(at)).toArray(),
                1e-9);
    }

    private static void assertAgree(Prediction batch, Predictor predictor, Object what) {
        double[] found = new double[QUERIES.rows()];
        List<Warning> warnings = predictor.predict(QUERIES, found);
        double[] expected = batch.values();
        for (int row = 0; row < found.length; row++) {
            assertEquals(
                    expected[row],
                    found[row],
                    Double.isNaN(expected[row]) ? 0 : 1e-8 * (1 + Math.abs(expected[row])),
                    what + ", row " + row);
        }
        assertEquals(codes(batch.codedWarnings()), codes(warnings), what.toString());
        for (int row = found.length - 1; row >= 0; row--) {
            int at = row;
            Object[] values = predictor.columns().stream()
                    .map(QUERIES::column)
                    .map(column -> column.isNumeric() ? (Object) column.numbers()[at] : column.label(at))
                    .toArray();
            assertEquals(found[row], predictor.predictRow(values), what + ", row " + row);
        }
    }

    private static Set<Code> codes(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).collect(Collectors.toSet());
    }

    @Test
    void regressions() {
        KernelRegression line = KernelRegression.of("y ~ x").withBandwidth(0.05);
        for (KernelRegression recipe : List.of(
                line,
                line.withDegree(3).withWeights("w"),
                line.withDegree(1).withKernel(Kernel.epanechnikov()),
                line.withDegree(2).withKernel(Kernel.gamma()).withBandwidth(0.01),
                line.withBandwidth(Bandwidth.adaptive()),
                KernelRegression.of("y ~ x + u")
                        .withBandwidth(Bandwidth.nearest(30).withFixed("x", 0.1).withFixed("u", 0.1)),
                KernelRegression.of("y ~ k + g")
                        .withBandwidth(Bandwidth.nearest(9).withFixed("k", 1).withFixed("g", 0.1)),
                KernelRegression.of("y ~ x + g")
                        .withBandwidth(Bandwidth.nearest(400).withFixed("x", 1).withFixed("g", 0))
                        .withWeights("w"),
                KernelRegression.of("y ~ log(x) + g + sqrt(u)").withDegree(1).withBandwidth(0.2, 0.1, 0.1),
                KernelRegression.of("y ~ x + u + ordered(k)")
                        .withDegree(1)
                        .withKernel(Kernel.biweight())
                        .withBandwidth(0.04, 0.04, 0),
                KernelRegression.of("y ~ x + log(x) + factor(k) + u").withBandwidth(0.2, 0.4, 0.3, 0.2),
                KernelRegression.of("y ~ g").withBandwidth(0.1))) {
            RegressionFit fit = recipe.fit(DATA);
            assertAgree(fit.predict(QUERIES), fit.predictor(), recipe);
        }
    }

    @Test
    void imputationsDensitiesAndDistributions() {
        for (Kernel kernel : List.of(Kernel.gaussian(), Kernel.triangular(), Kernel.biweight4())) {
            ImputationFit imputation = KernelImputation.of("y ~ x + g")
                    .withKernel(kernel)
                    .withBandwidth(0.04, 0)
                    .withWeights("w")
                    .fit(DATA);
            assertAgree(imputation.predict(QUERIES), imputation.predictor(), imputation);
            DensityFit density = KernelDensity.of("~ x + u + ordered(k)")
                    .withKernel(kernel)
                    .withBandwidth(0.1, 0.08, 0.3)
                    .withWeights("w")
                    .fit(DATA);
            assertAgree(density.predict(QUERIES), density.predictor(), density);
            for (boolean trim : new boolean[] {false, true}) {
                DistributionFit distribution = KernelDistribution.of("y ~ x")
                        .withKernel(kernel)
                        .withBandwidth(0.05)
                        .withSparseThreshold(0.1)
                        .withTrimming(trim)
                        .fit(DATA);
                assertAgree(
                        distribution.conditionalCdf(QUERIES, 0.2).get(0),
                        distribution.conditionalCdfPredictor(0.2),
                        distribution);
            }
        }
    }

    @Test
    void varyingCoefficients() {
        VaryingCoefficients plain =
                VaryingCoefficients.of("full ~ z + g | u").withBandwidth(0.1).withPropensity(Propensity.logistic());
        for (VaryingCoefficients recipe : List.of(
                plain.withWeights("w"),
                plain.withKernel(Kernel.epanechnikov()).withAugmentation(),
                plain.withKernel(Kernel.biweight()).withBandwidth(0.004),
                VaryingCoefficients.of("full ~ 0 + factor(k) + log(z) + u | u")
                        .withBandwidth(0.2)
                        .withPropensity(Propensity.none())
                        .withTwoStep("log(z)", 0.3))) {
            VaryingFit fit = recipe.fit(DATA);
            assertAgree(fit.predict(QUERIES), fit.predictor(), recipe);
            assertTrue(fit.codedWarnings().containsAll(fit.coefficients().codedWarnings()), recipe::toString);
        }
        double[] z = DATA.column("z").numbers();
        double[] k = DATA.column("k").numbers();
        Arrays.setAll(z, row -> k[row] == 5 ? Double.NaN : z[row]);
        Table.Builder lost = Table.builder().numeric("z", z);
        Stream.of("full", "g", "u").map(DATA::column).forEach(lost::add);
        VaryingFit fit = plain.withPropensity(Propensity.none()).fit(lost.build());
        assertAgree(fit.predict(QUERIES), fit.predictor(), "a level that no complete row has");
        assertEquals(Double.NaN, fit.predictor().predictRow(0.5, "level 5", 0.5));
    }

    @Test
    void additiveModels() {
        Table data = table(500, 3, 0);
        for (AdditiveModel recipe : List.of(
                AdditiveModel.of("y ~ x + u").withBandwidth(0.05, 0.1).withWeights("w"),
                AdditiveModel.of("y ~ x + g").withBandwidth(0.02, 0.1).withKernel(Kernel.gamma()),
                AdditiveModel.of("y ~ x + u + g").withBandwidth(0.1, 0.1, 0.2).withNuisanceKernel(Kernel.biweight()),
                AdditiveModel.of("y ~ x + u")
                        .withBandwidth(0.1, 0.1)
                        .withKernel(Kernel.epanechnikov())
                        .withIntegration(Integration.uniform()))) {
            AdditiveFit fit = recipe.fit(data);
            assertAgree(fit.predict(QUERIES), fit.predictor(), recipe);
        }
    }

    @Test
    void aPointIsTheSameAloneInABatchAndFromManyThreads() {
        KernelRegression recipe = KernelRegression.of("y ~ x + factor(k)")
                .withKernel(Kernel.tricube())
                .withDegree(1)
                .withBandwidth(0.3, 0.1);
        Table queries = table(1000, 4, 0.1);
        double[] x = queries.column("x").numbers();
        double[] k = queries.column("k").numbers();
        double[] batch = new double[x.length];
        recipe.fit(DATA).predictor().predict(new double[][] {x, k}, batch);
        RegressionFit fit = recipe.fit(DATA);
        assertArrayEquals(
                batch,
                IntStream.range(0, x.length)
                        .parallel()
                        .mapToDouble(row -> fit.predict(x[row], k[row]))
                        .toArray());
        assertSame(fit.predictor(), fit.predictor());
    }

    @Test
    void aBadRowFailsItsBatchUnlessItIsToGiveNaN() {
        Predictor strict = KernelRegression.of("y ~ log(x) + u + g")
                .withKernel("u", Kernel.gamma())
                .withBandwidth(0.2, 0.05, 0.1)
                .fit(DATA)
                .predictor();
        Table rows = Table.builder()
                .numeric("x", new double[] {0.5, -1, 0.5, 0.5, Double.NaN, 0.7})
                .numeric("u", new double[] {0.5, 0.5, -2, 0.5, 0.5, 0.5})
                .factor("g", new String[] {"level 5", "level 5", "level 5", "other", "level 5", "level 6"})
                .build();
        double[] out = {7, 7, 7, 7, 7, 7, 7};
        assertRefused(() -> strict.predict(rows, out), "row 2: Column 'x' has -1, but log(x) needs values above 0");
        assertEquals(7, out[0]);
        Predictor lenient = strict.withBadRowsAsNaN(true);
        List<Warning> warnings = lenient.predict(rows, out);
        double none = Double.NaN;
        assertArrayEquals(
                new double[] {
                    strict.predictRow(0.5, 0.5, "level 5"),
                    none,
                    none,
                    none,
                    none,
                    strict.predictRow(0.7, 0.5, "level 6"),
                    7
                },
                out);
        assertEquals(
                List.of(Code.BAD_QUERY, Code.DROPPED_ROWS),
                warnings.stream().map(Warning::code).toList());
        assertTrue(warnings.get(0).text().matches(".* 3 rows .* row 2: .*"), warnings::toString);
        assertRefused(() -> lenient.predictRow(0.5, -2, "level 5"), "the gamma kernel needs a value of 0 or more");
        assertRefused(() -> lenient.predict(0.5, 0.5, 0), "the level '0', which the fitted data do not have");
        assertRefused(() -> lenient.predictRow("0.5", 0.5, "level 5"), "the text '0.5'; expected a number");
        assertRefused(() -> lenient.predictRow(Double.POSITIVE_INFINITY, 0.5, "level 5"), "Infinity");
        assertRefused(() -> lenient.predict(0.5), "expected 3, one for each of x, u, g");
        assertRefused(() -> lenient.predict(rows, new double[5]), "expected at least 6");
        assertRefused(() -> lenient.predict(new double[][] {{1}, {1, 2}, {1}}, out), "'u' has 2 values");
        assertRefused(() -> lenient.predict(Table.builder().numeric("x", out).build(), out), "no column 'u'");
        assertEquals(none, lenient.predictRow(0.5, null, "level 5"));
    }

    /** On scalar loops, whose allocation does not wait for the compiler. */
    @Test
    void aPointAllocatesUnderTwoKilobytes() {
        Engine engine = Engine.builder().backend(Backend.SCALAR).build();
        Table data = table(20_000, 5, 0);
        RegressionFit plane = KernelRegression.of("y ~ x + u + factor(k)")
                .withDegree(1)
                .withBandwidth(0.1, 0.1, 0.1)
                .withEngine(engine)
                .fit(data);
        RegressionFit compact = KernelRegression.of("y ~ x")
                .withKernel(Kernel.biweight())
                .withBandwidth(0.1)
                .withEngine(engine)
                .fit(data);
        ImputationFit imputation = KernelImputation.of("y ~ x")
                .withBandwidth(Bandwidth.nearest(500).withFixed("x", 1))
                .withEngine(engine)
                .fit(data);
        DensityFit density = KernelDensity.of("~ x")
                .withKernel(Kernel.gamma())
                .withBandwidth(0.01)
                .withEngine(engine)
                .fit(data);
        AdditiveFit additive = AdditiveModel.of("y ~ x + u")
                .withBandwidth(0.1, 0.1)
                .withEngine(engine)
                .fit(DATA);
        VaryingFit varying = VaryingCoefficients.of("full ~ z | u")
                .withBandwidth(0.1)
                .withPropensity(Propensity.none())
                .withEngine(engine)
                .fit(DATA);
        double[] x = data.column("x").numbers();
        PreparedDonors donors = engine.prepare(ProductKernel.of(Kernel.gaussian(), 0.05), Points.of(x), x);
        List<DoubleSupplier> calls = List.of(
                () -> plane.predict(0.5, 0.6, 5),
                () -> compact.predict(0.5),
                () -> imputation.predict(0.5),
                () -> density.predict(0.5),
                () -> varying.predict(0.5, 0.6),
                () -> additive.predict(0.5, 0.6),
                () -> donors.mean(0, 0.5));
        for (DoubleSupplier call : calls) {
            assertTrue(bytesOf(call) < 2000, "call " + calls.indexOf(call));
        }
        // Sorting all the rows again would take a megabyte.
        assertTrue(bytesOf(() -> compact.predict(new double[] {0.5}).values()[0]) < 20_000);
    }

    private static long bytesOf(DoubleSupplier call) {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        double first = call.getAsDouble();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100; i++) {
            assertEquals(first, call.getAsDouble());
        }
        return (threads.getCurrentThreadAllocatedBytes() - before) / 100;
    }

    @Test
    void preparedDonorsGiveTheEnginesSumsAndKeepTheirOwnCopy() {
        ProductKernel kernel = ProductKernel.of(Kernel.gaussian(), 0.01).times(Kernel.factor(8), 0.2);
        Points donors = Points.of(DATA.column("x").numbers(), DATA.column("k").numbers())
                .withWeights(DATA.column("w").numbers());
        double[][] columns = {{0.7, 0.2, 40}, {5, 0, 7}};
        double[] values = DATA.column("u").numbers();
        KernelSums expected = Engine.standard().sums(kernel, Points.of(columns), donors, values);
        PreparedDonors prepared = Engine.standard().prepare(kernel, donors, values);
        Arrays.fill(values, 0);
        double[] means = new double[3];
        prepared.means(0, Points.of(columns), means);
        assertArrayEquals(expected.means(0), means, 1e-8);
        double[] sums = new double[2];
        for (int query = 0; query < means.length; query++) {
            double[] point = {columns[0][query], columns[1][query]};
            double logMass = prepared.scaledSums(point, sums) + Math.log(sums[0]);
            assertEquals(expected.logScales()[query] + Math.log(expected.scaledMass()[query]), logMass, 1e-8);
            assertEquals(means[query], sums[1] / sums[0]);
            assertEquals(means[query], prepared.mean(0, point));
        }
        assertRefused(() -> prepared.mean(0, 0.5, 8), "a whole code from 0 to 7");
        assertRefused(() -> prepared.mean(0, Double.NaN, 1), "a finite number");
        assertRefused(() -> prepared.mean(1, 0.5, 1), "1 value column(s)");
        assertRefused(() -> prepared.scaledSums(new double[] {0.5}, sums), "expected 2, one for each kernel");
        assertRefused(() -> prepared.means(0, Points.of(columns), sums), "expected at least 3");
        assertEquals(
                Double.NaN,
                Engine.standard()
                        .prepare(kernel, donors.withWeights(new double[donors.rows()]), values)
                        .mean(0, 0.5, 1));
    }

    private static void assertRefused(Runnable call, String words) {
        String message = assertThrows(InvalidInputException.class, call::run).getMessage();
        assertTrue(message.contains(words), message);
    }
}
