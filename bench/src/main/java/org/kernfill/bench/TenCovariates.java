package org.kernfill.bench;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log1p;
import static java.lang.StrictMath.sin;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * One row of the covariates of {@code wide} and {@code curves}: eight numbers, each correlated with the one before, and
 * two factors. The number x3 is skewed, x5 is whole, and x7 and x8 have no effect.
 */
final class TenCovariates {
    static final String NAMES = "x1,x2,x3,x4,x5,x6,x7,x8,g,k";
    static final String FORMULA = "y ~ x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + factor(g) + factor(k)";

    final double[] numbers = new double[8];
    final int g;
    private final int k;

    TenCovariates(Draws draws) {
        double previous = 0;
        for (int j = 0; j < numbers.length; j++) {
            double own = draws.normal(1);
            numbers[j] = own + 0.5 * previous;
            previous = own;
        }
        numbers[2] = exp(0.5 * numbers[2]);
        numbers[4] = Math.rint(40 + 12 * numbers[4]);
        g = draws.integer(2);
        k = draws.integer(5);
    }

    /** The part of the response's mean that both workloads have. */
    double sharedMean() {
        double[] x = numbers;
        return sin(1.5 * x[0]) + log1p(x[2]) + 0.25 * x[3] * x[3] + 0.02 * x[4] + 0.2 * k;
    }

    /** The whole row: the response, these covariates, and any further columns. */
    double[] with(double response, double... further) {
        return Stream.of(new double[] {response}, numbers, new double[] {g, k}, further)
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }
}
