package org.kernfill.tests.missing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.kernfill.tests.missing.Design.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.kernfill.data.Table;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.model.Propensity;

/** What must not change the estimates: repeats against weights, row order, units, and the number of threads. */
class InvarianceTest {
    private static final double[] VALUES = {1.6, 2.1, 2.6};

    @Provide
    Arbitrary<Design> designs() {
        return Combinators.combine(
                        Arbitraries.of(
                                "gaussian=0.04",
                                "epanechnikov=0.011",
                                "biweight=0.05 triangular=0.11",
                                "epanechnikov=0.07 ordered=0",
                                "gaussian=0.1 ordered=0.3"),
                        Arbitraries.integers().between(40, 90),
                        Arbitraries.of(false, true),
                        Arbitraries.longs().between(0, 1000))
                .as(Design::of);
    }

    @Property(tries = 25, seed = "1")
    void wholeWeightsRepeatRowsAndZeroDeletesThem(@ForAll("designs") Design design) {
        int[] counts = IntStream.range(0, design.weights().length)
                .map(row -> (row + 1) % 4)
                .toArray();
        int[] repeats = IntStream.range(0, counts.length)
                .flatMap(row -> IntStream.range(0, counts[row]).map(copy -> row))
                .toArray();
        Design weighted =
                design.withWeights(Arrays.stream(counts).asDoubleStream().toArray());
        Design repeated = design.select(repeats).unweighted();
        assertClose(estimates(repeated), estimates(weighted), "estimates");
        assertClose(imputations(repeated), Design.pick(imputations(weighted), repeats), "imputations");
        assertClose(density(repeated), Design.pick(density(weighted), repeats), "density");
    }

    @Property(tries = 15, seed = "2")
    void rowOrderDoesNotMatter(@ForAll("designs") Design design) {
        List<Integer> rows = new ArrayList<>(
                IntStream.range(0, design.weights().length).boxed().toList());
        Collections.shuffle(rows, new Random(5));
        int[] order = rows.stream().mapToInt(row -> row).toArray();
        Design shuffled = design.select(order);
        assertClose(estimates(design), estimates(shuffled), "estimates");
        assertClose(errors(design, Engine.standard()), errors(shuffled, Engine.standard()), "standard errors");
        assertClose(Design.pick(imputations(design), order), imputations(shuffled), "imputations");
    }

    @Property(tries = 15, seed = "3")
    void unitsAndOriginDoNotMatter(@ForAll("designs") Design design) {
        double[][] columns = design.columns().clone();
        columns[0] = Arrays.stream(columns[0]).map(x -> 4e9 + 8.64e7 * x).toArray();
        double[] bandwidths = design.bandwidths().clone();
        bandwidths[0] *= 8.64e7;
        Design moved = new Design(design.kernels(), bandwidths, columns, design.response(), design.weights());
        assertClose(means(design), means(moved), "means");
        assertClose(imputations(design), imputations(moved), "imputations");
        assertClose(
                density(design),
                Arrays.stream(density(moved)).map(f -> 8.64e7 * f).toArray(),
                "density");
    }

    @Example
    void threadsGiveTheSameBits() {
        for (String terms : List.of("epanechnikov=0.0004", "gaussian=0.05 gamma=0.1")) {
            Design design = Design.of(terms, terms.contains(" ") ? 1200 : 8000, false, 4);
            try (Engine one = Engine.builder().threads(1).build();
                    Engine three = Engine.builder().threads(3).build()) {
                assertArrayEquals(errors(design, one), errors(design, three));
                assertArrayEquals(drawn(design, one), drawn(design, three));
            }
        }
    }

    private static double[] means(Design design) {
        KernelMean recipe = design.configure(KernelMean.of(design.formula()));
        return join(Stream.of(Propensity.kernel(), Propensity.logistic())
                .map(propensity ->
                        Design.meanValues(recipe.withPropensity(propensity).fit(design.table()))));
    }

    private static double[] estimates(Design design) {
        KernelDistribution recipe = design.configure(KernelDistribution.of(design.formula()));
        Stream<double[]> distributions = Stream.of(
                        recipe,
                        recipe.withSparseThreshold(0.3),
                        recipe.withSparseThreshold(0.1).withTrimming(true),
                        recipe.withMethod(KernelDistribution.Method.COMPLETE_CASE),
                        recipe.withMethod(KernelDistribution.Method.LINEAR))
                .map(one -> one.fit(design.table()))
                .map(fit -> new double[] {fit.cdf(VALUES[0]), fit.cdf(VALUES[2]), fit.quantile(0.4)});
        return join(Stream.concat(Stream.of(means(design)), distributions));
    }

    private static double[] errors(Design design, Engine engine) {
        Table table = design.table();
        DistributionFit distribution = design.configure(KernelDistribution.of(design.formula()))
                .withEngine(engine)
                .fit(table);
        return join(Stream.of(
                Design.meanErrors(design.configure(KernelMean.of(design.formula()))
                        .withEngine(engine)
                        .fit(table)),
                distribution.cdfIntervals(VALUES).lower()));
    }

    private static double[] imputations(Design design) {
        return design.configure(KernelImputation.of(design.formula()))
                .fit(design.table())
                .values();
    }

    private static double[] drawn(Design design, Engine engine) {
        return design.configure(KernelImputation.of(design.formula()))
                .withEngine(engine)
                .fit(design.table())
                .draws(2)
                .values(1);
    }

    private static double[] density(Design design) {
        return design.configure(KernelDensity.of(design.terms()))
                .fit(design.table())
                .fitted();
    }

    private static double[] join(Stream<double[]> parts) {
        return parts.flatMapToDouble(DoubleStream::of).toArray();
    }
}
