package org.kernfill.internal.smoothing.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;

/** The search on scores whose lowest points are known. */
class SelectorTest {
    private static final Job JOB = new Job(Job.Mode.SCALAR, ForkJoinPool.commonPool(), 2, null);
    private static final List<String> TERMS = List.of("a", "b", "factor(g)");
    private static final List<Kernel> KERNELS = List.of(Kernel.gaussian(), Kernel.gaussian(), Kernel.factor(3));
    private static final double[] LINE =
            IntStream.rangeClosed(1, 64).asDoubleStream().toArray();
    private static final Rows ROWS =
            Rows.of(LINE, LINE, IntStream.range(0, 64).mapToDouble(i -> i % 3).toArray());
    private static final double DEVIATION = Math.sqrt(64 * 65 / 12.0);

    private static double logSquare(double value, double target) {
        return Math.pow(Math.log(value / target), 2);
    }

    private static final Objective BOWL =
            (job, h) -> 1 + logSquare(h[0], 4) + logSquare(h[1], 9) + Math.pow(h[2] - 0.3, 2);

    private static ChosenBandwidths choose(Bandwidth recipe, Objective objective) {
        return Selector.choose(JOB, recipe, TERMS, KERNELS, ROWS, () -> objective);
    }

    @Test
    void findsTheBottomOfABowl() {
        ChosenBandwidths choice = choose(Bandwidth.search(), BOWL);
        assertArrayEquals(new double[] {4, 9, 0.3}, choice.kernel().bandwidths(), 2e-3);
        assertTrue(choice.report().converged());
        assertEquals(List.of(), choice.report().atBound());
    }

    @Test
    void reachesAndNamesTheBounds() {
        ChosenBandwidths choice =
                choose(Bandwidth.search(), (job, h) -> 1 + logSquare(h[0], 4) + 100 / (h[1] * h[1]) + h[2]);
        assertEquals(1000 * DEVIATION, choice.kernel().bandwidths()[1], 1e-8);
        assertEquals(0, choice.kernel().bandwidths()[2]);
        assertEquals(List.of("b", "factor(g)"), choice.report().atBound());
    }

    @Test
    void leavesTheValleyOfTheRuleForADeeperOne() {
        Objective valleys =
                (job, h) -> Math.min(2 + logSquare(h[0], 10), 1 + 4 * logSquare(h[0], 50)) + logSquare(h[1], 9) + h[2];
        assertEquals(50, choose(Bandwidth.search(), valleys).kernel().bandwidths()[0], 0.1);
        Bandwidth single = Bandwidth.search().withFixed("b", 9).withFixed("g", 0);
        assertEquals(50, choose(single, valleys).kernel().bandwidths()[0], 0.5);
    }

    @Test
    void followsOneBandwidthFarBelowTheRule() {
        Bandwidth single = Bandwidth.search().withFixed("b", 9).withFixed("g", 0);
        assertEquals(
                0.05, choose(single, (job, h) -> logSquare(h[0], 0.05)).kernel().bandwidths()[0], 5e-4);
    }

    @Test
    void tiesFixesAndBounds() {
        ChosenBandwidths tied = choose(Bandwidth.search().withTied("a", "b").withFixed("g", 0.5), BOWL);
        assertArrayEquals(new double[] {6, 6, 0.5}, tied.kernel().bandwidths(), 0.05);
        assertFalse(tied.isSearched(2));
        assertEquals(
                5,
                choose(Bandwidth.search().withRange("a", 5, 8), BOWL).kernel().bandwidths()[0]);
        assertThrows(
                InvalidInputException.class, () -> choose(Bandwidth.search().withTied("a", "g"), BOWL));
        assertThrows(
                InvalidInputException.class, () -> choose(Bandwidth.search().withFixed("a", 0), BOWL));
    }

    @Test
    void takesTheBestOfAGrid() {
        ChosenBandwidths choice =
                choose(Bandwidth.grid(new double[] {2, 5, 0}, new double[] {4, 7, 0}, new double[] {8, 6, 0}), BOWL);
        assertArrayEquals(new double[] {4, 7, 0}, choice.kernel().bandwidths());
        assertEquals(List.of("b"), choice.report().atBound());
    }

    @Test
    void theRuleIsTheNormalReference() {
        ChosenBandwidths choice = choose(Bandwidth.rule(), BOWL);
        assertArrayEquals(
                new double[] {0.53 * DEVIATION, 0.53 * DEVIATION, 1.0 / 3},
                choice.kernel().bandwidths(),
                1e-12);
        assertNull(choice.report());
    }

    @Test
    void saysSoWhenNothingHasAScore() {
        ChosenBandwidths choice = choose(Bandwidth.search(), (job, h) -> Double.NaN);
        assertFalse(choice.report().converged());
        assertEquals(1, choice.warnings().size());
        assertArrayEquals(
                choose(Bandwidth.rule(), BOWL).kernel().bandwidths(),
                choice.kernel().bandwidths());
    }
}
