package org.kernfill.internal.estimators.additive.marginal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** The means through cells against those through tiles, which take every pair. */
class CellMeansTest {
    private static final Job JOB = new Job(Job.Mode.AUTO, ForkJoinPool.commonPool(), 3, null);
    private static final List<Kernel> KERNELS = List.of(Kernel.gaussian(), Kernel.gaussian());

    /** Rows of some shape, of which the first three quarters are donors. */
    private static final class Data {
        final Rows rows;
        final Rows donors;
        final double[] response;
        final double deviation;

        Data(String shape, int size) {
            Random random = new Random(size);
            double[][] x = new double[2][size];
            double[] y = new double[size];
            double[] weights = new double[size];
            for (int row = 0; row < size; row++) {
                double[] point = point(shape, row, random);
                x[0][row] = point[0];
                x[1][row] = point[1];
                y[row] = Math.sin(5 * point[0]) + Math.cos(3 * point[1]) + random.nextGaussian();
                y[row] = shape.equals("rare") ? (row % 50 == 0 ? 1 : 0) : y[row];
                weights[row] = shape.equals("weights") ? Math.exp(6 * random.nextGaussian()) * (row % 9) : 1;
            }
            rows = new Rows(x, weights);
            donors = rows.select(Sorting.identity(3 * size / 4));
            response = Arrays.copyOf(y, donors.size());
            deviation = Math.sqrt(Weighted.variance(response, Columns.ones(response.length)));
        }

        Routed means(int term, boolean rough) {
            return new Routed(KERNELS, term, donors, response, rows, rough);
        }

        private static double[] point(String shape, int row, Random random) {
            double u = random.nextDouble();
            double v = random.nextDouble();
            return switch (shape) {
                case "tails" -> new double[] {Math.tan(Math.PI * u) / 10, random.nextGaussian() / Math.sqrt(v) / 10};
                case "gaps", "rare" -> new double[] {u + 3 * (row % 2), v + 2 * (row % 2)};
                case "ridge" -> new double[] {u, u + 0.002 * v};
                case "ties" ->
                    new double[] {row % 3 == 0 ? u : Math.rint(4 * u) / 4, row % 2 == 0 ? v : Math.rint(9 * v) / 9};
                case "lone" -> new double[] {row % 401 == 0 ? 9 + 40 * u : u, row % 503 == 0 ? -300 * v : v};
                case "lattice" -> new double[] {row % 7 * 0.1, (row % 7 + row % 2) * 0.1};
                case "offset" -> new double[] {1e9 + u, v - 1e11};
                default -> new double[] {u, v};
            };
        }
    }

    @ParameterizedTest
    @CsvSource({
        "uniform, 0.05, 0.08",
        "uniform, 0.016, 0.018",
        "uniform, 0.004, 0.003",
        "uniform, 500, 0.02",
        "tails, 0.15, 0.1",
        "gaps, 0.08, 0.06",
        "rare, 0.08, 0.06",
        "ridge, 0.04, 0.03",
        "ties, 0.04, 0.05",
        "lone, 0.05, 0.08",
        "lattice, 0.002, 0.002",
        "offset, 0.05, 0.04",
        "weights, 0.06, 0.05"
    })
    void cellsAgreeWithTiles(String shape, double first, double second) {
        Data data = new Data(shape, 800);
        ProductKernel kernel = ProductKernel.of(KERNELS, new double[] {first, second});
        double[] weights = data.donors.weights();
        int[] all = Sorting.identity(weights.length);
        for (int term = 0; term < 2; term++) {
            Routed means = data.means(term, false);
            double[] points = data.rows.column(term);
            assertAgree(
                    means.by(Route.TILES).at(JOB, kernel, weights, points),
                    means.by(Route.CELLS).at(JOB, kernel, weights, points),
                    1e-10 * data.deviation);
            MarginalMeans.Result exact = means.by(Route.TILES).leavingOut(JOB, kernel, weights, all);
            MarginalMeans.Result cells = means.by(Route.CELLS).leavingOut(JOB, kernel, weights, all);
            assertAgree(exact, cells, 1e-10 * data.deviation);
            assertAgree(
                    exact,
                    data.means(term, true).by(Route.CELLS).leavingOut(JOB, kernel, weights, all),
                    1e-4 * data.deviation);
            assertArrayEquals(
                    cells.means(),
                    means.by(Route.CELLS)
                            .leavingOut(JOB.serial(), kernel, weights, all)
                            .means());
        }
    }

    /** Held at a continuous term the work goes through cells, and at a discrete one by rows. */
    @ParameterizedTest
    @CsvSource({"uniform, 0.2", "gaps, 0.001", "weights, 0.3", "ties, 0"})
    void discreteTermsKeepTheWorkLinear(String shape, double lambda) {
        Data data = new Data(shape, 1200);
        Random random = new Random(2);
        Rows rows = new Rows(
                new double[][] {
                    data.rows.column(0),
                    random.ints(1200, 0, 3).asDoubleStream().toArray(),
                    data.rows.column(1),
                    random.ints(1200, 0, 2)
                            .map(level -> 2 * level)
                            .asDoubleStream()
                            .toArray()
                },
                data.rows.weights());
        Rows donors = rows.select(Sorting.identity(data.donors.size()));
        List<Kernel> kernels = List.of(Kernel.gaussian(), Kernel.factor(3), Kernel.gaussian(), Kernel.ordered());
        ProductKernel kernel = ProductKernel.of(kernels, new double[] {0.06, lambda, 0.08, lambda});
        double[] weights = donors.weights();
        for (int term = 0; term < kernels.size(); term++) {
            Routed means = new Routed(kernels, term, donors, data.response, rows, false);
            MarginalMeans.Result tiles = means.by(Route.TILES).at(JOB, kernel, weights, rows.column(term));
            if (kernels.get(term).isDiscrete()) {
                assertArrayEquals(
                        tiles.means(),
                        means.by(Route.ROWS)
                                .at(JOB, kernel, weights, rows.column(term))
                                .means(),
                        1e-9);
            } else {
                int[] all = Sorting.identity(weights.length);
                assertAgree(
                        tiles,
                        means.by(Route.CELLS).at(JOB, kernel, weights, rows.column(term)),
                        1e-10 * data.deviation);
                assertAgree(
                        means.by(Route.TILES).leavingOut(JOB, kernel, weights, all),
                        means.by(Route.CELLS).leavingOut(JOB, kernel, weights, all),
                        1e-10 * data.deviation);
            }
        }
    }

    @Test
    void someDonorsInAnyOrderAndPointsFarFromTheData() {
        Data data = new Data("uniform", 1500);
        ProductKernel kernel = ProductKernel.of(KERNELS, new double[] {0.05, 0.04});
        double[] weights = data.donors.weights();
        Routed means = data.means(0, false);
        int[] some = IntStream.range(0, 200).map(i -> 1000 - 5 * i).toArray();
        assertAgree(
                means.by(Route.TILES).leavingOut(JOB, kernel, weights, some),
                means.by(Route.CELLS_IF_CHEAPER).leavingOut(JOB, kernel, weights, some),
                1e-10);
        double[] far = new Random(1).doubles(300, -4, 5).toArray();
        assertAgree(
                means.by(Route.TILES).at(JOB, kernel, weights, far),
                means.by(Route.CELLS_IF_CHEAPER).at(JOB, kernel, weights, far),
                1e-10);
    }

    @Test
    void donorsThatTieAtEnormousDistancesGiveAMeanOfResponses() {
        Data data = new Data("lattice", 4000);
        ProductKernel kernel = ProductKernel.of(KERNELS, new double[] {1e-13, 1e-13});
        MarginalMeans.Result result = data.means(0, false)
                .by(Route.CELLS_IF_CHEAPER)
                .leavingOut(JOB, kernel, data.donors.weights(), Sorting.identity(data.donors.size()));
        double largest = Arrays.stream(data.response).map(Math::abs).max().orElseThrow();
        assertTrue(Arrays.stream(result.means()).allMatch(mean -> Math.abs(mean) <= largest));
    }

    @ParameterizedTest
    @CsvSource({"uniform", "tails", "gaps", "ridge", "ties", "lone"})
    void fourTimesTheRowsTakeFarFewerThanSixteenTimesTheCells(String shape) throws InterruptedException {
        int few = cells(new Data(shape, 2500));
        int many = cells(new Data(shape, 10_000));
        assertTrue(few > 0 && many > 0 && many < 6 * few, few + " and " + many);
    }

    /** Each cell looks once whether its thread is interrupted. */
    private static int cells(Data data) throws InterruptedException {
        ProductKernel kernel = ProductKernel.of(KERNELS, new double[] {0.08, 0.08});
        MarginalMeans means = data.means(0, false).by(Route.CELLS_IF_CHEAPER);
        AtomicInteger looks = new AtomicInteger();
        FutureTask<MarginalMeans.Result> work = new FutureTask<>(() ->
                means.leavingOut(JOB.serial(), kernel, data.donors.weights(), Sorting.identity(data.donors.size())));
        Thread counting = new Thread(work) {
            @Override
            public boolean isInterrupted() {
                looks.incrementAndGet();
                return false;
            }
        };
        counting.start();
        assertDoesNotThrow(() -> work.get());
        counting.join();
        return looks.get();
    }

    private enum Route {
        TILES,
        ROWS,
        CELLS,
        CELLS_IF_CHEAPER
    }

    /** Means that are held to one route, and fail if it cannot serve. */
    private static final class Routed extends MarginalMeans {
        private Route route;

        Routed(List<Kernel> kernels, int term, Rows donors, double[] response, Rows over, boolean rough) {
            super(kernels, term, donors, response, over, rough);
        }

        Routed by(Route next) {
            route = next;
            return this;
        }

        @Override
        Averages averages(Job job, ProductKernel kernel, Rows weighted, Targets targets) {
            double mostCost = route == Route.CELLS ? Double.POSITIVE_INFINITY : cost(targets.size());
            return switch (route) {
                case TILES -> inTiles(job, kernel, weighted, targets);
                case ROWS -> new RowSums(job, this, kernel, weighted).at(job, targets.points);
                case CELLS, CELLS_IF_CHEAPER ->
                    Objects.requireNonNull(inCells(job, kernel, weighted, targets, mostCost), "the cells did not run");
            };
        }
    }

    private static void assertAgree(MarginalMeans.Result tiles, MarginalMeans.Result cells, double tolerance) {
        assertArrayEquals(tiles.means(), cells.means(), tolerance);
        assertArrayEquals(tiles.shares(), cells.shares(), 1e-12);
    }
}
