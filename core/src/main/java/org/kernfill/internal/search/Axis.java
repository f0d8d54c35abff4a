package org.kernfill.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kernfill.internal.kernel.ContinuousFamily;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Spread;
import org.kernfill.internal.space.Terms;
import org.kernfill.kernel.Kernel;

/**
 * One bandwidth as a coordinate of the search, with its bounds and the rule's value.
 *
 * <p>The coordinate of h is log h while h is small. Once the window is wider than the data the score is linear in 1/h²,
 * and so is the coordinate; in log h the score would flatten out and leave the search stranded. Likewise the coordinate
 * of λ is logarithmic for moderate values and linear near 0.
 *
 * @param finest where a scan begins: for h, about the distance between neighbouring rows
 * @param power of the bandwidth that is proportional to the kernel's width; for λ, the usual gap between labels
 * @param knee where the coordinate turns from logarithmic to linear
 */
record Axis(boolean discrete, double rule, double low, double high, double finest, double power, double knee) {

    private static final double SMALLEST_SHARE_OF_RULE = 1e-3;
    private static final double LAMBDA_KNEE = 0.1;

    /** The weight of a mismatch that stands for none. At exactly 0, a row alone in its cell would have an empty window. */
    private static final double LEAST_STEP = 1e-12;

    /** Where a scan tries λ, as shares of its upper bound. */
    private static final double[] LAMBDA_RUNGS = {0, 1e-5, 0.002, 0.02, 0.1, 0.3, 0.6, 1};

    /** A longer scan takes longer steps. */
    private static final int MOST_RUNGS = 48;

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
        return new Axis(true, high / 2, 0, high, 0, Math.max(0.05, gap), LAMBDA_KNEE * high);
    }

    private static Axis continuous(Kernel kernel, Spread spread, int continuousTerms) {
        ContinuousFamily family = Terms.continuousFamily(kernel);
        if (spread.isConstant()) {
            double any = family.bandwidthForConstant(spread.mean());
            return new Axis(false, any, any, any, any, 1, 1);
        }
        double width = spread.normalReference(continuousTerms);
        double high = family.largestBandwidth(spread);
        double rule = Math.min(high, family.fromGaussian(width, spread.mean()));
        double power = family.widthPower();
        double finest = Math.min(rule, family.fromGaussian(spread.spacing() / 2, spread.mean()));
        double low = Math.min(rule * Math.pow(SMALLEST_SHARE_OF_RULE, 1 / power), finest * Math.pow(0.1, 1 / power));
        return new Axis(false, rule, low, high, finest, power, Math.max(4, 3 * spread.deviation() / width));
    }

    Axis within(double newLow, double newHigh) {
        double floor = discrete || newLow > 0 ? newLow : Math.min(low, newHigh * SMALLEST_SHARE_OF_RULE);
        return new Axis(
                discrete,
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

    double coordinate(double bandwidth) {
        if (discrete) {
            return Math.log(Math.pow(bandwidth, power) + knee);
        }
        return -0.5 * Math.log(Math.pow(bandwidth / rule, -2 * power) + 1 / (knee * knee));
    }

    /** The inverse of {@link #coordinate}, exact on the bounds. */
    double bandwidth(double coordinate) {
        if (coordinate <= coordinate(low)) {
            return low;
        }
        if (coordinate >= coordinate(high)) {
            return high;
        }
        double value = discrete
                ? Math.pow(Math.max(0, Math.exp(coordinate) - knee), 1 / power)
                : rule * Math.pow(Math.max(0, Math.exp(-2 * coordinate) - 1 / (knee * knee)), -0.5 / power);
        return Math.max(low, Math.min(high, value));
    }

    /** A λ of 0 moved just inside, where the derivative of a log weight exists. */
    double differentiable(double bandwidth) {
        return discrete ? Math.max(bandwidth, Math.pow(LEAST_STEP, 1 / power)) : bandwidth;
    }

    /** Whether a λ is so small that only rows with no near donor in their own cell feel it. */
    boolean isFaint(double bandwidth) {
        return discrete && Math.pow(bandwidth, power) < 1e-3 * knee;
    }

    /** The coordinate of the λ at which a mismatch has this share of its largest weight. */
    double atShare(double share) {
        return coordinate(Math.max(low, high * Math.pow(share, 1 / power)));
    }

    /** The coordinates that a scan tries, in rising order: for h, at about this step from the finest up to {@code top}. */
    double[] rungs(double step, double top) {
        if (discrete) {
            return Arrays.stream(LAMBDA_RUNGS).map(this::atShare).distinct().toArray();
        }
        double bottom = Math.min(top, coordinate(finest));
        int steps = (int) Math.min(MOST_RUNGS, Math.ceil((top - bottom) / step));
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> i == steps ? top : bottom + (top - bottom) * i / steps)
                .toArray();
    }

    /** The derivative of log h, or of λ, in the coordinate. */
    double slope(double bandwidth) {
        if (discrete) {
            double raised = Math.pow(bandwidth, power);
            return (raised + knee) * bandwidth / (power * raised);
        }
        return (1 + Math.pow(bandwidth / rule, 2 * power) / (knee * knee)) / power;
    }

    /** The coordinate of a start, for a share from 0 to 1 of the range that starts are spread over. */
    double start(double share, double depth) {
        double from = discrete
                ? coordinate(low)
                : Math.max(coordinate(low), Math.min(coordinate(rule), coordinate(high) - 1) - depth);
        return from + share * (coordinate(high) - from);
    }
}
