package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.regression.Checks.assertClose;
import static org.kernfill.tests.regression.Checks.assertWarns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.KernelRegression.Method;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.model.Bandwidth;

/** The faults that users of other kernel smoothers report, each as a property. */
@PropertyDefaults(tries = 20, shrinking = ShrinkingMode.OFF)
class RegressionPropertiesTest {
    private static final int ROWS = 90;
    private static final double WIDTH = 0.3;
    private static final double LAMBDA = 0.2;

    @Provide
    Arbitrary<String> kernels() {
        return Arbitraries.of("gaussian", "epanechnikov", "biweight", "triangular", "tricube");
    }

    /** One continuous covariate and a factor. */
    @Provide
    Arbitrary<Drawn> samples() {
        return kernels().flatMap(kernel -> Arbitraries.longs().map(seed -> Drawn.of(kernel + "+factor", ROWS, seed)));
    }

    private static RegressionFit fit(Drawn data, int degree, double... bandwidths) {
        return data.recipe()
                .withDegree(degree)
                .withResamples(19)
                .withBandwidth(bandwidths)
                .fit(data.table());
    }

    /** Every per-row result that the units, the codes and the order of rows must not change. */
    private static List<double[]> results(RegressionFit fit) {
        return List.of(
                fit.fitted(),
                fit.standardErrors().values(),
                fit.bootstrapBand().upper(),
                fit.propensities().values(),
                fit.conditionalVariance().values());
    }

    private static void assertSame(RegressionFit expected, RegressionFit actual, int[] rows, double tolerance) {
        List<double[]> wanted = results(expected);
        List<double[]> found = results(actual);
        for (int result = 0; result < wanted.size(); result++) {
            assertClose(Drawn.pick(wanted.get(result), rows), found.get(result), tolerance);
        }
        assertClose(expected.score(), actual.score(), tolerance);
    }

    private static int[] allRows() {
        return IntStream.range(0, ROWS).toArray();
    }

    @Property(seed = "1")
    void unitsDoNotMatter(
            @ForAll("samples") Drawn data,
            @ForAll @IntRange(max = 2) int degree,
            @ForAll @IntRange(min = -100, max = 100) int power) {
        double unit = Math.pow(10, power);
        RegressionFit plain = fit(data, degree, WIDTH, LAMBDA);
        RegressionFit scaled = fit(data.mapColumn(0, x -> x * unit), degree, WIDTH * unit, LAMBDA);
        assertSame(plain, scaled, allRows(), 1e-7);
        assertClose(
                plain.gradient("x0").values(),
                Arrays.stream(scaled.gradient("x0").values())
                        .map(slope -> slope * unit)
                        .toArray(),
                1e-8);
    }

    @Property(seed = "2")
    void anOffsetDoesNotMatter(@ForAll("samples") Drawn data, @ForAll @IntRange(max = 3) int degree) {
        Drawn milliseconds = data.mapColumn(0, x -> Math.rint(1e5 * x));
        Drawn timestamps = milliseconds.mapColumn(0, x -> 1.7e12 + x);
        assertSame(fit(milliseconds, degree, 4e4, LAMBDA), fit(timestamps, degree, 4e4, LAMBDA), allRows(), 1e-9);
    }

    @Property(seed = "3", tries = 8)
    void chosenBandwidthsFollowTheUnitsAndIgnoreAnOffset(@ForAll("samples") Drawn drawn, @ForAll boolean search) {
        Drawn data = drawn.mapColumn(0, x -> Math.rint(1e5 * x));
        KernelRegression recipe = data.recipe().withBandwidth(search ? Bandwidth.search() : Bandwidth.rule());
        RegressionFit plain = recipe.fit(data.table());
        RegressionFit moved = recipe.fit(data.mapColumn(0, x -> 1.7e12 + 1000 * x)
                .mapResponse(y -> 1e4 + 100 * y)
                .table());
        assertClose(1000 * plain.bandwidths()[0], moved.bandwidths()[0], search ? 0.02 : 1e-9);
        assertClose(1e4 * plain.score(), moved.score(), search ? 1e-4 : 1e-9);
    }

    @Property(seed = "4")
    void categoryCodesDoNotMatter(@ForAll("samples") Drawn data, @ForAll @IntRange(max = 2) int degree) {
        Drawn recoded = data.mapColumn(1, code -> new double[] {1000, -5, 3}[(int) code]);
        assertSame(fit(data, degree, WIDTH, LAMBDA), fit(recoded, degree, WIDTH, LAMBDA), allRows(), 1e-8);
    }

    @Property(seed = "5")
    void rowOrderDoesNotMatter(
            @ForAll("samples") Drawn data, @ForAll @IntRange(max = 2) int degree, @ForAll Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, ROWS).boxed().toList());
        Collections.shuffle(order, random);
        int[] rows = order.stream().mapToInt(Integer::intValue).toArray();
        assertSame(fit(data, degree, WIDTH, LAMBDA), fit(data.select(rows), degree, WIDTH, LAMBDA), rows, 1e-8);
    }

    @Property(seed = "6")
    void wholeWeightsEqualRepeatedRows(@ForAll("samples") Drawn plain, @ForAll @IntRange(max = 3) int degree) {
        Drawn data = plain.weighted();
        int[] copies = IntStream.range(0, ROWS)
                .flatMap(row -> IntStream.range(0, (int) data.w[row]).map(copy -> row))
                .toArray();
        RegressionFit weighted = fit(data, degree, 0.5, LAMBDA);
        RegressionFit repeated = fit(plain.select(copies), degree, 0.5, LAMBDA);
        assertClose(weighted.fitted(), repeated.predict(data.table()).values(), 1e-9);
        assertClose(
                weighted.gradient("x0").values(),
                repeated.gradient("x0", data.table()).values(),
                1e-9);
        assertClose(
                weighted.propensities().values(),
                repeated.propensities(data.table()).values(),
                1e-9);
    }

    @Property(seed = "7")
    void zeroWeightEqualsDeletionAndTheScaleOfWeightsDoesNotMatter(
            @ForAll("samples") Drawn plain, @ForAll @IntRange(min = -290, max = 290) int power) {
        Drawn data = plain.weighted();
        int[] kept = IntStream.range(0, ROWS).filter(row -> data.w[row] > 0).toArray();
        Drawn few = data.select(kept);
        RegressionFit weighted = fit(data, 0, WIDTH, LAMBDA);
        RegressionFit deleted = fit(
                new Drawn(
                        few.kernels,
                        few.x,
                        few.y,
                        Arrays.stream(few.w).map(w -> Math.pow(10, power) * w).toArray()),
                0,
                WIDTH,
                LAMBDA);
        assertClose(weighted.score(), deleted.score(), 1e-10);
        assertClose(
                weighted.standardErrors(few.table()).values(),
                deleted.standardErrors().values(),
                1e-9);
        assertClose(
                weighted.bootstrapBand(few.table()).lower(),
                deleted.bootstrapBand().lower(),
                1e-8);
        if (!data.kernels[0].equals("triangular")) {
            assertClose(
                    weighted.asymptoticBand(few.table()).lower(),
                    deleted.asymptoticBand().lower(),
                    1e-8);
        }
    }

    @Property(seed = "8", tries = 12)
    void chosenBandwidthsArePositiveOnTiedAndConstantColumns(
            @ForAll("samples") Drawn drawn,
            @ForAll @IntRange(min = 1, max = 4) int values,
            @ForAll @IntRange(max = 1) int degree) {
        // Most rows share one value, so the interquartile range is 0.
        Drawn data = drawn.mapColumn(0, x -> x < 0.85 ? 5 : 5 + Math.floor((x - 0.85) / 0.15 * values));
        for (Bandwidth choice : List.of(Bandwidth.search(), Bandwidth.rule(), Bandwidth.adaptive())) {
            RegressionFit fit =
                    data.recipe().withDegree(degree).withBandwidth(choice).fit(data.table());
            double[] bandwidths = fit.bandwidths();
            assertTrue(bandwidths[0] > 0 && Double.isFinite(bandwidths[0]), fit.toString());
            assertTrue(bandwidths[1] >= 0 && bandwidths[1] <= 2.0 / 3, fit.toString());
            assertTrue(Arrays.stream(fit.knotBandwidths()).allMatch(h -> h > 0 && Double.isFinite(h)));
            assertTrue(Double.isFinite(fit.score()), fit.toString());
        }
    }

    @Property(seed = "9")
    void aConstantColumnChangesNoFit(@ForAll("samples") Drawn data, @ForAll @IntRange(max = 3) int degree) {
        Drawn wider = new Drawn(
                new String[] {"gaussian", data.kernels[0], data.kernels[1]},
                new double[][] {Arrays.stream(data.w).map(w -> 7.1).toArray(), data.x[0], data.x[1]},
                data.y,
                data.w);
        assertClose(
                fit(data, degree, 0.5, LAMBDA).fitted(),
                fit(wider, degree, 1, 0.5, LAMBDA).fitted(),
                1e-9);
    }

    @Property(seed = "10", tries = 8)
    void aGivenBandwidthIsNeverOverwritten(
            @ForAll("samples") Drawn data, @ForAll @IntRange(min = -4, max = 5) int power) {
        double given = 0.37 * Math.pow(10, power);
        assertArrayEquals(
                new double[] {given, LAMBDA}, fit(data, 0, given, LAMBDA).bandwidths());
        for (Bandwidth rest : List.of(Bandwidth.search(), Bandwidth.rule())) {
            assertEquals(
                    given,
                    data.recipe()
                            .withBandwidth(rest.withFixed("x0", given))
                            .fit(data.table())
                            .bandwidths()[0]);
        }
    }

    @Property(seed = "11")
    void anEmptyWindowSpoilsOnlyItsOwnRow(
            @ForAll long seed, @ForAll Method method, @ForAll @IntRange(max = 3) int degree) {
        Drawn near = Drawn.of("biweight", ROWS, seed);
        double[] x = Arrays.copyOf(near.x[0], ROWS + 1);
        double[] y = Arrays.copyOf(near.y, ROWS + 1);
        x[ROWS] = 50;
        y[ROWS] = Double.NaN;
        double[] w = Arrays.stream(x).map(any -> 1).toArray();
        Drawn data = new Drawn(near.kernels, new double[][] {x}, y, w);
        KernelRegression recipe =
                near.recipe().withMethod(method).withDegree(degree).withBandwidth(WIDTH);
        RegressionFit expected = recipe.fit(near.table());
        RegressionFit fit = recipe.fit(data.table());
        assertClose(withGap(expected.fitted()), fit.fitted(), 1e-9);
        assertClose(
                withGap(expected.gradient("x0").values()), fit.gradient("x0").values(), 1e-9);
        assertClose(
                withGap(expected.standardErrors().values()),
                fit.standardErrors().values(),
                1e-9);
        assertWarns(fit.warnings(), "empty at 1 of the " + (ROWS + 1) + " rows");
        assertWarns(fit.standardErrors().warnings(), "empty at 1 of");
    }

    private static double[] withGap(double[] values) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = Double.NaN;
        return longer;
    }

    @Property(seed = "12")
    void aSingularWindowDropsTermsAndSaysSo(@ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int degree) {
        Drawn twoValues = Drawn.of("gaussian", ROWS, seed).mapColumn(0, Math::rint);
        RegressionFit fit = fit(twoValues, degree, 0.7);
        assertClose(fit(twoValues, 1, 0.7).fitted(), fit.fitted(), 1e-10);
        assertWarns(fit.warnings(), "singular at " + ROWS + " of");
    }

    @Property(seed = "13", tries = 3)
    void threadsDoNotChangeABit(@ForAll("kernels") String kernel, @ForAll long seed, @ForAll boolean adaptive) {
        Drawn data = Drawn.of(kernel + "+factor", 400, seed).weighted();
        KernelRegression recipe =
                data.recipe().withResamples(19).withBandwidth(adaptive ? Bandwidth.adaptive() : Bandwidth.search());
        try (Engine one = Engine.builder().threads(1).build();
                Engine several = Engine.builder().threads(5).build()) {
            RegressionFit serial = recipe.withEngine(one).fit(data.table());
            RegressionFit parallel = recipe.withEngine(several).fit(data.table());
            assertArrayEquals(serial.bandwidths(), parallel.bandwidths());
            assertSame(serial, parallel, IntStream.range(0, 400).toArray(), 0);
        }
    }
}
