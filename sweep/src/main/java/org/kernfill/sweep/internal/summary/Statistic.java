package org.kernfill.sweep.internal.summary;

import java.util.function.ToDoubleFunction;
import org.kernfill.InvalidInputException;

/** The arithmetic of a metric: what it takes from one replication, and what it makes of their sums. */
public interface Statistic {
    /** The numbers that one replication adds, given the metric's quantities. It counts only if they are finite. */
    double[] observe(double[][] recorded);

    Sums emptySums();

    Value summarise(Sums sums);

    /** A value with its Monte Carlo standard error; NaN where the replications are too few. */
    record Value(double value, double standardError) {}

    static double[] withPoints(double[] values, int points) {
        if (values.length != points) {
            throw new InvalidInputException(values.length + " values were recorded, but the metric needs " + points);
        }
        return values;
    }

    record Mean(ToDoubleFunction<double[][]> loss) implements Statistic {
        @Override
        public double[] observe(double[][] recorded) {
            return new double[] {loss.applyAsDouble(recorded)};
        }

        @Override
        public Sums emptySums() {
            return new PowerSums(2);
        }

        @Override
        public Value summarise(Sums sums) {
            PowerSums powers = (PowerSums) sums;
            return new Value(powers.mean(), Math.sqrt(powers.variance() / powers.count()));
        }
    }

    record Spread(boolean root) implements Statistic {
        @Override
        public double[] observe(double[][] recorded) {
            return withPoints(recorded[0], 1);
        }

        @Override
        public Sums emptySums() {
            return new PowerSums(4);
        }

        @Override
        public Value summarise(Sums sums) {
            PowerSums powers = (PowerSums) sums;
            double variance = powers.variance();
            double relativeError = variance == 0 ? 0 : powers.relativeErrorOfVariance();
            double deviation = Math.sqrt(variance);
            return root
                    ? new Value(deviation, deviation * relativeError / 2)
                    : new Value(variance, variance * relativeError);
        }
    }

    record GridVariance(int points) implements Statistic {
        @Override
        public double[] observe(double[][] recorded) {
            return withPoints(recorded[0], points);
        }

        @Override
        public Sums emptySums() {
            return new GroupedSums(points);
        }

        @Override
        public Value summarise(Sums sums) {
            return ((GroupedSums) sums).jackknife(GridSums::variance);
        }
    }

    final class SquaredBias implements Statistic {
        private final double[] truth;

        public SquaredBias(double[] truth) {
            this.truth = truth;
        }

        @Override
        public double[] observe(double[][] recorded) {
            return withPoints(recorded[0], truth.length);
        }

        @Override
        public Sums emptySums() {
            return new GroupedSums(truth.length);
        }

        @Override
        public Value summarise(Sums sums) {
            return ((GroupedSums) sums).jackknife(grid -> grid.squaredBias(truth));
        }
    }
}
