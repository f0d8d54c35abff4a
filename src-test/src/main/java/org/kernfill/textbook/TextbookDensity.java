package org.kernfill.textbook;

import static org.kernfill.textbook.TextbookImputation.sum;

import java.util.Arrays;

/** A kernel density and its leave-one-out likelihood. Columns are by term; row weights are positive. */
public final class TextbookDensity {
    private final TextbookKernel kernel;
    private final double[][] columns;
    private final double[] weights;
    private final double[] normalisedWeights;

    public TextbookDensity(TextbookKernel kernel, double[][] columns, double[] weights) {
        this.kernel = kernel;
        this.columns = columns;
        this.weights = weights;
        normalisedWeights = weights.clone();
        for (int c = 0; c < columns.length; c++) {
            if (kernel.name(c).equals("ordered")) {
                double[] levels = Arrays.stream(columns[c]).distinct().toArray();
                for (int j = 0; j < weights.length; j++) {
                    double given = 0;
                    for (double level : levels) {
                        given += kernel.weight(c, level, columns[c][j]);
                    }
                    normalisedWeights[j] /= given;
                }
            }
        }
    }

    /** The density at each row of the queries. */
    public double[] at(double[][] queries) {
        double total = sum(weights);
        double[] row = new double[weights.length];
        double[] density = new double[queries[0].length];
        for (int q = 0; q < density.length; q++) {
            double scale = kernel.row(TextbookKernel.point(queries, q), columns, normalisedWeights, -1, row);
            density[q] = sum(row) * Math.exp(scale) / total;
        }
        return density;
    }

    /** The weighted mean log density of each row among the others. */
    public double leaveOneOutLikelihood() {
        double total = sum(weights);
        double[] row = new double[weights.length];
        double likelihood = 0;
        for (int i = 0; i < weights.length; i++) {
            double scale = kernel.row(TextbookKernel.point(columns, i), columns, normalisedWeights, i, row);
            likelihood += weights[i] * (Math.log(sum(row) / (total - weights[i])) + scale);
        }
        return likelihood / total;
    }
}
