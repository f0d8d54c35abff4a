package org.kernfill.textbook;

/**
 * The double loops that the engine's speed is measured against. Each is written for its one kernel, as a careful
 * programmer would: constants are hoisted, there is one exp for each pair, and nothing guards against underflow.
 */
public final class TextbookLoops {
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    private TextbookLoops() {}

    /** Returns Σ W and Σ W·V by query for three Gaussian terms; with {@code leaveOneOut}, query i skips donor i. */
    public static double[][] gaussianSums(
            double[][] queries, double[][] donors, double[] h, double[] values, boolean leaveOneOut) {
        double[][] sums = new double[2][queries[0].length];
        double constant = 1 / (h[0] * h[1] * h[2] * ROOT_TWO_PI * ROOT_TWO_PI * ROOT_TWO_PI);
        double[] inverse = {1 / h[0], 1 / h[1], 1 / h[2]};
        for (int q = 0; q < sums[0].length; q++) {
            double mass = 0;
            double sum = 0;
            for (int j = 0; j < values.length; j++) {
                if (leaveOneOut && j == q) {
                    continue;
                }
                double u0 = (donors[0][j] - queries[0][q]) * inverse[0];
                double u1 = (donors[1][j] - queries[1][q]) * inverse[1];
                double u2 = (donors[2][j] - queries[2][q]) * inverse[2];
                double weight = Math.exp(-0.5 * (u0 * u0 + u1 * u1 + u2 * u2));
                mass += weight;
                sum += weight * values[j];
            }
            sums[0][q] = constant * mass;
            sums[1][q] = constant * sum;
        }
        return sums;
    }

    /** Returns Σ W and Σ W·V by query for one gamma term and positive donors. */
    public static double[][] gammaSums(double[] queries, double[] donors, double h, double[] values) {
        double[][] sums = new double[2][queries.length];
        double inverse = 1 / h;
        for (int q = 0; q < queries.length; q++) {
            double power = queries[q] / h;
            double constant = gammaConstant(power, h);
            double mass = 0;
            double sum = 0;
            for (int j = 0; j < donors.length; j++) {
                double weight = Math.exp(constant + power * Math.log(donors[j]) - donors[j] * inverse);
                mass += weight;
                sum += weight * values[j];
            }
            sums[0][q] = mass;
            sums[1][q] = sum;
        }
        return sums;
    }

    /** Writes W by rows for one gamma term and positive donors. */
    public static void gammaWeights(double[] queries, double[] donors, double h, double[] block) {
        double inverse = 1 / h;
        for (int q = 0; q < queries.length; q++) {
            double power = queries[q] / h;
            double constant = gammaConstant(power, h);
            for (int j = 0; j < donors.length; j++) {
                block[q * donors.length + j] = Math.exp(constant + power * Math.log(donors[j]) - donors[j] * inverse);
            }
        }
    }

    /** Writes W by rows for three Gaussian terms and then one factor with these levels. */
    public static void productWeights(double[][] queries, double[][] donors, double[] h, int levels, double[] block) {
        double constant = 1 / (h[0] * h[1] * h[2] * ROOT_TWO_PI * ROOT_TWO_PI * ROOT_TWO_PI);
        double[] inverse = {1 / h[0], 1 / h[1], 1 / h[2]};
        double match = constant * (1 - h[3]);
        double mismatch = constant * h[3] / (levels - 1);
        int width = donors[0].length;
        for (int q = 0; q < queries[0].length; q++) {
            for (int j = 0; j < width; j++) {
                double u0 = (donors[0][j] - queries[0][q]) * inverse[0];
                double u1 = (donors[1][j] - queries[1][q]) * inverse[1];
                double u2 = (donors[2][j] - queries[2][q]) * inverse[2];
                block[q * width + j] = (donors[3][j] == queries[3][q] ? match : mismatch)
                        * Math.exp(-0.5 * (u0 * u0 + u1 * u1 + u2 * u2));
            }
        }
    }

    private static double gammaConstant(double power, double h) {
        return -TextbookKernel.logGamma(power + 1) - (power + 1) * Math.log(h);
    }
}
