package org.kernfill.tests.engine;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Awkward ways for a continuous covariate to lie. Every value is 0 or more, and the bulk has a width of about 1. */
enum Shape {
    EVEN,
    SKEWED,
    /** A tail that runs over several powers of ten. */
    LONG_TAILED,
    /** Two clusters with nothing between. */
    GAPPED,
    /** A few points far from the rest and from each other. */
    ISOLATED,
    /** Multiples of 1/16, so that rows tie and also lie exactly on the edges of windows. */
    TIED,
    /** A fifth of the rows at exactly 0. */
    ZEROS,
    /** Half of the rows within 1e-9 of one value. */
    CLUMPED,
    CONSTANT;

    static Shape any(SplittableRandom random) {
        return List.of(values()).get(random.nextInt(values().length));
    }

    double[] draw(int rows, SplittableRandom random) {
        double[] values = new double[rows];
        Arrays.setAll(values, row -> draw(random));
        return values;
    }

    private double draw(SplittableRandom random) {
        double u = random.nextDouble();
        return switch (this) {
            case EVEN -> u;
            case SKEWED -> -0.3 * Math.log1p(-u);
            case LONG_TAILED -> 0.1 * Math.exp(2 * random.nextGaussian());
            case GAPPED -> u < 0.5 ? 0.2 * u : 0.8 + 0.2 * u;
            case ISOLATED -> random.nextInt(40) == 0 ? 2 + 30 * u : u;
            case TIED -> Math.rint(16 * u) / 16;
            case ZEROS -> random.nextInt(5) == 0 ? 0 : u;
            case CLUMPED -> random.nextBoolean() ? 0.4 + 1e-9 * u : u;
            case CONSTANT -> 0.25;
        };
    }
}
