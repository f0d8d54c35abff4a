package org.kernfill.textbook;

import static org.kernfill.textbook.TextbookImputation.dot;
import static org.kernfill.textbook.TextbookImputation.normalised;
import static org.kernfill.textbook.TextbookImputation.standardError;
import static org.kernfill.textbook.TextbookImputation.sum;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Cheng and Chu's distribution function, with the sparse rule and trimming, and its standard errors. */
public final class TextbookDistribution {
    private final TextbookImputation data;
    private final double threshold;
    private final boolean trim;
    private final double total;
    private final double[] masses;
    private final NavigableMap<Double, Double> function;

    public TextbookDistribution(TextbookImputation data, double threshold, boolean trim) {
        this.data = data;
        this.threshold = threshold;
        this.trim = trim;
        total = sum(data.weights);
        masses = data.donorWeights.clone();
        for (int i = 0; i < data.response.length; i++) {
            if (Double.isNaN(data.response[i])) {
                double[] shares = shares(TextbookKernel.point(data.columns, i), data.weights[i]);
                for (int j = 0; j < masses.length; j++) {
                    masses[j] += data.weights[i] * shares[j];
                }
            }
        }
        function = cumulate(masses, total);
    }

    /** The height of the function at each observed value. */
    public NavigableMap<Double, Double> function() {
        return function;
    }

    /** The same for the conditional distribution at a point; all zeros if the point is trimmed. */
    public NavigableMap<Double, Double> given(double[] point) {
        return cumulate(shares(point, 1), 1);
    }

    public static double cdf(NavigableMap<Double, Double> function, double value) {
        Map.Entry<Double, Double> step = function.floorEntry(value);
        return step == null ? 0 : step.getValue();
    }

    public static double quantile(NavigableMap<Double, Double> function, double probability) {
        for (Map.Entry<Double, Double> step : function.entrySet()) {
            if (step.getValue() >= probability - 1e-12) {
                return step.getKey();
            }
        }
        return Double.NaN;
    }

    /** The standard errors of the function at these values, from one more pass over the pairs. */
    public double[] standardErrors(double... values) {
        double[][] indicators = new double[values.length][masses.length];
        for (int k = 0; k < values.length; k++) {
            for (int j = 0; j < masses.length; j++) {
                indicators[k][j] = data.donorResponse[j] <= values[k] ? 1 : 0;
            }
        }
        double[][] influence = new double[values.length][data.response.length];
        for (int i = 0, donor = 0; i < data.response.length; i++) {
            double[] point = TextbookKernel.point(data.columns, i);
            boolean missing = Double.isNaN(data.response[i]);
            double[] shares = missing ? shares(point, data.weights[i]) : data.shares(point, donor);
            for (int k = 0; k < values.length; k++) {
                double fit = dot(shares, indicators[k]);
                influence[k][i] = missing ? fit : fit + masses[donor] / data.weights[i] * (indicators[k][donor] - fit);
            }
            donor += missing ? 0 : 1;
        }
        double[] errors = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            errors[k] = standardError(influence[k], data.weights);
        }
        return errors;
    }

    private double[] shares(double[] point, double ownWeight) {
        double[] row = new double[masses.length];
        double scale = data.kernel.row(point, data.donorColumns, data.donorWeights, -1, row);
        double mass = sum(row);
        if (mass > 0 && mass * Math.exp(scale) / (total - Math.min(1, ownWeight)) >= threshold) {
            return normalised(row);
        }
        return trim ? new double[row.length] : data.nearest(point, -1);
    }

    private NavigableMap<Double, Double> cumulate(double[] byDonor, double divisor) {
        NavigableMap<Double, Double> steps = new TreeMap<>();
        for (int j = 0; j < byDonor.length; j++) {
            steps.merge(data.donorResponse[j] + 0.0, byDonor[j] / divisor, Double::sum);
        }
        double running = 0;
        double highest = 0;
        for (Map.Entry<Double, Double> step : steps.entrySet()) {
            running += step.getValue();
            highest = Math.max(highest, running);
            step.setValue(Math.min(1, highest));
        }
        return steps;
    }
}
