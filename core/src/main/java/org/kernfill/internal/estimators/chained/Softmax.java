package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.CrossProducts;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.OrderedSolver;

/**
 * Softmax regression against a reference class, with a ridge. Newton's steps are found by conjugate gradients,
 * preconditioned class by class, so the work grows with the number of classes and not with its square. Arrays are by
 * class, without the reference.
 */
final class Softmax {
    private static final double INTERCEPT_RIDGE = 0.01;
    private static final int MOST_STEPS = 50;
    private static final int MOST_HALVINGS = 30;
    private static final int MOST_DIRECTIONS = 50;

    /** A step that promises less log likelihood than this is the last: it is a hundredth of a standard error long. */
    private static final double LAST_GAIN = 1e-4;

    /** The share of the squared gradient that conjugate gradients may leave. */
    private static final double LEFT_OVER = 1e-3;

    private final Job job;
    private final double[][] design;
    private final double[][] indicators;
    private final double[] weights;
    private final double[] penalties;

    Softmax(Job job, double[][] design, double[][] indicators, double[] weights, double ridge) {
        this.job = job;
        this.design = design;
        this.indicators = indicators;
        this.weights = weights;
        penalties = Columns.filled(design.length, ridge);
        penalties[0] = INTERCEPT_RIDGE;
    }

    /** Minimises −Σ w log p + ½ Σ penalty·β², from zero if {@code start} is empty. */
    double[][] fit(double[][] start) {
        Point point = new Point(start.length > 0 ? start : new double[indicators.length][design.length]);
        for (int step = 0; step < MOST_STEPS && indicators.length > 0; step++) {
            double[][] descent = point.descent();
            double[][] direction = newtonStep(point.probabilities, descent);
            if (dot(descent, direction) < LAST_GAIN) {
                return plus(point.coefficients, 1, direction);
            }
            Point next = new Point(plus(point.coefficients, 1, direction));
            for (int halvings = 1; !(next.loss < point.loss); halvings++) {
                if (halvings > MOST_HALVINGS) {
                    return point.coefficients;
                }
                next = new Point(plus(point.coefficients, Math.scalb(1.0, -halvings), direction));
            }
            point = next;
        }
        return point.coefficients;
    }

    /** Coefficients, with their probabilities and loss. */
    private final class Point {
        final double[][] coefficients;
        final double[][] probabilities;
        final double loss;

        Point(double[][] coefficients) {
            this.coefficients = coefficients;
            probabilities = combine(design, coefficients);
            double total = 0;
            for (int k = 0; k < coefficients.length; k++) {
                total += Columns.sumOfSquares(coefficients[k], penalties) / 2
                        - Columns.dot(Columns.product(weights, indicators[k]), probabilities[k]);
            }
            loss = total + Columns.dot(toProbabilities(probabilities), weights);
        }

        double[][] descent() {
            return project(plus(indicators, -1, probabilities), -1, coefficients);
        }
    }

    private double[][] newtonStep(double[][] probabilities, double[][] descent) {
        List<OrderedSolver> blocks =
                Arrays.stream(probabilities).map(this::curvature).toList();
        double[][] step = new double[descent.length][design.length];
        double[][] left = descent;
        double[][] direction = solve(blocks, left);
        double size = dot(left, direction);
        double goal = LEFT_OVER * size;
        if (blocks.size() == 1) {
            return direction;
        }
        for (int count = 0; count < MOST_DIRECTIONS && size > goal; count++) {
            Job.checkInterrupt();
            double[][] bent = timesHessian(probabilities, direction);
            double length = size / dot(direction, bent);
            step = plus(step, length, direction);
            left = plus(left, -length, bent);
            double[][] scaled = solve(blocks, left);
            double newSize = dot(left, scaled);
            direction = plus(scaled, newSize / size, direction);
            size = newSize;
        }
        return step;
    }

    /** One class's own block of the Hessian. */
    private OrderedSolver curvature(double[] probability) {
        double[] variances = new double[weights.length];
        Arrays.setAll(variances, row -> weights[row] * probability[row] * (1 - probability[row]));
        double[] gram = CrossProducts.of(job, design, variances);
        gram[0] += INTERCEPT_RIDGE;
        return GlobalModel.penalised(gram, design.length, penalties[design.length - 1]);
    }

    private double[][] timesHessian(double[][] probabilities, double[][] direction) {
        double[][] changes = combine(design, direction);
        double[] mean = new double[weights.length];
        for (int k = 0; k < changes.length; k++) {
            for (int row = 0; row < mean.length; row++) {
                mean[row] += probabilities[k][row] * changes[k][row];
            }
        }
        Arrays.setAll(changes, k -> Columns.product(probabilities[k], Columns.plus(changes[k], -1, mean)));
        return project(changes, 1, direction);
    }

    /** X′W·byRow + sign·penalty·coefficients. */
    private double[][] project(double[][] byRow, double sign, double[][] coefficients) {
        double[][] result = new double[byRow.length][design.length];
        for (int k = 0; k < byRow.length; k++) {
            double[] weighted = Columns.product(weights, byRow[k]);
            for (int term = 0; term < design.length; term++) {
                result[k][term] = Columns.dot(design[term], weighted) + sign * penalties[term] * coefficients[k][term];
            }
        }
        return result;
    }

    /** X·β for each set of coefficients. */
    static double[][] combine(double[][] design, double[][] coefficients) {
        double[][] result = new double[coefficients.length][design[0].length];
        for (int k = 0; k < result.length; k++) {
            for (int term = 0; term < design.length; term++) {
                addScaled(result[k], coefficients[k][term], design[term]);
            }
        }
        return result;
    }

    private static void addScaled(double[] total, double factor, double[] column) {
        for (int row = 0; row < total.length; row++) {
            total[row] += factor * column[row];
        }
    }

    /** Turns log odds against the reference into probabilities in place, and returns each row's log normaliser. */
    static double[] toProbabilities(double[][] odds) {
        double[] logTotals = new double[odds.length == 0 ? 0 : odds[0].length];
        for (int row = 0; row < logTotals.length; row++) {
            double largest = 0;
            for (double[] column : odds) {
                largest = Math.max(largest, column[row]);
            }
            double total = StrictMath.exp(-largest);
            for (double[] column : odds) {
                column[row] = StrictMath.exp(column[row] - largest);
                total += column[row];
            }
            for (double[] column : odds) {
                column[row] /= total;
            }
            logTotals[row] = largest + StrictMath.log(total);
        }
        return logTotals;
    }

    private static double[][] solve(List<OrderedSolver> blocks, double[][] sides) {
        double[][] solutions = new double[sides.length][];
        for (int k = 0; k < sides.length; k++) {
            solutions[k] = sides[k].clone();
            blocks.get(k).solve(solutions[k]);
        }
        return solutions;
    }

    private static double[][] plus(double[][] base, double factor, double[][] step) {
        double[][] result = new double[base.length][];
        Arrays.setAll(result, k -> Columns.plus(base[k], factor, step[k]));
        return result;
    }

    private static double dot(double[][] left, double[][] right) {
        double sum = 0;
        for (int k = 0; k < left.length; k++) {
            sum += Columns.dot(left[k], right[k]);
        }
        return sum;
    }
}
