package org.kernfill.tests.varying;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.kernfill.data.Table;

/** Seeded rows from y = 2 + sin(4u) + u²·x1 − x2 + noise, with y positive, u in (0, 1), and a third incomplete. */
final class Data {
    static final double[] GRID = {0.02, 0.2, 0.5, 0.5, 0.77, 0.99};

    final double[] y;
    final double[] x1;
    final double[] x2;
    final double[] u;
    final double[] weights;
    final double[] chance;

    Data(int rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        y = new double[rows];
        x1 = new double[rows];
        x2 = new double[rows];
        u = new double[rows];
        weights = new double[rows];
        chance = new double[rows];
        for (int i = 0; i < rows; i++) {
            u[i] = random.nextDouble(0.01, 1);
            x1[i] = random.nextDouble(-1, 2);
            x2[i] = random.nextDouble();
            y[i] = 3 + Math.sin(4 * u[i]) + u[i] * u[i] * x1[i] - x2[i] + random.nextDouble(-0.5, 0.5);
            weights[i] = i % 11 == 0 ? 0 : random.nextDouble(0.2, 3);
            chance[i] = 1 / (1 + Math.exp(1.5 - 0.6 * y[i] - u[i]));
            if (random.nextDouble() > chance[i]) {
                (i % 2 == 0 ? x1 : x2)[i] = Double.NaN;
            }
        }
    }

    Table.Builder builder() {
        return Table.builder()
                .numeric("y", y)
                .numeric("x1", x1)
                .numeric("x2", x2)
                .numeric("u", u)
                .numeric("w", weights)
                .numeric("chance", chance);
    }

    Table table() {
        return builder().build();
    }

    double[][] regressors(boolean intercept) {
        return intercept ? new double[][] {ones(), x1, x2} : new double[][] {x1, x2};
    }

    double[] ones() {
        return map(y, value -> 1);
    }

    static double[] map(double[] values, DoubleUnaryOperator change) {
        return Arrays.stream(values).map(change).toArray();
    }

    /** Within a share of the largest expected value, with NaN in the same places. */
    static void assertClose(double[] expected, double[] found, double tolerance) {
        double scale = Arrays.stream(expected)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElseThrow();
        assertEquals(expected.length, found.length);
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], found[i], tolerance * scale, "entry " + i);
        }
    }
}
