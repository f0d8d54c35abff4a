package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.engine.KernelSums;
import org.kernfill.engine.Points;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookSums;

/** The engine as a caller sees it, with the planner left to choose. */
class PublicEngineTest {
    private static final ProductKernel GAUSSIAN = ProductKernel.of(List.of(Kernel.gaussian()), 0.1);

    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "SIMD"})
    void sumsAgreeWithTheTextbookAndLeaveTheCallersArraysAlone(Backend backend) {
        Engine engine = Engine.builder().backend(backend).build();
        for (long seed = 0; seed < 30; seed++) {
            Problem problem = Problem.of(seed);
            Points donors = Points.of(problem.donors).withWeights(problem.weights);
            boolean leaveOneOut = problem.kind == Problem.Queries.LEAVE_ONE_OUT;
            KernelSums found = leaveOneOut
                    ? engine.leaveOneOutSums(problem.product(), donors, problem.values)
                    : engine.sums(problem.product(), Points.of(problem.queries), donors, problem.values);
            Problem pristine = Problem.of(seed);
            assertArrayEquals(
                    new Object[] {
                        pristine.donors, pristine.queries, pristine.weights, pristine.values, pristine.bandwidths
                    },
                    new Object[] {problem.donors, problem.queries, problem.weights, problem.values, problem.bandwidths
                    });
            TextbookSums expected = leaveOneOut
                    ? TextbookSums.leaveOneOut(problem.textbook(), problem.donors, problem.weights, problem.values)
                    : TextbookSums.between(
                            problem.textbook(), problem.queries, problem.donors, problem.weights, problem.values);
            assertEquals(backend, found.backend());
            double[] scales = found.logScales();
            for (int column = 0; column < problem.values.length; column++) {
                double[] sums = found.scaledSums(column);
                double largest = Arrays.stream(problem.values[column])
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
                for (int query = 0; query < sums.length; query++) {
                    assertEquals(
                            expected.sums[column][query],
                            sums[query] == 0 ? 0 : sums[query] * Math.exp(scales[query] - expected.logScale[query]),
                            Expected.tolerance(expected.logScale[query]) * expected.absoluteSums[column][query]
                                    + Expected.UNDERFLOW * largest * Math.abs(expected.mass[query]),
                            problem::toString);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "SIMD"})
    void weightMatrixHasEveryEntryAndItsColumnsGiveTheTransposedSums(Backend backend) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] donors = {
            Shape.EVEN.draw(67, random),
            Shape.ZEROS.draw(67, random),
            random.ints(67, 0, 3).asDoubleStream().toArray()
        };
        double[][] queries = {
            Shape.EVEN.draw(9, random),
            Shape.ZEROS.draw(9, random),
            random.ints(9, 0, 3).asDoubleStream().toArray()
        };
        Arrays.sort(donors[0]);
        double[] weights = random.ints(67, 0, 4).asDoubleStream().toArray();
        double[] values = random.doubles(9).toArray();
        TextbookKernel textbook = TextbookKernel.of("biweight,gamma,factor:3", 0.3, 0.1, 0.2);
        ProductKernel kernel =
                ProductKernel.of(List.of(Kernel.biweight(), Kernel.gamma(), Kernel.factor(3)), 0.3, 0.1, 0.2);
        Engine engine = Engine.builder().backend(backend).build();
        double[] block = new double[9 * 67 + 1];
        Arrays.fill(block, -1);
        engine.weights(kernel, Points.of(queries), Points.of(donors).withWeights(weights), block);
        double[] transposed = engine.transposedSums(
                        kernel, Points.of(queries), Points.of(donors).withWeights(weights), values)
                .sums(0);
        for (int donor = 0; donor < 67; donor++) {
            double sum = 0;
            for (int query = 0; query < 9; query++) {
                double weight = weights[donor];
                for (int term = 0; term < 3; term++) {
                    weight *= textbook.weight(term, queries[term][query], donors[term][donor]);
                }
                assertEquals(weight, block[query * 67 + donor], 1e-10 * weight);
                sum += weight * values[query];
            }
            assertEquals(sum, transposed[donor], 1e-10 * sum);
        }
        assertEquals(-1, block[9 * 67]);
    }

    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "SIMD"})
    void farFromTheDataAGaussianMeanIsTheNearestDonorThatCounts(Backend backend) {
        Points donors = Points.of(new double[] {0, 1, 2, 3}).withWeights(1, 1, 1, 0);
        KernelSums sums = Engine.builder()
                .backend(backend)
                .build()
                .sums(GAUSSIAN, Points.of(new double[] {-1e4, 50, 1e7}), donors, new double[] {10, 20, 30, 40});
        assertArrayEquals(new double[] {10, 30, 30}, sums.means(0), 1e-12);
        assertArrayEquals(new double[3], sums.mass());
    }

    @Test
    void nothingToSumGivesEmptyResults() {
        Engine engine = Engine.standard();
        Points none = Points.of(new double[0]);
        Points one = Points.of(new double[] {1});
        assertEquals(0, engine.sums(GAUSSIAN, none, one).mass().length);
        assertArrayEquals(
                new double[] {Double.NaN},
                engine.sums(GAUSSIAN, one, none, new double[0]).means(0));
        assertArrayEquals(
                new double[1], engine.sums(GAUSSIAN, one, one.withWeights(0)).mass());
        assertArrayEquals(new double[1], engine.leaveOneOutSums(GAUSSIAN, one).mass());
        assertArrayEquals(
                new double[1],
                engine.transposedSums(GAUSSIAN, none, one, new double[0]).sums(0));
    }

    @Test
    void laterChangesToArraysChangeNothing() {
        double[] column = {0, 0.1};
        double[] weights = {1, 3};
        Points points = Points.of(column).withWeights(weights);
        Arrays.fill(column, 9);
        Arrays.fill(weights, 9);
        KernelSums sums = Engine.standard().sums(GAUSSIAN, Points.of(new double[] {0.05}), points, new double[] {0, 4});
        sums.scaledSums(0)[0] = 9;
        sums.scaledMass()[0] = 9;
        assertEquals(3, sums.means(0)[0], 1e-14);
    }

    @Test
    void badInputNamesTheArgument() {
        Engine engine = Engine.standard();
        Points two = Points.of(new double[] {-1, 2});
        refused("row 2", () -> Points.of(new double[] {0, Double.NaN}));
        refused("column 2", () -> Points.of(new double[2], new double[3]));
        refused("weights", () -> two.withWeights(1, -1));
        refused("value column 1", () -> engine.sums(GAUSSIAN, two, two, new double[3]));
        refused("queries", () -> engine.sums(GAUSSIAN, Points.of(new double[1], new double[1]), two));
        refused("gamma", () -> engine.leaveOneOutSums(ProductKernel.of(List.of(Kernel.gamma()), 1), two));
        refused("code", () -> engine.leaveOneOutSums(ProductKernel.of(List.of(Kernel.factor(2)), 0.1), two));
        refused("block", () -> engine.weights(GAUSSIAN, two, two, new double[3]));
        refused("threads", () -> Engine.builder().threads(0));
    }

    private static void refused(String cause, Executable call) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
