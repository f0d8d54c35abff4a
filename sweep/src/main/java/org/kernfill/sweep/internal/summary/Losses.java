package org.kernfill.sweep.internal.summary;

import java.util.function.DoubleBinaryOperator;
import org.kernfill.InvalidInputException;

/** The metrics that are the mean of one number for each replication. That number is NaN where there is no answer. */
public final class Losses {
    private Losses() {}

    public static Statistic error(double... truth) {
        return pointwise(truth, (estimate, target) -> estimate - target);
    }

    public static Statistic squaredError(double[] truth) {
        return pointwise(truth, (estimate, target) -> (estimate - target) * (estimate - target));
    }

    public static Statistic rejected(double level) {
        return pointwise(new double[] {level}, (p, bound) -> Double.isFinite(p) ? (p <= bound ? 1 : 0) : Double.NaN);
    }

    public static Statistic covered(double[] truth, boolean atOnce) {
        return new Statistic.Mean(ends -> {
            double[] lower = ends[0];
            double[] upper = Statistic.withPoints(ends[1], lower.length);
            checkPoints(lower, truth);
            int covered = 0;
            for (int i = 0; i < lower.length; i++) {
                if (Double.isNaN(lower[i]) || Double.isNaN(upper[i])) {
                    return Double.NaN;
                }
                double target = at(truth, i);
                covered += lower[i] <= target && target <= upper[i] ? 1 : 0;
            }
            return atOnce ? (covered == lower.length ? 1 : 0) : (double) covered / lower.length;
        });
    }

    private static Statistic pointwise(double[] truth, DoubleBinaryOperator loss) {
        return new Statistic.Mean(recorded -> {
            double[] values = recorded[0];
            checkPoints(values, truth);
            double sum = 0;
            for (int i = 0; i < values.length; i++) {
                sum += loss.applyAsDouble(values[i], at(truth, i));
            }
            return sum / values.length;
        });
    }

    private static void checkPoints(double[] values, double[] truth) {
        if (truth.length != 1 && truth.length != values.length) {
            throw new InvalidInputException(
                    values.length + " values were recorded, but the metric's truth has " + truth.length);
        }
    }

    private static double at(double[] truth, int point) {
        return truth[truth.length == 1 ? 0 : point];
    }
}
