package org.kernfill.internal.estimators.chained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.CrossProducts;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.chained.FilledRows.Feature;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.OrderedSolver;
import org.kernfill.internal.numeric.Weighted;

/**
 * The form of one column's global fit: least squares for numbers, and softmax regression for classes.
 *
 * @param ridge the penalty on the slopes of least squares
 * @param degrees the fit's degrees of freedom under that penalty
 */
record GlobalModel(int target, List<Feature> features, List<Product> products, double ridge, double degrees) {
    static final double LEAST_RIDGE = 0.001;

    private static final double LEAST_SOFTMAX_RIDGE = 0.5;

    /** A square, or a product of two features. */
    record Product(Feature first, Feature second) {
        double[] in(FilledRows rows) {
            return Columns.product(rows.feature(first), rows.feature(second));
        }
    }

    GlobalModel withProducts(List<Product> chosen) {
        return new GlobalModel(target, features, chosen, ridge, degrees + chosen.size());
    }

    /** The columns of the regression: 1, the features, and the products. */
    double[][] design(FilledRows rows) {
        List<double[]> columns = new ArrayList<>();
        columns.add(Columns.ones(rows.size()));
        features.forEach(feature -> columns.add(rows.feature(feature)));
        products.forEach(product -> columns.add(product.in(rows)));
        return columns.toArray(double[][]::new);
    }

    /** The coefficients for each feature of the target. A softmax starts from {@code start}, unless that is empty. */
    double[][] fit(Job job, FilledRows table, double[] weights, double[][] start) {
        double[][] design = design(table);
        double[][] responses = table.features(target);
        if (table.variable(target).isCategorical()) {
            // The same prior on the scale of log odds, where a slope is 1/variance times as large.
            double variance = Arrays.stream(responses)
                    .mapToDouble(indicator -> Weighted.variance(indicator, weights))
                    .average()
                    .orElse(0);
            double penalty = Math.max(LEAST_SOFTMAX_RIDGE, ridge * variance);
            return new Softmax(job, design, responses, weights, penalty).fit(start);
        }
        double[] weighted = Columns.product(weights, responses[0]);
        double[] coefficients = Arrays.stream(design)
                .mapToDouble(column -> Columns.dot(column, weighted))
                .toArray();
        penalised(CrossProducts.of(job, design, weights), design.length, ridge).solve(coefficients);
        return new double[][] {coefficients};
    }

    /** The fitted value of each feature of the target, by row. */
    double[][] predict(FilledRows rows, double[][] coefficients) {
        double[][] linear = Softmax.combine(design(rows), coefficients);
        if (rows.variable(target).isCategorical()) {
            Softmax.toProbabilities(linear);
        }
        return linear;
    }

    double[][] residuals(FilledRows table, double[][] coefficients) {
        return residualsAbout(predict(table, coefficients), table);
    }

    double[][] residualsAbout(double[][] fitted, FilledRows table) {
        double[][] residuals = new double[fitted.length][];
        Arrays.setAll(residuals, k -> Columns.plus(table.features(target)[k], -1, fitted[k]));
        return residuals;
    }

    /** Factors normal equations with a ridge on all terms but the first. */
    static OrderedSolver penalised(double[] gram, int size, double ridge) {
        double[] matrix = gram.clone();
        for (int term = 1; term < size; term++) {
            matrix[term * size + term] += ridge;
        }
        OrderedSolver solver = new OrderedSolver(size, 1e-13);
        solver.factor(matrix);
        return solver;
    }
}
