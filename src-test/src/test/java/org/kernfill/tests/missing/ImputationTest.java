package org.kernfill.tests.missing;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.ImputationFit.Status;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.MultipleImputation;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Estimate;
import org.kernfill.model.PooledEstimate;
import org.kernfill.textbook.TextbookImputation;
import org.kernfill.textbook.TextbookKernel;

class ImputationTest {
    private static final KernelImputation NARROW =
            KernelImputation.ofArrays().withKernel(Kernel.uniform()).withBandwidth(0.5);

    @Test
    void flagsEachRowAndKeepsItsPlace() {
        ImputationFit fit = NARROW.fit(new double[] {1, 3, NaN, NaN, 7, 50}, new double[] {0, 0.25, 0.5, 4, NaN, 100});
        assertArrayEquals(new double[] {1, 3, 2, 2, NaN, 50}, fit.values(), 1e-14);
        assertEquals(
                List.of(
                        Status.OBSERVED,
                        Status.OBSERVED,
                        Status.IMPUTED,
                        Status.FALLBACK,
                        Status.DROPPED,
                        Status.OBSERVED),
                fit.status());
        assertEquals(1, fit.fallbacks());
        assertTrue(fit.warnings().get(1).contains("1 row(s) the window is empty"), fit.warnings()::toString);
        assertArrayEquals(
                new double[] {26.5, NaN}, fit.predict(new double[] {90, NaN}).values());
    }

    @Test
    void theFallbackIncludesTiesThatRoundingWouldSplit() {
        double[] x = {10.1, 9.2, 11, 10.9, 30};
        assertEquals(4, NARROW.fit(new double[] {NaN, 1, 2, 9, 99}, x).values()[0], 1e-14);
    }

    @Test
    void theFallbackTakesItsOwnCellThenTheNearestOthers() {
        Table table = Table.builder()
                .numeric("y", new double[] {NaN, 10, 2, 400, 600})
                .numeric("x", new double[] {0, 50, 2, 3, 4})
                .factor("g", new String[] {"a", "a", "b", "b", "c"})
                .build();
        KernelImputation recipe = KernelImputation.of("y ~ x + g").withKernel(Kernel.uniform());
        assertEquals(6, recipe.withBandwidth(1, 0).fit(table).values()[0]);
        assertEquals(201, recipe.withBandwidth(1, 0.1).fit(table).values()[0]);
        assertEquals(
                253, recipe.withBandwidth(1, 0).withNeighbours(9).fit(table).values()[0]);
    }

    @Test
    void nothingMissingChangesNothing() {
        double[] y = {3, 1, 2};
        ImputationFit fit = NARROW.fit(y, new double[] {0, 1, 2});
        assertArrayEquals(y, fit.values());
        assertArrayEquals(y, fit.draws(2).values(1));
        assertEquals(List.of(), fit.warnings());
        assertEquals(Math.sqrt(1.0 / 3), fit.draws(2).mean().estimate(0.95).standardError(), 1e-15);
    }

    /**
     * The chance of each donor is its weight times a unit exponential, normalised. The frequencies of a row's
     * draws are compared with those from simulating that directly. The largest designs draw through the tree.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "250 gaussian=0.03",
                "250 gaussian=0.00001",
                "250 epanechnikov4=0.002",
                "250 gamma=0.01",
                "250 gamma-cls=1.3",
                "250 reciprocal-inverse-gaussian=0.02",
                "250 beta=0.03",
                "450 biweight=0.1 factor:2=0.1",
                "450 factor:2=0.2",
                "2200 gaussian=0.02 gaussian=0.05",
                "2200 gamma=0.01 epanechnikov=0.1 factor:2=0.1",
                "40 gamma=0.02",
                "40 triweight=0.1 gaussian=0.2 factor:2=0"
            })
    void drawsFollowTheBootstrappedWeights(String sizeAndTerms) {
        String[] parts = sizeAndTerms.split(" ", 2);
        Design design = Design.of(parts[1], Integer.parseInt(parts[0]), false, 7);
        int copies = 600;
        MultipleImputation draws = design.configure(KernelImputation.of(design.formula()))
                .fit(design.table())
                .draws(copies);
        double[][] drawn = IntStream.range(0, copies).mapToObj(draws::values).toArray(double[][]::new);
        TextbookImputation textbook = new TextbookImputation(
                design.textbookKernel().order2(), design.columns(), design.response(), design.weights(), 2);
        double[] donors =
                Arrays.stream(design.response()).filter(y -> !Double.isNaN(y)).toArray();
        IntStream.range(0, design.response().length)
                .filter(row -> Double.isNaN(design.response()[row]))
                .limit(12)
                .forEach(row -> {
                    double[] chances = chances(textbook.shares(TextbookKernel.point(design.columns(), row), -1));
                    double[] counts = new double[donors.length];
                    for (double[] copy : drawn) {
                        counts[indexOf(donors, copy[row])]++;
                    }
                    assertCountsFit(counts, chances, copies);
                });
    }

    private static double[] chances(double[] shares) {
        SplittableRandom random = new SplittableRandom(11);
        int repeats = 1500;
        double[] chances = new double[shares.length];
        double[] tilted = new double[shares.length];
        for (int repeat = 0; repeat < repeats; repeat++) {
            double total = 0;
            for (int j = 0; j < shares.length; j++) {
                tilted[j] = shares[j] == 0 ? 0 : shares[j] * random.nextExponential();
                total += tilted[j];
            }
            for (int j = 0; j < shares.length; j++) {
                chances[j] += tilted[j] / total / repeats;
            }
        }
        return chances;
    }

    private static int indexOf(double[] donors, double value) {
        return IntStream.range(0, donors.length)
                .filter(j -> donors[j] == value)
                .findFirst()
                .orElseThrow();
    }

    /** Kolmogorov's distance, with the donors ranked by their chance so that an error in the tails adds up. */
    private static void assertCountsFit(double[] counts, double[] chances, int copies) {
        double difference = 0;
        for (int j : IntStream.range(0, counts.length)
                .boxed()
                .sorted((a, b) -> Double.compare(chances[a], chances[b]))
                .toList()) {
            assertTrue(chances[j] > 0 || counts[j] == 0, "a donor without weight was drawn");
            difference += counts[j] / copies - chances[j];
            assertEquals(0, difference, 2.1 / Math.sqrt(copies));
        }
    }

    @Test
    void drawsDependOnTheSeedAndTheCopyAlone() {
        Design design = Design.of("gaussian=0.1", 300, false, 8);
        KernelImputation recipe = design.configure(KernelImputation.of(design.formula()));
        double[] fortieth = recipe.fit(design.table()).draws(40).values(39);
        MultipleImputation more = recipe.fit(design.table()).draws(70);
        assertArrayEquals(fortieth, more.values(39));
        assertFalse(Arrays.equals(fortieth, more.values(7)));
        assertFalse(Arrays.equals(
                fortieth, recipe.withSeed(2).fit(design.table()).draws(40).values(39)));
    }

    /** With two donors and many gaps, the share that draws one of them is uniform under the Bayesian bootstrap. */
    @Test
    void copiesVaryAsTheBayesianBootstrapDoes() {
        double[] y = new double[202];
        Arrays.fill(y, NaN);
        y[0] = 0;
        y[1] = 1;
        PooledEstimate pooled = NARROW.fit(y, new double[y.length]).draws(1000).mean();
        assertEquals(1.0 / 12, pooled.betweenVariance(), 0.008);
    }

    @Test
    void rubinsRulesByHand() {
        // W = 1, B = 1, T = 7/3, and 4/7 of T is due to imputing.
        double[] estimates = {1, 2, 3};
        double[] errors = {1, 1, 1};
        PooledEstimate pooled = PooledEstimate.of(estimates, errors);
        assertEquals(Math.sqrt(7.0 / 3), pooled.estimate(0.95).standardError(), 1e-15);
        assertEquals(49.0 / 8, pooled.degreesOfFreedom(), 1e-14);
        assertEquals((4.0 / 3 + 16.0 / 73) / (7.0 / 3), pooled.missingInformation(), 1e-15);
        assertEquals(
                1 / (8.0 / 49 + 7.0 / 22.5),
                PooledEstimate.of(estimates, errors, 9).degreesOfFreedom(),
                1e-14);
        // All the variance lies between two copies, so t has one degree of freedom, and its upper quartile is 1.
        Estimate cauchy =
                PooledEstimate.of(new double[] {0, 2}, new double[] {0, 0}, 9).estimate(0.5);
        assertEquals(1 + Math.sqrt(3), cauchy.upper(), 1e-12);
        assertEquals(
                Estimate.normal(4, 1, 0.9),
                PooledEstimate.of(new double[] {4, 4}, new double[] {1, 1}).estimate(0.9));
    }

    @Test
    void poolsTheCallersAnalysis() {
        MultipleImputation draws =
                NARROW.fit(new double[] {0, 1, NaN}, new double[3]).draws(30);
        double share = IntStream.range(0, 30)
                .mapToDouble(copy -> draws.values(copy)[2])
                .average()
                .orElseThrow();
        PooledEstimate pooled = draws.pool(values -> Estimate.normal(values[2], 3, 0.95));
        assertEquals(share, pooled.estimate(0.95).value(), 1e-15);
        assertEquals(9, pooled.withinVariance());
    }

    @Test
    void refusesBadCounts() {
        ImputationFit fit = NARROW.fit(new double[] {0, 1, NaN}, new double[3]);
        assertThrows(InvalidInputException.class, () -> NARROW.withNeighbours(0));
        assertThrows(InvalidInputException.class, () -> fit.draws(0));
        assertThrows(InvalidInputException.class, () -> fit.draws(2).values(2));
        assertThrows(InvalidInputException.class, () -> fit.draws(1).mean());
        assertThrows(InvalidInputException.class, () -> PooledEstimate.of(new double[] {1, NaN}, new double[2]));
    }
}
