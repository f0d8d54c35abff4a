package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.CrossProducts;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.chained.FilledRows.Feature;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;

/** Score tests that say, without visiting a pair of rows, where the residuals of a global fit still have a pattern. */
final class Screening {
    /** The commonest classes stand for all. */
    private static final int MOST_CLASSES = 4;

    /** Bins of a quarter of a standard deviation, with the tails in the outer ones. */
    private static final int BINS = 20;

    private static final double BINS_PER_DEVIATION = 4;

    /** Binned means this many standard errors from flat are worth a try of a narrow bandwidth. */
    private static final double WAVY = 3;

    private final Job job;
    private final FilledRows table;

    /** The weighted residuals, by class. */
    private final List<double[]> scores;

    Screening(Job job, FilledRows table, double[] weights, double[][] residuals) {
        this.job = job;
        this.table = table;
        scores = Arrays.stream(residuals)
                .limit(MOST_CLASSES)
                .map(column -> Columns.product(weights, column))
                .toList();
    }

    /** All the features if they are few. Otherwise those whose square, bins or product with another say most. */
    List<Feature> strongest(List<Feature> features, int most) {
        int size = features.size();
        if (size <= most) {
            return features;
        }
        double[][] columns = features.stream().map(table::feature).toArray(double[][]::new);
        double[][] squares = Arrays.stream(columns)
                .map(column -> Columns.product(column, column))
                .toArray(double[][]::new);
        double[] negatedStrengths = new double[size];
        Arrays.setAll(negatedStrengths, a -> -waviness(features.get(a).variable()));
        for (double[] score : scores) {
            double[] sums = CrossProducts.of(job, columns, score);
            double[] variances = CrossProducts.of(job, squares, Columns.product(score, score));
            for (int pair = 0; pair < sums.length; pair++) {
                double strength = variances[pair] > 0 ? Math.abs(sums[pair]) / Math.sqrt(variances[pair]) : 0;
                negatedStrengths[pair / size] = Math.min(negatedStrengths[pair / size], -strength);
            }
        }
        return Arrays.stream(Sorting.order(negatedStrengths))
                .limit(most)
                .mapToObj(features::get)
                .toList();
    }

    /** Whether the residuals rise and fall along a variable, perhaps too quickly for a wide window to notice. */
    boolean isWavy(int variable) {
        return waviness(variable) > WAVY;
    }

    /** The χ² of the residuals' binned sums, standardised. */
    private double waviness(int variable) {
        if (table.variable(variable).isCategorical()) {
            return 0;
        }
        double[] values = table.values(variable);
        double excess = 0;
        int cells = 0;
        for (double[] score : scores) {
            double[] sums = new double[BINS];
            double[] variances = new double[BINS];
            for (int row = 0; row < values.length; row++) {
                int bin = Math.max(0, Math.min(BINS - 1, (int) (values[row] * BINS_PER_DEVIATION + BINS / 2.0)));
                sums[bin] += score[row];
                variances[bin] += score[row] * score[row];
            }
            for (int bin = 0; bin < BINS; bin++) {
                if (variances[bin] > 0) {
                    excess += sums[bin] * sums[bin] / variances[bin] - 1;
                    cells++;
                }
            }
        }
        return cells == 0 ? 0 : excess / Math.sqrt(2.0 * cells);
    }
}
