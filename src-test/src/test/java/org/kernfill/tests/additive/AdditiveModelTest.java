package org.kernfill.tests.additive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.additive.AdditiveCase.TOLERANCE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.Prediction;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Integration;
import org.kernfill.model.Propensity;

/** The additive model's invariances, edge rules, search and refusals. */
class AdditiveModelTest {
    private final AdditiveCase data = new AdditiveCase("gaussian,epanechnikov", 240, 1);

    @Test
    void aTermHasEitherARangeOrMassPoints() {
        Integration measure =
                Integration.uniform().withRange("a", 0, 2).withMasses("b", new double[] {3, 4}, new double[] {1, 5});
        assertArrayEquals(new double[] {0, 2}, measure.range("a").orElseThrow());
        assertArrayEquals(new double[] {3, 4}, measure.points("b").orElseThrow());
        assertArrayEquals(new double[] {1, 5}, measure.masses("b").orElseThrow());
        assertTrue(measure.points("a").isEmpty() && measure.masses("a").isEmpty());
        assertTrue(measure.range("b").isEmpty() && measure.range("c").isEmpty());
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        for (Backend backend : List.of(Backend.SCALAR, Backend.SIMD)) {
            try (Engine one = Engine.builder().backend(backend).threads(1).build();
                    Engine five = Engine.builder().backend(backend).threads(5).build()) {
                AdditiveModel recipe = data.recipe().withBandwidth(0.1, 0.1);
                AdditiveFit serial = recipe.withEngine(one).fit(data.table());
                AdditiveFit threaded = recipe.withEngine(five).fit(data.table());
                assertArrayEquals(serial.fitted(), threaded.fitted());
                assertEquals(serial.score(), threaded.score());
            }
        }
    }

    @Test
    void wholeWeightsRepeatRowsInAnyOrderAndZeroDeletesOne() {
        Arrays.setAll(data.weights, row -> row % 3);
        int[] copies = IntStream.range(0, data.y.length)
                .map(row -> data.y.length - 1 - row)
                .flatMap(row -> IntStream.generate(() -> row).limit(row % 3))
                .toArray();
        for (Integration integration : List.of(Integration.sample(), Integration.uniform())) {
            AdditiveFit weighted = data.recipe()
                    .withBandwidth(0.1, 0.2)
                    .withIntegration(integration)
                    .fit(data.table());
            AdditiveFit repeated = AdditiveModel.ofArrays()
                    .withKernel(Kernel.gaussian(), Kernel.epanechnikov())
                    .withBandwidth(0.1, 0.2)
                    .withIntegration(integration)
                    .fit(pick(data.y, copies), pick(data.x[0], copies), pick(data.x[1], copies));
            assertArrayEquals(repeated.predict(data.x).values(), weighted.fitted(), TOLERANCE);
        }
    }

    @Test
    void unitsAndOffsetsChangeNothing() {
        data.tied(0, 1024).tied(1, 1024);
        AdditiveFit plain = data.recipe().withBandwidth(0.125, 0.25).fit(data.table());
        Arrays.setAll(data.x[0], row -> 1.7e9 + 16 * data.x[0][row]);
        Arrays.setAll(data.x[1], row -> Math.scalb(data.x[1][row], -70));
        Arrays.setAll(data.y, row -> 1e7 + 1e3 * data.y[row]);
        AdditiveFit moved = data.recipe().withBandwidth(2, 0x1p-72).fit(data.table());
        assertArrayEquals(
                plain.component("x0"),
                Arrays.stream(moved.component("x0")).map(g -> g / 1e3).toArray(),
                TOLERANCE);
        assertEquals(plain.score(), moved.score() / 1e6, TOLERANCE);
    }

    @Test
    void aBalancedDesignGivesTheMainEffects() {
        Table table = Table.builder()
                .numeric("y", new double[] {1, 3, 11, 17, 4, 6})
                .factor("a", new String[] {"p", "p", "q", "q", "r", "r"})
                .factor("b", new String[] {"u", "v", "u", "v", "u", "v"})
                .build();
        AdditiveFit fit = AdditiveModel.of("y ~ a + b").withBandwidth(0, 0).fit(table);
        assertEquals(7, fit.mean(), TOLERANCE);
        assertArrayEquals(new double[] {-5, -5, 7, 7, -2, -2}, fit.component("a"), TOLERANCE);
        assertEquals(-5.0 / 3, fit.component("b")[0], TOLERANCE);
        assertEquals(List.of(), fit.warnings());
    }

    @Test
    void anEmptyComponentOrALackingCovariateSpoilsOnlyItsOwnRow() {
        data.x[0][7] = Double.NaN;
        AdditiveFit fit = data.recipe().withBandwidth(0.1, 0.2).fit(data.table());
        assertEquals(1, Arrays.stream(fit.fitted()).filter(Double::isNaN).count());
        assertTrue(Double.isNaN(fit.component("x1")[7]));
        Prediction at = fit.predict(new double[] {data.x[0][0], 0.5, Double.NaN}, new double[] {data.x[1][0], 9, 0.5});
        assertArrayEquals(new double[] {fit.fitted()[0], Double.NaN, Double.NaN}, at.values(), TOLERANCE);
        assertWarns(at.warnings(), "x1 has only empty windows at 1 query");
        assertEquals(0, fit.predict(new double[0], new double[0]).values().length);
    }

    @Test
    void farFromTheDataAComponentStaysAtItsValueOnTheEdge() {
        AdditiveCase tied = new AdditiveCase("gaussian,gaussian", 400, 5).tied(0, 100);
        AdditiveFit fit = tied.recipe().withBandwidth(1, 0.05).fit(tied.table());
        double[] x = IntStream.range(0, 200)
                .mapToDouble(i -> i == 0 ? 1e10 : i / 200.0)
                .toArray();
        Table many = AdditiveCase.table(new double[][] {x, x}).build();
        Table one = AdditiveCase.table(new double[][] {{1e5}, {0}}).build();
        assertEquals(
                fit.component("x0", one).values()[0], fit.component("x0", many).values()[0], TOLERANCE);
    }

    @Test
    void whatIsSkippedOrUnusedIsCounted() {
        AdditiveModel narrow = data.recipe().withKernel("x0", Kernel.biweight()).withBandwidth(0.04, 0.04);
        assertWarns(narrow.fit(data.table()).warnings(), "x0 skips empty windows");
        assertWarns(narrow.fit(data.table()).warnings(), "The mean skips");
        AdditiveModel unused = narrow.withIntegration(Integration.uniform())
                .withMeanBandwidth(0.2)
                .withDensityBandwidth(0.2)
                .withPilot(AdditiveModel.Pilot.NADARAYA_WATSON);
        assertWarns(unused.fit(data.table()).warnings(), "The mean's own bandwidths");
        assertWarns(unused.fit(data.table()).warnings(), "density bandwidths are not used");
        data.x[0][0] = 0;
        assertWarns(
                narrow.withKernel("x0", Kernel.named("gamma-cls0"))
                        .fit(data.table())
                        .warnings(),
                "leaves out 1");
    }

    @Test
    void aGridTooLargeIsThinnedAndStillIntegrates() {
        AdditiveCase wide = new AdditiveCase("gaussian,gaussian,gaussian,gaussian,gaussian,gaussian", 20, 2);
        AdditiveModel recipe = wide.recipe().withBandwidth(0.5, 0.5, 0.5, 0.5, 0.5, 0.5);
        AdditiveFit thinned = recipe.withIntegration(Integration.uniform()).fit(wide.table());
        AdditiveFit whole =
                recipe.withIntegration(Integration.uniform().withNodes(5)).fit(wide.table());
        assertWarns(thinned.warnings(), "evenly spread points");
        assertArrayEquals(whole.fitted(), thinned.fitted(), 2e-3);
    }

    @Test
    void theSearchBeatsAGridAndKeepsItsTies() {
        AdditiveCase small = new AdditiveCase("gaussian,gaussian", 70, 3);
        double[][] grid = IntStream.range(0, 49)
                .mapToObj(i -> new double[] {0.02 * Math.pow(1.6, i % 7), 0.02 * Math.pow(1.6, Math.floor(i / 7.0))})
                .toArray(double[][]::new);
        double least = Arrays.stream(grid)
                .mapToDouble(
                        h -> small.recipe().withBandwidth(h).fit(small.table()).score())
                .min()
                .orElseThrow();
        assertEquals(
                least,
                small.recipe()
                        .withBandwidth(Bandwidth.grid(grid))
                        .fit(small.table())
                        .score());
        AdditiveFit searched = small.recipe().fit(small.table());
        assertTrue(searched.score() <= least && searched.search().orElseThrow().converged());
        double[] tied = small.recipe()
                .withBandwidth(Bandwidth.search().withTied("x0", "x1"))
                .fit(small.table())
                .bandwidths();
        assertEquals(tied[0], tied[1]);
    }

    @Test
    void aSearchOfManyRowsScoresASubsampleAndSaysSo() {
        AdditiveCase large = new AdditiveCase("epanechnikov,epanechnikov", 2100, 4)
                .tied(0, 200)
                .tied(1, 200);
        Bandwidth grid =
                Bandwidth.grid(new double[] {0.4, 0.4}, new double[] {0.06, 0.06}, new double[] {0.006, 0.006});
        AdditiveFit fit = large.recipe().withBandwidth(grid).fit(large.table());
        assertArrayEquals(new double[] {0.06, 0.06}, fit.bandwidths());
        assertWarns(fit.warnings(), "subsample");
        assertEquals(large.recipe().withBandwidth(0.06, 0.06).fit(large.table()).score(), fit.score(), TOLERANCE);
    }

    @Test
    void aSearchOfTwoGaussianTermsScoresEveryResponseAndEndsAtTheMinimum() {
        AdditiveCase large = new AdditiveCase("gaussian,gaussian", 6000, 4);
        AdditiveFit fit = large.recipe().fit(large.table());
        assertWarns(fit.warnings(), "scored every response");
        for (int move = 0; move < 4; move++) {
            double[] moved = fit.bandwidths();
            moved[move / 2] *= move % 2 == 0 ? 0.8 : 1.25;
            assertTrue(fit.score()
                    < large.recipe().withBandwidth(moved).fit(large.table()).score());
        }
    }

    @Test
    void aConstantResponseOrColumnIsNoFault() {
        double[] flat = {2, 2, Double.NaN, 2, 2};
        AdditiveFit fit = AdditiveModel.ofArrays().fit(flat, new double[] {1, 2, 3, 4, 5}, new double[5]);
        assertArrayEquals(new double[] {2, 2, 2, 2, 2}, fit.fitted(), TOLERANCE);
        assertEquals(0, fit.score(), TOLERANCE);
    }

    @Test
    void badOptionsAreRefusedByName() {
        AdditiveModel recipe = data.recipe().withBandwidth(0.1, 0.1);
        assertRefused(recipe.withMeanBandwidth(1, 2, 3), "mean bandwidths");
        assertRefused(recipe.withDensityBandwidth(-1), "density bandwidths");
        assertRefused(recipe.withNuisanceBandwidth(1, Double.NaN), "nuisance bandwidths");
        assertRefused(recipe.withIntegration(Integration.uniform().withRange("z", 0, 1)), "z");
        assertRefused(
                recipe.withKernel("x0", Kernel.gamma())
                        .withIntegration(Integration.uniform().withRange("x0", -1, 1)),
                "0 or more");
        assertRefused(recipe.withBandwidth(Bandwidth.plugIn()), "plug-in");
        assertThrows(InvalidInputException.class, () -> Integration.sample().withNodes(5));
        assertThrows(InvalidInputException.class, () -> Integration.uniform().withRange("x0", 1, 1));
        assertThrows(
                InvalidInputException.class,
                () -> Integration.uniform().withMasses("x0", new double[1], new double[1]));
        assertThrows(InvalidInputException.class, () -> recipe.withNuisanceKernel(Kernel.ordered()));
        assertThrows(InvalidInputException.class, () -> recipe.withPropensity(Propensity.none()));
    }

    private void assertRefused(AdditiveModel recipe, String words) {
        String message = assertThrows(InvalidInputException.class, () -> recipe.fit(data.table()))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    private static void assertWarns(List<String> warnings, String words) {
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains(words)), warnings.toString());
    }

    private static double[] pick(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
