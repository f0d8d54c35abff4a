package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.grid.GridProblem;
import org.kernfill.internal.engine.grid.GridSums;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;
import org.kernfill.textbook.TextbookKernel;

/** Every query of the grid and the tree against the dense path, which {@link PathAgreementTest} holds to the textbook. */
class HardShapesTest {
    private static final Job SIMD = PathAgreementTest.BOTH.get(1);
    private static final int ROWS = 5000;

    enum Cloud {
        EVEN,
        HEAVY_TAILS,
        RIDGE,
        HEAPS,
        LONE_POINTS,
        OFFSET
    }

    private static double[][] draw(Cloud cloud, int terms, SplittableRandom random) {
        double[][] columns = new double[terms][ROWS];
        for (int row = 0; row < ROWS; row++) {
            double along = random.nextDouble();
            for (double[] column : columns) {
                double u = random.nextDouble();
                column[row] = switch (cloud) {
                    case EVEN -> u;
                    case HEAVY_TAILS -> 0.05 * Math.tan(Math.PI / 2 * u);
                    case RIDGE -> along + 1e-4 * u;
                    case HEAPS -> row % 3 == 0 ? u : Math.rint(4 * u) / 4;
                    case LONE_POINTS -> row % 200 == 0 ? 1 + Math.pow(10, 4 * u - 1) : u;
                    case OFFSET -> 1e9 + u;
                };
            }
        }
        return columns;
    }

    @ParameterizedTest
    @CsvSource({
        "EVEN, gaussian gaussian gaussian, 0.1",
        "EVEN, gamma gamma, 0.02",
        "HEAVY_TAILS, gaussian gaussian, 0.05",
        "HEAVY_TAILS, gamma gaussian, 0.05",
        "RIDGE, gaussian gaussian, 0.03",
        "RIDGE, gaussian gaussian gaussian, 0.1",
        "HEAPS, gaussian gaussian, 0.04",
        "HEAPS, gamma-modified gamma, 0.03",
        "LONE_POINTS, gaussian gaussian, 0.05",
        "OFFSET, gaussian gaussian, 0.05"
    })
    void everyQueryKeepsItsTolerance(Cloud cloud, String names, double h) {
        SplittableRandom random = new SplittableRandom(cloud.name().hashCode());
        List<Kernel> kernels =
                Stream.of(names.split(" ", -1)).map(Kernel::named).toList();
        Rows rows = new Rows(
                draw(cloud, kernels.size(), random),
                random.doubles(ROWS, 0.1, 3).toArray());
        // The values are positive, so each sum is its own Σ|W·V|.
        double[] values = random.doubles(ROWS).map(u -> Math.pow(100, u)).toArray();
        Pairs pairs = Pairs.leaveOneOut(kernels, rows);
        SumPlan plan = SumPlan.of(pairs, values);
        Bandwidths bandwidths = Bandwidths.of(Columns.filled(kernels.size(), h));
        double[][] expected = Checks.run(plan, Forced.on(SIMD, "dense"), ROWS, bandwidths, true);
        for (double tolerance : new double[] {1e-10, 1e-6, 1e-3}) {
            Job job = SIMD.loosened(tolerance);
            for (String path : List.of("grid", "tree")) {
                double[][] found = Checks.run(plan, Forced.on(job, path), ROWS, bandwidths, true);
                for (int query = 0; query < ROWS; query++) {
                    double allowed = Math.max(tolerance, Expected.tolerance(expected[query][2]));
                    double ratio = Math.exp(found[query][2] - expected[query][2]);
                    for (int m = 0; m < 2; m++) {
                        assertEquals(expected[query][m], found[query][m] * ratio, allowed * expected[query][m], path);
                    }
                }
            }
            // Otherwise the tree would have done the grid's share of this test.
            MomentLayout layout = new MomentLayout(pairs.continuous, Columns.ones(kernels.size()), 0, new int[1]);
            GridProblem problem = new GridProblem(
                    pairs,
                    GridProblem.Cells.of(pairs),
                    new double[][] {values},
                    layout,
                    bandwidths,
                    0.8 * tolerance,
                    false);
            int[] left = GridSums.run(job, problem, queries -> 1e5 * queries.length, () -> (query, sums, scale) -> {});
            assertTrue(left.length < ROWS / 4, left.length + " queries were left at " + tolerance);
        }
    }

    @Test
    void aFactorWithAHundredThousandLevels() {
        int levels = 100_000;
        SplittableRandom random = new SplittableRandom(2);
        double[][] columns = {
            random.doubles(2L * levels).toArray(),
            IntStream.range(0, 2 * levels).mapToDouble(row -> row % levels).toArray()
        };
        Rows rows = Rows.of(columns);
        SumTable table = SumPlan.of(Pairs.leaveOneOut(List.of(Kernel.gaussian(), Kernel.factor(levels)), rows))
                .collect(SIMD, Bandwidths.of(0.1, 0.5));
        TextbookKernel textbook = new TextbookKernel(new String[] {"gaussian", "factor:" + levels}, 0.1, 0.5);
        double[] weights = new double[rows.size()];
        for (int query : new int[] {0, 77, 199_999}) {
            double scale = textbook.row(TextbookKernel.point(columns, query), columns, rows.weights(), query, weights);
            double expected = Arrays.stream(weights).sum();
            assertEquals(expected, table.mass()[query] * Math.exp(table.logScale()[query] - scale), 1e-10 * expected);
        }
    }
}
