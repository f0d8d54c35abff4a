package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.grid.GridProblem;
import org.kernfill.internal.engine.grid.GridSums;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Monomials;
import org.kernfill.kernel.Kernel;

/** The sums that the grid itself vouches for, against plain loops over the donors. Every bandwidth is 1. */
class GridTest {
    private static final Job SIMD = PathAgreementTest.BOTH.get(1);

    /** With few donors no errors cancel, and the queries lie at every distance from them. */
    @ParameterizedTest
    @CsvSource({"2, 0, 1e-10", "2, 4, 1e-10", "3, 0, 1e-10", "3, 2, 1e-10", "3, 0, 1e-4", "3, 2, 1e-4", "2, 1, 1e-2"})
    void whatItVouchesForIsAccurateAtEveryDistance(int terms, int degree, double tolerance) {
        SplittableRandom random = new SplittableRandom(terms + degree);
        Rows donors = uniform(random, 6, Columns.filled(terms, 12));
        Rows queries = uniform(random, 4000, Columns.filled(terms, 12));
        double[] values = random.doubles(donors.size(), -1, 1).toArray();
        SumPlan plan = SumPlan.of(pairs(queries, donors), degree, new double[][] {values}, new int[] {degree});
        double[][] found = vouched(SIMD, plan, values, tolerance);
        assertTrue(count(found) > queries.size() / 20, count(found) + " queries were vouched for");
        for (int query = 0; query < found.length; query++) {
            assertAccurate(plan, values, query, found[query], tolerance);
        }
    }

    /** A heap of points overfills a patch, and the rest reach over many of them along both axes. */
    @ParameterizedTest
    @CsvSource({"150 250", "4 70 130"})
    void patchesJoinUpWithTheSameBitsOnAnyThreads(String sides) {
        SplittableRandom random = new SplittableRandom(1);
        double[] lengths = Arrays.stream(sides.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Rows rows = uniform(random, 60_000, lengths);
        for (int term = 0; term < lengths.length; term++) {
            for (int row = 0; row < rows.size(); row += 3) {
                rows.column(term)[row] = lengths[term] / 2 + 0.1 * random.nextDouble();
            }
        }
        double[] values = random.doubles(rows.size(), -1, 3).toArray();
        SumPlan plan = SumPlan.of(pairs(rows, rows), values);
        double[][] found = vouched(SIMD.serial(), plan, values, 1e-10);
        assertTrue(count(found) > 0.9 * rows.size(), count(found) + " queries were vouched for");
        for (int query = 0; query < found.length; query += 401) {
            assertAccurate(plan, values, query, found[query], 1e-10);
        }
        assertArrayEquals(
                found, vouched(new Job(Job.Mode.SIMD, ForkJoinPool.commonPool(), 3, null), plan, values, 1e-10));
    }

    @Test
    void aFitsStretchOfZerosStaysOnTheGridAndIsNeverNegative() {
        SplittableRandom random = new SplittableRandom(2);
        Rows rows = uniform(random, 8000, new double[] {60, 30});
        double[] values = Arrays.stream(rows.column(0)).map(x -> x > 50 ? 1 : 0).toArray();
        double spread = Columns.sum(values) / values.length;
        SumPlan plan = SumPlan.ofFit(pairs(rows, rows), 0, values);
        double[][] found = vouched(SIMD, plan, values, 1e-10);
        assertEquals(rows.size(), count(found));
        assertTrue(Arrays.stream(found).allMatch(sums -> sums[1] >= 0));
        for (int query = 0; query < found.length; query += 17) {
            double[] exact = direct(plan, values, query)[0];
            assertEquals(
                    exact[1] / exact[0],
                    found[query][1] / found[query][0],
                    2e-10 * Math.max(spread, exact[1] / exact[0]));
        }
    }

    private static Rows uniform(SplittableRandom random, int size, double[] lengths) {
        return Rows.of(Arrays.stream(lengths)
                .mapToObj(length -> random.doubles(size, 0, length).toArray())
                .toArray(double[][]::new));
    }

    private static Pairs pairs(Rows queries, Rows donors) {
        return Pairs.between(Collections.nCopies(donors.termCount(), Kernel.gaussian()), queries, donors);
    }

    /** By query; empty where the grid leaves it to another path. */
    private static double[][] vouched(Job job, SumPlan plan, double[] values, double tolerance) {
        Pairs pairs = plan.pairs();
        MomentLayout layout = plan.summation().moments;
        Bandwidths ones = Bandwidths.of(Columns.ones(pairs.continuous.length));
        GridProblem problem = new GridProblem(
                pairs, GridProblem.Cells.of(pairs), new double[][] {values}, layout, ones, tolerance, false);
        double[][] found = new double[pairs.queries().size()][0];
        GridSums.run(job, problem, queries -> 1e15, () -> (query, sums, scale) -> found[query] = sums.clone());
        return found;
    }

    private static long count(double[][] found) {
        return Arrays.stream(found).filter(sums -> sums.length > 0).count();
    }

    private static void assertAccurate(SumPlan plan, double[] values, int query, double[] found, double tolerance) {
        double[][] exact = direct(plan, values, query);
        for (int m = 0; m < found.length; m++) {
            assertEquals(exact[0][m], found[m], tolerance * exact[1][m], "query " + query + ", sum " + m);
        }
    }

    /** The sums, and those of the absolute values. */
    private static double[][] direct(SumPlan plan, double[] values, int query) {
        Pairs pairs = plan.pairs();
        Monomials monomials = plan.monomials();
        double[][] sums = new double[2][plan.size()];
        double[] offsets = new double[pairs.continuous.length];
        double[] powers = new double[plan.size() / 2];
        for (int donor = 0; donor < values.length; donor++) {
            double squares = 0;
            for (int term = 0; term < offsets.length; term++) {
                double offset =
                        pairs.donors().column(term)[donor] - pairs.queries().column(term)[query];
                squares += offset * offset;
                offsets[term] = offset / plan.unit(term);
            }
            monomials.evaluate(offsets, powers, powers.length);
            double weight = Math.exp(-squares / 2);
            for (int m = 0; m < plan.size(); m++) {
                double part = weight * powers[m % powers.length] * (m < powers.length ? 1 : values[donor]);
                sums[0][m] += part;
                sums[1][m] += Math.abs(part);
            }
        }
        return sums;
    }
}
