package org.kernfill.internal.smoothing.search;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Spread;
import org.kernfill.kernel.Kernel;

/**
 * One bandwidth as a coordinate of the search, with its bounds and the rule's value.
 *
 * <p>The coordinate of h is log h while h is small. Once the window is wider than the data the score is linear in 1/h²,
 * and so is the coordinate; in log h the score would flatten out and leave the search stranded. The coordinate of λ is
 * half the log of a mismatch's weight, down to a least one.
 *
 * @param levels 0 for a continuous term, 1 for an ordered one, and otherwise the number of unordered levels
 * @param finest where a scan begins: for h, about the distance between neighbouring rows
 * @param power of the bandwidth that is proportional to the kernel's width; for λ, the usual gap between labels
 * @param knee where the coordinate turns from logarithmic to linear
 */
record Axis(int levels, double rule, double low, double high, double finest, double power, double knee) {
    private static final double SMALLEST_SHARE_OF_RULE = 1e-3;

    /** The least weight of a mismatch short of 0. It keeps the levels apart, yet a row alone in its cell still has donors. */
    private static final double LEAST_MISMATCH = 1e-12;

    /** Where a scan tries the weight of a mismatch. */
    private static final double[] MISMATCH_RUNGS = {0, 1e-11, 1e-8, 1e-6, 1e-4, 1e-3, 0.01, 0.05, 0.25, 1};

    /** The step between the rungs of h. A valley of the score is about twice as wide. */
    private static final double RUNG = 0.8;

    /** A whole number from 1 to {@code most}, such as a count of neighbours. */
    static Axis ofCount(int most) {
        return new Axis(0, Math.sqrt(most), 1, most, 1, 1, most);
    }

    static Axis of(Kernel kernel, double[] column, double[] weights, int continuousTerms) {
        return kernel.isDiscrete()
                ? discrete(kernel, column)
                : continuous(kernel, Spread.of(column, weights), continuousTerms);
    }

    private static Axis discrete(Kernel kernel, double[] column) {
        double high = Terms.discreteFamily(kernel).largestLambda();
        double gap = 1;
        if (kernel.levels() == 0) {
            double[] levels = Groups.distinct(column);
            high = levels.length > 1 ? 1 : 0;
            gap = high == 0 ? 1 : (levels[levels.length - 1] - levels[0]) / (levels.length - 1);
        }
        return new Axis(Math.max(1, kernel.levels()), high / 2, 0, high, 0, Math.max(0.05, gap), LEAST_MISMATCH);
    }

    private static Axis continuous(Kernel kernel, Spread spread, int continuousTerms) {
        ContinuousFamily family = Terms.continuousFamily(kernel);
        if (spread.isConstant()) {
            double any = family.bandwidthForConstant(spread.mean());
            return new Axis(0, any, any, any, any, 1, 1);
        }
        double width = spread.normalReference(continuousTerms);
        double high = family.largestBandwidth(spread);
        double rule = Math.min(high, family.fromGaussian(width, spread.mean()));
        double power = family.widthPower();
        double finest = Math.min(rule, family.fromGaussian(spread.spacing() / 2, spread.mean()));
        double low = Math.min(rule * Math.pow(SMALLEST_SHARE_OF_RULE, 1 / power), finest * Math.pow(0.1, 1 / power));
        return new Axis(0, rule, low, high, finest, power, Math.max(4, 3 * spread.deviation() / width));
    }

    Axis within(double newLow, double newHigh) {
        double floor = discrete() || newLow > 0 ? newLow : Math.min(low, newHigh * SMALLEST_SHARE_OF_RULE);
        return new Axis(
                levels,
                Math.max(floor, Math.min(newHigh, rule)),
                floor,
                newHigh,
                Math.max(floor, Math.min(newHigh, finest)),
                power,
                knee);
    }

    boolean isFixed() {
        return low >= high;
    }

    boolean discrete() {
        return levels > 0;
    }

    /** The weight of a mismatch, relative to that of a match. */
    private double mismatch(double lambda) {
        return levels > 1 ? lambda / ((levels - 1) * (1 - lambda)) : Math.pow(lambda, power);
    }

    private double lambda(double mismatch) {
        return levels > 1 ? (levels - 1) * mismatch / (1 + (levels - 1) * mismatch) : Math.pow(mismatch, 1 / power);
    }

    double coordinate(double bandwidth) {
        return discrete()
                ? 0.5 * Math.log(mismatch(bandwidth) + knee)
                : -0.5 * Math.log(Math.pow(bandwidth / rule, -2 * power) + 1 / (knee * knee));
    }

    /** The inverse of {@link #coordinate}, exact on the bounds. */
    double bandwidth(double coordinate) {
        if (coordinate <= coordinate(low)) {
            return low;
        }
        if (coordinate >= coordinate(high)) {
            return high;
        }
        double value = discrete()
                ? lambda(Math.max(0, Math.exp(2 * coordinate) - knee))
                : rule * Math.pow(Math.max(0, Math.exp(-2 * coordinate) - 1 / (knee * knee)), -0.5 / power);
        return Math.max(low, Math.min(high, value));
    }

    /** The derivative of log h, or of λ, in the coordinate. */
    double slope(double bandwidth) {
        if (discrete()) {
            double inLogMismatch = levels > 1 ? bandwidth * (1 - bandwidth) : bandwidth / power;
            return 2 * inLogMismatch * (1 + knee / mismatch(bandwidth));
        }
        return (1 + Math.pow(bandwidth / rule, 2 * power) / (knee * knee)) / power;
    }

    /** The coordinates that a scan tries, in rising order. */
    double[] rungs() {
        double bottom = coordinate(finest);
        double top = coordinate(high);
        int steps = (int) Math.ceil((top - bottom) / RUNG);
        DoubleStream all = discrete()
                ? Arrays.stream(MISMATCH_RUNGS).map(mismatch -> coordinate(lambda(mismatch)))
                : IntStream.range(0, steps).mapToDouble(i -> bottom + (top - bottom) * i / steps);
        return DoubleStream.concat(all.filter(rung -> rung >= bottom && rung < top - 1e-9), DoubleStream.of(top))
                .toArray();
    }
}
