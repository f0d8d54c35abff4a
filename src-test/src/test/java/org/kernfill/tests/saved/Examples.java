package org.kernfill.tests.saved;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.SavedFit;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.origin.RowOrigin;
import org.kernfill.internal.table.Origins;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;
import org.kernfill.model.Integration;
import org.kernfill.model.Propensity;
import org.kernfill.model.SearchReport;

/** A table with every kind of column, and recipes that between them set every option. */
final class Examples {
    static final int ROWS = 90;
    static final Table DATA = table(ROWS, 1, true);
    static final Table QUERIES = table(7, 2, false);

    private Examples() {}

    static Table table(int rows, long seed, boolean gaps) {
        Random random = new Random(seed);
        double[] x = random.doubles(rows, 0.1, 1).toArray();
        double[] u = random.doubles(rows, 0.1, 1).toArray();
        double[] full = new double[rows];
        double[] y = new double[rows];
        double[] z = new double[rows];
        String[] group = new String[rows];
        String[] size = new String[rows];
        for (int row = 0; row < rows; row++) {
            group[row] = List.of("a", "b\u00e9", "\ud83d\ude00").get(row % 3);
            size[row] = List.of("low", "mid", "high").get(random.nextInt(3));
            full[row] = 3 + Math.sin(5 * x[row]) + u[row] + 0.3 * (row % 3) + 0.4 * (random.nextDouble() - 0.5);
            y[row] = gaps && random.nextDouble() < 0.25 ? Double.NaN : full[row];
            z[row] = gaps && random.nextDouble() < 0.2 ? Double.NaN : x[row];
        }
        return Origins.with(
                Table.builder()
                        .numeric("y", y)
                        .numeric("x", x)
                        .numeric("u", u)
                        .numeric("z", z)
                        .numeric("full", full)
                        .factor("g", group)
                        .ordered("size", size, List.of("low", "mid", "high"))
                        .add(Origins.with(
                                Column.dates(
                                        "day",
                                        IntStream.range(0, rows)
                                                .mapToDouble(row -> 19_000.25 + row % 4)
                                                .toArray()),
                                new ColumnOrigin("The dates are doubtful.", "Two spellings were merged.", null, null)))
                        .numeric("w", random.doubles(rows, 0.5, 2).toArray())
                        .numeric("p", random.doubles(rows, 0.5, 1).toArray())
                        .factor(
                                "secret",
                                IntStream.range(0, rows)
                                        .mapToObj(row -> "name" + row)
                                        .toArray(String[]::new))
                        .build(),
                new RowOrigin(
                        "line", IntStream.range(0, rows).map(row -> row + 5).toArray(), Set.of()));
    }

    static List<Estimator<?, ?>> recipes() {
        double[] halves = new double[ROWS];
        Arrays.fill(halves, 0.5);
        return List.of(
                KernelRegression.of("y ~ x + g")
                        .withDegree(1)
                        .withCriterion(Criterion.AIC)
                        .withLevel(0.9)
                        .withSeed(-7L << 40)
                        .withResamples(19),
                KernelRegression.of("log(y) ~ . - secret - day - full - p - size - u")
                        .withWeights("w")
                        .withMethod(KernelRegression.Method.COMPLETE_CASE)
                        .withBandwidth(Bandwidth.rule()),
                KernelRegression.of("Y ~ x")
                        .withBandwidth(Bandwidth.adaptive().withRange("x", 0.02, 0.5))
                        .withResamples(19),
                KernelRegression.of("y ~ x + size")
                        .withDegree(1)
                        .withBandwidth(Bandwidth.plugIn())
                        .withResamples(19),
                KernelRegression.of("y ~ x + u")
                        .withBandwidth(Bandwidth.nearest().withTied("x", "u"))
                        .withWeights(halves),
                KernelRegression.of("y ~ z + u + factor(day)")
                        .withKernel(Kernel.biweight(), Kernel.gaussian())
                        .withKernel("u", Kernel.gammaCls(0.125))
                        .withBandwidth(Bandwidth.grid(new double[] {0.02, 0.2, 0}, new double[] {0.03, 0.3, 0.1})),
                KernelImputation.of("y ~ x + g")
                        .withUndersmoothing(true)
                        .withNeighbours(3)
                        .withSeed(5),
                KernelImputation.of("y ~ x")
                        .withBandwidth(Bandwidth.nearest(9))
                        .withEngine(Engine.builder()
                                .tolerance(1e-4)
                                .backend(Backend.SCALAR)
                                .build()),
                KernelMean.of("y ~ x + g").withNeighbours(1).withLevel(0.8),
                KernelMean.of("y ~ x")
                        .withPropensity(Propensity.given("p").withFloor(0.6))
                        .withUndersmoothing(false),
                KernelMean.of("y ~ x").withPropensity(Propensity.given(halves)).withBandwidth(0.1),
                KernelDistribution.of("y ~ x")
                        .withSparseThreshold(0.5)
                        .withTrimming(true)
                        .withNeighbours(4)
                        .withUndersmoothing(false)
                        .withLevel(0.9),
                KernelDistribution.of("y ~ x").withMethod(KernelDistribution.Method.LINEAR),
                KernelDensity.of("~ x + size").withKernel(Kernel.gamma()),
                VaryingCoefficients.of("full ~ z + g | u")
                        .withAugmentation()
                        .withBootstrap(VaryingCoefficients.Bootstrap.RESIDUAL)
                        .withLevel(0.9)
                        .withSeed(3)
                        .withResamples(9),
                VaryingCoefficients.of("full ~ 0 + z | u")
                        .withPropensity(Propensity.kernel(1, 0.5))
                        .withAugmentation(2, 1)
                        .withTwoStep("z", 0.6)
                        .withBandwidth(0.3),
                AdditiveModel.of("y ~ x + u")
                        .withPropensity(Propensity.kernel())
                        .withBandwidth(Bandwidth.search().withFixed("u", 0.2)),
                AdditiveModel.of("y ~ x + u")
                        .withBandwidth(0.1, 0.2)
                        .withPilot(AdditiveModel.Pilot.NADARAYA_WATSON)
                        .withPropensity(Propensity.logistic())
                        .withWeightedMean(AdditiveModel.WeightedMean.HORVITZ_THOMPSON)
                        .withMeanBandwidth(0.3)
                        .withNuisanceKernel(Kernel.gaussian4())
                        .withNuisanceBandwidth(0.4, 0.4),
                AdditiveModel.of("y ~ x + u")
                        .withBandwidth(0.1, 0.2)
                        .withDensityBandwidth(0.3)
                        .withIntegration(Integration.uniform()
                                .withNodes(7)
                                .withRange("x", 0.2, 0.9)
                                .withMasses("u", new double[] {0.3, 0.6}, new double[] {1, 2})),
                KernelRegression.of("g ~ x").withCountedLevel("a").withResamples(9),
                KernelImputation.of("size ~ x").withCountedLevel("mid"),
                KernelMean.of("g ~ x").withCountedLevel("a").withBandwidth(0.2));
    }

    static byte[] bytesOf(Fit fit) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SavedFit.of(fit).write(out);
        return out.toByteArray();
    }

    static Fit load(byte[] bytes) throws IOException {
        return SavedFit.read(new ByteArrayInputStream(bytes)).fit();
    }

    /** All that an object's public methods tell, given no argument or the queries, with every digit. */
    static String describe(Object object) {
        if (object instanceof double[] || object instanceof boolean[] || object instanceof int[]) {
            return Arrays.deepToString(new Object[] {object});
        } else if (object instanceof Collection<?> items) {
            return items.stream().map(Examples::describe).toList().toString();
        } else if (object instanceof Map<?, ?> map) {
            return map.keySet() + describe(map.values());
        } else if (object instanceof Optional<?> optional) {
            return optional.map(Examples::describe).orElse("none");
        } else if (object instanceof Enum<?>
                || !object.getClass().getName().matches("org\\.kernfill\\.(estimator|model|internal).*")) {
            return object.toString();
        }
        Class<?> type = object instanceof SearchReport ? SearchReport.class : object.getClass();
        return Arrays.stream(type.getMethods())
                .filter(method ->
                        method.getDeclaringClass() != Object.class && !Modifier.isStatic(method.getModifiers()))
                .filter(method -> !method.getName().startsWith("with")
                        && !method.getName().equals("fit"))
                .filter(method -> method.getParameterCount() == 0
                        || List.of(method.getParameterTypes()).equals(List.of(Table.class)))
                .sorted(Comparator.comparing(Method::toString))
                .map(method -> method.getName() + "=" + answer(object, method))
                .collect(Collectors.joining("\n"));
    }

    private static String answer(Object object, Method method) {
        try {
            return describe(method.getParameterCount() == 0 ? method.invoke(object) : method.invoke(object, QUERIES));
        } catch (ReflectiveOperationException failure) {
            if (failure.getCause() instanceof InvalidInputException refusal) {
                return "refused: " + refusal.getMessage();
            }
            throw new LinkageError(method.toString(), failure);
        }
    }
}
