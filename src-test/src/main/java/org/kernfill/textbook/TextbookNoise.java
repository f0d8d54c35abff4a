package org.kernfill.textbook;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The widest bandwidths at which squared residuals may be smoothed, by leaving out one row at a time. */
final class TextbookNoise {
    private TextbookNoise() {}

    /** By term, a Gaussian width or a λ; +∞ where narrowing gains less than its own standard error. */
    static double[] limits(TextbookKernel fit, double[][] x, double[] squares, double[] freedom) {
        String[] names = new String[fit.terms()];
        double[] scales = new double[names.length];
        double[] current = new double[names.length];
        for (int c = 0; c < names.length; c++) {
            names[c] = fit.isDiscrete(c) ? fit.name(c) : "gaussian";
            scales[c] =
                    fit.isDiscrete(c) ? largestLambda(names[c]) : Math.min(deviation(x[c]), quartiles(x[c]) / 1.349);
            current[c] = fit.isDiscrete(c) ? scales[c] : 1000 * deviation(x[c]);
        }
        double[] limits = new double[names.length];
        Arrays.fill(limits, Double.POSITIVE_INFINITY);
        for (int c : IntStream.range(0, names.length)
                .boxed()
                .sorted(Comparator.comparing(term -> !fit.isDiscrete(term)))
                .toList()) {
            double[] before = losses(new TextbookKernel(names, current), x, squares, freedom);
            double[] trial = current.clone();
            double best = 0;
            double[] shares = fit.isDiscrete(c)
                    ? new double[] {0.3, 0.1, 0.01, 0.001, 0}
                    : new double[] {1, 1 / 2.0, 1 / 4.0, 1 / 8.0, 1 / 16.0, 1 / 32.0};
            for (double share : shares) {
                trial[c] = share * scales[c];
                double[] gains = losses(new TextbookKernel(names, trial), x, squares, freedom);
                Arrays.setAll(gains, i -> before[i] - gains[i]);
                double gain = Arrays.stream(gains).sum();
                if (gain > best && gain > Math.sqrt(TextbookLocalFit.dot(gains, gains))) {
                    best = gain;
                    limits[c] = trial[c];
                    current[c] = trial[c];
                }
            }
        }
        return limits;
    }

    static double largestLambda(String name) {
        return name.equals("ordered") ? 1 : 1 - 1.0 / Integer.parseInt(name.substring("factor:".length()));
    }

    private static double[] losses(TextbookKernel kernel, double[][] x, double[] squares, double[] freedom) {
        double overall = Arrays.stream(squares).sum() / Arrays.stream(freedom).sum();
        double[] ones = Arrays.stream(squares).map(square -> 1).toArray();
        double[] losses = new double[squares.length];
        double[] row = new double[squares.length];
        for (int i = 0; i < losses.length; i++) {
            kernel.row(TextbookKernel.point(x, i), x, ones, i, row);
            double local = TextbookLocalFit.dot(row, squares) / TextbookLocalFit.dot(row, freedom);
            double variance = (Double.isFinite(local) ? local : overall) + 1e-6 * overall;
            losses[i] = freedom[i] * Math.log(variance) + squares[i] / variance;
        }
        return losses;
    }

    private static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1));
    }

    private static double quartiles(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted[(int) Math.ceil(0.75 * sorted.length) - 1] - sorted[(int) Math.ceil(0.25 * sorted.length) - 1];
    }
}
