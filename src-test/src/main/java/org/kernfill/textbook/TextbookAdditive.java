package org.kernfill.textbook;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Marginal integration by a triple loop over points, rows and donors, with each kernel weight tabulated once. Columns
 * are by term, row weights are positive, and a missing response is NaN.
 */
public final class TextbookAdditive {
    /** Below this a product of tabulated weights may have underflowed. */
    private static final double TINY = 1e-200;

    private final double[][] donors;
    private final double[] response;
    private final double[] rowWeights;
    private final double[] pilotWeights;

    /** With a {@code density} kernel the pilot is the internal one; without, it is Nadaraya–Watson. */
    public TextbookAdditive(double[][] columns, double[] y, double[] weights, Optional<TextbookKernel> density) {
        int[] observed =
                IntStream.range(0, y.length).filter(i -> !Double.isNaN(y[i])).toArray();
        donors = Arrays.stream(columns).map(column -> select(column, observed)).toArray(double[][]::new);
        response = select(y, observed);
        rowWeights = select(weights, observed);
        pilotWeights = rowWeights.clone();
        if (density.isPresent()) {
            double[] f = new TextbookDensity(density.get().order2(), columns, weights).at(donors);
            Arrays.setAll(pilotWeights, j -> f[j] > 0 ? rowWeights[j] / f[j] : 0);
        }
    }

    /** The pilot at each row of the queries. */
    public double[] pilot(TextbookKernel kernel, double[][] queries) {
        return TextbookSums.between(kernel, queries, donors, pilotWeights, response)
                .means(0);
    }

    /** The Nadaraya–Watson fit, averaged over some rows. */
    public double regressionMean(TextbookKernel kernel, double[][] over, double[] overWeights) {
        return average(
                TextbookSums.between(kernel, over, donors, rowWeights, response).means(0), overWeights);
    }

    /** For each point, the pilot averaged over some rows with one term set to the point: the component plus the mean. */
    public double[] marginal(TextbookKernel kernel, int term, double[] points, double[][] over, double[] overWeights) {
        return marginal(kernel, term, points, over, overWeights, false);
    }

    /** The leave-one-out score, with one kernel for each component. */
    public double score(TextbookKernel[] kernels, double mean, double[][] over, double[] overWeights) {
        double[] predicted = new double[response.length];
        Arrays.fill(predicted, mean);
        for (int term = 0; term < kernels.length; term++) {
            double[] marginal = marginal(kernels[term], term, donors[term], over, overWeights, true);
            for (int j = 0; j < predicted.length; j++) {
                predicted[j] += marginal[j] - mean;
            }
        }
        double[] squares = new double[response.length];
        for (int j = 0; j < squares.length; j++) {
            if (Double.isNaN(predicted[j])) {
                double[] others = rowWeights.clone();
                others[j] = 0;
                predicted[j] = average(response, others);
            }
            squares[j] = (response[j] - predicted[j]) * (response[j] - predicted[j]);
        }
        return average(squares, rowWeights);
    }

    /** The weighted mean of the values that are not NaN. */
    public static double average(double[] values, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            sum += Double.isNaN(values[i]) ? 0 : weights[i] * values[i];
            total += Double.isNaN(values[i]) ? 0 : weights[i];
        }
        return sum / total;
    }

    private double[] marginal(
            TextbookKernel kernel, int term, double[] points, double[][] over, double[] overWeights, boolean leaveOut) {
        double[][] rest = new double[overWeights.length][];
        for (int i = 0; i < rest.length; i++) {
            rest[i] = pilotWeights.clone();
            for (int other = 0; other < donors.length; other++) {
                for (int j = 0; j < response.length && other != term; j++) {
                    rest[i][j] *= kernel.weight(other, over[other][i], donors[other][j]);
                }
            }
        }
        boolean canUnderflow = IntStream.range(0, donors.length)
                .anyMatch(c -> kernel.name(c).matches(".*(gauss|gamma|beta|ordered|factor).*"));
        double[] marginal = new double[points.length];
        double[] own = new double[response.length];
        double[] fits = new double[rest.length];
        for (int p = 0; p < points.length; p++) {
            int omitted = leaveOut ? p : -1;
            for (int j = 0; j < own.length; j++) {
                own[j] = j == omitted ? 0 : kernel.weight(term, points[p], donors[term][j]);
            }
            for (int i = 0; i < rest.length; i++) {
                double mass = 0;
                double sum = 0;
                for (int j = 0; j < own.length; j++) {
                    double weight = own[j] * rest[i][j];
                    mass += weight;
                    sum += weight * response[j];
                }
                fits[i] = mass > 0 ? sum / mass : Double.NaN;
                if (canUnderflow && Math.abs(mass) < TINY) {
                    double[] query = TextbookKernel.point(over, i);
                    query[term] = points[p];
                    fits[i] = inLogWeights(kernel, query, omitted);
                }
            }
            marginal[p] = average(fits, overWeights);
        }
        return marginal;
    }

    private double inLogWeights(TextbookKernel kernel, double[] query, int omitted) {
        double[] weights = new double[response.length];
        kernel.row(query, donors, pilotWeights, omitted, weights);
        return Arrays.stream(weights).sum() > 0 ? average(response, weights) : Double.NaN;
    }

    private static double[] select(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
