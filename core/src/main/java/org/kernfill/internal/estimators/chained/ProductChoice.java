package org.kernfill.internal.estimators.chained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.CrossProducts;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.chained.FilledRows.Feature;
import org.kernfill.internal.estimators.chained.GlobalModel.Product;
import org.kernfill.internal.numeric.Weighted;

/** Adds squares and products to a global fit one at a time, while n log(old RSS / new RSS) ≥ 2 log n. */
final class ProductChoice {
    private static final int MOST_PRODUCTS = 10;

    /** A column with less than this share of its square left is explained by the earlier ones. */
    private static final double ALIASED = 1e-8;

    private final int size;
    private final int firstResidual;

    /** The cross products of the design, the candidates and the residuals, less what the chosen columns explain. */
    private final double[] left;

    private final double[] squares;

    private ProductChoice(Job job, List<double[]> columns, int residuals, double[] weights) {
        size = columns.size();
        firstResidual = size - residuals;
        left = CrossProducts.of(job, columns.toArray(double[][]::new), weights);
        squares = IntStream.range(0, size)
                .mapToDouble(column -> left[column * size + column])
                .toArray();
    }

    static List<Product> of(
            Job job,
            FilledRows table,
            GlobalModel model,
            List<Feature> features,
            double[] weights,
            double[][] residuals) {
        List<Product> candidates = new ArrayList<>();
        for (int a = 0; a < features.size(); a++) {
            for (int b = a; b < features.size(); b++) {
                candidates.add(new Product(features.get(a), features.get(b)));
            }
        }
        List<double[]> columns = new ArrayList<>(List.of(model.design(table)));
        int firstCandidate = columns.size();
        candidates.forEach(candidate -> columns.add(candidate.in(table)));
        columns.addAll(List.of(residuals));
        ProductChoice choice = new ProductChoice(job, columns, residuals.length, weights);
        double rows = Weighted.effectiveSize(weights);
        // More regressors than this would explain the residuals by chance, so then only the intercept is taken out.
        IntStream.range(0, firstCandidate <= rows / 2 ? firstCandidate : 1).forEach(choice::takeOut);
        List<Product> chosen = new ArrayList<>();
        while (chosen.size() < MOST_PRODUCTS) {
            int best = firstCandidate;
            for (int column = firstCandidate; column < choice.firstResidual; column++) {
                best = choice.gain(column) > choice.gain(best) ? column : best;
            }
            double error = choice.error();
            double ratio = error / Math.max(0, error - choice.gain(best));
            if (error < ALIASED * rows || !(rows * StrictMath.log(ratio) >= 2 * StrictMath.log(rows))) {
                break;
            }
            choice.takeOut(best);
            chosen.add(candidates.get(best - firstCandidate));
        }
        return chosen;
    }

    private boolean isAliased(int column) {
        return left[column * size + column] <= ALIASED * squares[column];
    }

    private double error() {
        double error = 0;
        for (int k = firstResidual; k < size; k++) {
            error += left[k * size + k];
        }
        return error;
    }

    private double gain(int column) {
        double gain = 0;
        for (int k = firstResidual; k < size && !isAliased(column); k++) {
            gain += left[column * size + k] * left[column * size + k] / left[column * size + column];
        }
        return gain;
    }

    private void takeOut(int column) {
        if (isAliased(column)) {
            return;
        }
        double[] pivot = Arrays.copyOfRange(left, column * size, (column + 1) * size);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                left[a * size + b] -= pivot[a] * pivot[b] / pivot[column];
            }
        }
    }
}
