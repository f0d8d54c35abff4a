package org.kernfill.textbook;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/** Chained kernel imputation of a small table with few columns, one {@link TextbookVisit} after another. */
public final class TextbookTable {
    private final double[][] columns;
    private final int[] levels;
    private final double[] means;
    private final double[] deviations;
    private final int[] order;
    private final double[][] bandwidths;
    private final Random random;

    /** Runs the pilot. NaN is missing, and {@code levels} is 0 for a numeric column. */
    public TextbookTable(double[][] raw, int[] levels, long seed) {
        this.levels = levels;
        random = new Random(seed);
        columns = new double[raw.length][];
        means = new double[raw.length];
        deviations = new double[raw.length];
        for (int column = 0; column < raw.length; column++) {
            double[] seen = observed(raw[column]);
            double mean = levels[column] > 0 ? 0 : Arrays.stream(seen).average().orElseThrow();
            double deviation = levels[column] > 0
                    ? 1
                    : Math.sqrt(Arrays.stream(seen)
                            .map(v -> (v - mean) * (v - mean))
                            .average()
                            .orElseThrow());
            means[column] = mean;
            deviations[column] = deviation;
            columns[column] =
                    Arrays.stream(raw[column]).map(v -> (v - mean) / deviation).toArray();
        }
        order = IntStream.range(0, raw.length)
                .filter(column -> observed(raw[column]).length < raw[column].length)
                .boxed()
                .sorted(Comparator.comparingInt(column -> -observed(raw[column]).length))
                .mapToInt(Integer::intValue)
                .toArray();
        bandwidths = new double[raw.length][];
        run(3, true);
    }

    /** One more completed copy, by column. */
    public double[][] copy() {
        double[][] filled = run(5, false);
        for (int column = 0; column < filled.length; column++) {
            for (int row = 0; row < filled[column].length; row++) {
                filled[column][row] = means[column] + deviations[column] * filled[column][row];
            }
        }
        return filled;
    }

    private double[][] run(int cycles, boolean isPilot) {
        double[][] filled = new double[columns.length][];
        for (int column = 0; column < columns.length; column++) {
            double[] seen = observed(columns[column]);
            filled[column] = Arrays.stream(columns[column])
                    .map(v -> Double.isNaN(v) ? seen[random.nextInt(seen.length)] : v)
                    .toArray();
        }
        for (int cycle = 0; cycle < cycles; cycle++) {
            for (int column : order) {
                double[] weights = Arrays.stream(columns[column])
                        .map(v -> Double.isNaN(v) ? 0 : isPilot ? 1 : -Math.log(1 - random.nextDouble()))
                        .toArray();
                TextbookVisit visit = new TextbookVisit(filled, levels, column, weights);
                if (isPilot) {
                    double[] smoothedOut = new double[columns.length];
                    Arrays.fill(smoothedOut, Double.POSITIVE_INFINITY);
                    bandwidths[column] = Arrays.stream(visit.search(smoothedOut))
                            .map(h -> h / Math.sqrt(2))
                            .toArray();
                }
                for (int row = 0; row < weights.length; row++) {
                    if (Double.isNaN(columns[column][row])) {
                        filled[column][row] = visit.draw(row, bandwidths[column], random.nextDouble());
                    }
                }
            }
        }
        return filled;
    }

    private static double[] observed(double[] column) {
        return Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    }
}
