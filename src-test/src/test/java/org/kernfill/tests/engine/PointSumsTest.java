package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.point.WatchedPoints;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.textbook.TextbookKernel;

/** Sums at single queries, from kept grids and the tree with its proxies, against the textbook's. */
class PointSumsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 2);
    private static final int QUERIES = 12;
    private static final int MANY = 40_000;

    private int gathered;
    private int proxied;

    /** Awkward shapes, weights and values, at sizes on both sides of a tile. */
    @Test
    void everyKernelAndProductKeepsThePromise() {
        for (long seed = 0; seed < 46L * SEEDS; seed++) {
            Problem problem = Problem.of(seed);
            if (problem.kind != Problem.Queries.LEAVE_ONE_OUT) {
                check(problem);
            }
        }
    }

    @Test
    void soDoGridsAndProxiesOnManyDonors() {
        List<String> products = new ArrayList<>(Problem.CONTINUOUS);
        products.addAll(List.of(
                "factor:3,ordered",
                "gaussian,gaussian",
                "gaussian,factor:3,gaussian",
                "gamma,ordered",
                "gamma,gaussian",
                "biweight,tricube",
                "epanechnikov,gaussian4,factor:2",
                "beta,uniform",
                "gaussian,gaussian,gaussian"));
        for (long seed = 0; seed < products.size() * (SEEDS / 2L); seed++) {
            Problem.Queries kind = seed % 3 == 0 ? Problem.Queries.OTHER_ROWS : Problem.Queries.OWN_ROWS;
            check(Problem.of(products.get((int) (seed % products.size())), 5000, kind, seed));
        }
        assertTrue(
                gathered > 10 * SEEDS && proxied > 10 * SEEDS,
                gathered + " gathered, and " + proxied + " through proxies");
    }

    /** Every compact kernel, alone and beside another, on awkward shapes, weights and values. */
    @Test
    void soDoTheSlabsOfCompactKernels() {
        List<String> compact = Kernel.names().stream()
                .filter(name -> Kernel.named(name).isCompact())
                .toList();
        List<String> others =
                List.of("", ",biweight", ",factor:3", ",triangular", ",ordered,uniform", ",epanechnikov4");
        int runs = compact.size() * others.size() * (SEEDS / 2);
        for (int seed = 0; seed < runs; seed++) {
            String product = compact.get(seed % compact.size()) + others.get(seed / compact.size() % others.size());
            check(Problem.of(
                    product, 3000, seed % 3 == 0 ? Problem.Queries.OTHER_ROWS : Problem.Queries.OWN_ROWS, seed));
        }
        assertTrue(gathered > runs * QUERIES / 2, gathered + " from slabs");
    }

    /** The tree would visit some hundreds of donors with one term, and thousands with two. */
    @ParameterizedTest
    @CsvSource({"biweight, 65", "tricube, 97", "uniform, 65", "biweight epanechnikov, 2500", "tricube triangular, 3500"
    })
    void aCompactKernelVisitsOnlyTheSlabsThatAreCut(String names, int most) {
        SplittableRandom random = new SplittableRandom(6);
        List<Kernel> kernels =
                Stream.of(names.split(" ", -1)).map(Kernel::named).toList();
        WatchedPoints evaluator = onUniformRows(kernels, random);
        for (int query = 0; query < 200; query++) {
            evaluator.at(random.doubles(kernels.size()).toArray());
            assertTrue(evaluator.wasGathered && evaluator.donorsVisited <= most, evaluator.donorsVisited + " donors");
        }
    }

    /** This is why the time hardly grows with the rows. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "gaussian",
                "gaussian4",
                "biweight",
                "triangular",
                "gamma",
                "gaussian,gaussian",
                "gaussian4,gaussian"
            })
    void aQueryVisitsFewOfManyDonors(String names) {
        SplittableRandom random = new SplittableRandom(5);
        List<Kernel> kernels =
                Stream.of(names.split(",", -1)).map(Kernel::named).toList();
        WatchedPoints evaluator = onUniformRows(kernels, random);
        for (int query = 0; query < 50; query++) {
            evaluator.at(random.doubles(kernels.size(), 0, 1.1).toArray());
            assertTrue(evaluator.donorsVisited < MANY / 20, evaluator.donorsVisited + " donors");
        }
    }

    /** The sums of a local linear fit. */
    private static WatchedPoints onUniformRows(List<Kernel> kernels, SplittableRandom random) {
        Donors donors = new Donors(
                kernels,
                Rows.of(kernels.stream()
                        .map(kernel -> random.doubles(MANY).toArray())
                        .toArray(double[][]::new)));
        SumPlan plan = SumPlan.of(
                PointSums.pairs(donors),
                2,
                new double[][] {random.doubles(MANY, -1, 1).toArray()},
                new int[] {1});
        BandwidthRule rule = BandwidthRule.fixed(ProductKernel.of(kernels, Columns.filled(kernels.size(), 0.2)));
        return new WatchedPoints(new PointSums(job(0), rule, plan));
    }

    private static Job job(long seed) {
        return new Job(seed % 2 == 0 ? Job.Mode.SIMD : Job.Mode.SCALAR, Runnable::run, 1, null);
    }

    private void check(Problem problem) {
        Donors donors = new Donors(problem.kernels, problem.donorRows());
        SumPlan plan = SumPlan.of(PointSums.pairs(donors), problem.massDegree, problem.values, problem.degrees);
        PointSums sums = new PointSums(job(problem.seed), BandwidthRule.fixed(problem.product()), plan);
        WatchedPoints evaluator = new WatchedPoints(sums);
        int[] queries = new SplittableRandom(problem.seed)
                .ints(QUERIES, 0, problem.queryCount())
                .toArray();
        double[][] found = new double[QUERIES][];
        for (int i = 0; i < QUERIES; i++) {
            int query = queries[i];
            found[i] =
                    evaluator.at(TextbookKernel.point(problem.queries, query)).clone();
            new Expected(problem, plan, query)
                    .check(
                            found[i],
                            evaluator.evaluator.logScale(),
                            () -> problem + ", query " + query + (evaluator.wasGathered ? " without the tree" : ""));
            gathered += evaluator.wasGathered ? 1 : 0;
            proxied += !evaluator.wasGathered && evaluator.donorsVisited == 0 && found[i][0] > 0 ? 1 : 0;
        }
        // Built anew and asked in the other order, the structures give the same bits.
        PointSums.Evaluator other =
                new PointSums(job(problem.seed), BandwidthRule.fixed(problem.product()), plan).evaluator();
        for (int i = QUERIES - 1; i >= 0; i--) {
            assertArrayEquals(found[i], other.at(TextbookKernel.point(problem.queries, queries[i])), problem::toString);
        }
    }
}
