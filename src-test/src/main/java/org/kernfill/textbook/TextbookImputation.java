package org.kernfill.textbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Imputation by kernel weights, with the nearest-neighbour fallback. Columns are by term; row weights are positive. */
public final class TextbookImputation {
    final TextbookKernel kernel;
    final double[][] columns;
    final double[] response;
    final double[] weights;
    final int[] observed;
    final double[][] donorColumns;
    final double[] donorResponse;
    final double[] donorWeights;
    private final int neighbours;
    /** Whether all weights are whole, and so stand for repeated rows. */
    private final boolean repeats;

    public TextbookImputation(
            TextbookKernel kernel, double[][] columns, double[] response, double[] weights, int neighbours) {
        this.kernel = kernel;
        this.columns = columns;
        this.response = response;
        this.weights = weights;
        this.neighbours = neighbours;
        repeats = Arrays.stream(weights).allMatch(weight -> weight % 1 == 0);
        observed = IntStream.range(0, response.length)
                .filter(i -> !Double.isNaN(response[i]))
                .toArray();
        donorColumns = pick(columns, observed);
        donorResponse = pick(response, observed);
        donorWeights = pick(weights, observed);
    }

    /** The response with its gaps filled. */
    public double[] values() {
        double[] values = response.clone();
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                values[i] = dot(shares(TextbookKernel.point(columns, i), -1), donorResponse);
            }
        }
        return values;
    }

    /** The weights of the observed rows at a point, which add up to 1. The donor {@code excluded} may be −1. */
    public double[] shares(double[] point, int excluded) {
        double[] row = new double[observed.length];
        kernel.row(point, donorColumns, donorWeights, excluded, row);
        return sum(row) > 0 ? normalised(row) : nearest(point, excluded);
    }

    /** The fallback's weights: rank every donor, and take them in order until there are enough and the ties end. */
    double[] nearest(double[] point, int excluded) {
        record Candidate(int donor, boolean foreign, double distance) {}
        double[] units =
                IntStream.range(0, columns.length).mapToDouble(this::unit).toArray();
        List<Candidate> candidates = new ArrayList<>();
        for (int j = 0; j < observed.length; j++) {
            boolean foreign = false;
            double squares = 0;
            for (int c = 0; c < columns.length; c++) {
                if (kernel.isDiscrete(c)) {
                    foreign |= kernel.weight(c, point[c], donorColumns[c][j]) == 0;
                } else {
                    double gap = (donorColumns[c][j] - point[c]) / units[c];
                    squares += gap * gap;
                }
            }
            if (j != excluded) {
                candidates.add(new Candidate(j, foreign, Math.sqrt(squares)));
            }
        }
        candidates.sort(Comparator.comparing(Candidate::foreign).thenComparing(Candidate::distance));
        double[] row = new double[observed.length];
        double taken = 0;
        Candidate last = candidates.get(0);
        for (Candidate candidate : candidates) {
            if (taken < neighbours) {
                last = candidate;
                taken += repeats ? donorWeights[candidate.donor()] : 1;
            } else if (candidate.foreign() != last.foreign() || candidate.distance() > last.distance() * (1 + 1e-9)) {
                break;
            }
            row[candidate.donor()] = donorWeights[candidate.donor()];
        }
        return normalised(row);
    }

    /** The bandwidth, or an asymmetric kernel's standard deviation at the mean, from its distribution's parameters. */
    private double unit(int c) {
        double h = kernel.bandwidth(c);
        double x = dot(columns[c], weights) / sum(weights);
        double a = x / h + 1;
        double b = (1 - x) / h + 1;
        return switch (kernel.name(c)) {
            case "gamma" -> Math.sqrt(a) * h;
            case "gamma-modified" -> Math.sqrt(x >= 2 * h ? x / h : x * x / (4 * h * h) + 1) * h;
            case "gamma-cls" -> h * (x + h * h);
            case "gamma-cls0" -> h * x;
            case "inverse-gaussian" -> Math.sqrt(x * x * x * h);
            case "reciprocal-inverse-gaussian" -> Math.sqrt(Math.max(0, x - h) * h + 2 * h * h);
            case "beta" -> Math.sqrt(a * b / ((a + b) * (a + b) * (a + b + 1)));
            default -> h;
        };
    }

    /** The standard error of the weighted mean of these values, under sampling weights. */
    static double standardError(double[] values, double[] weights) {
        double mean = dot(values, weights) / sum(weights);
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            squares += weights[i] * weights[i] * (values[i] - mean) * (values[i] - mean);
        }
        return Math.sqrt(squares * values.length / (values.length - 1)) / sum(weights);
    }

    static double[] normalised(double[] row) {
        double total = sum(row);
        for (int j = 0; j < row.length; j++) {
            row[j] /= total;
        }
        return row;
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    static double[] pick(double[] values, int[] rows) {
        return IntStream.of(rows).mapToDouble(row -> values[row]).toArray();
    }

    static double[][] pick(double[][] columns, int[] rows) {
        return IntStream.range(0, columns.length)
                .mapToObj(c -> pick(columns[c], rows))
                .toArray(double[][]::new);
    }
}
