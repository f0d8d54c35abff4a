package org.kernfill.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.internal.summary.Losses;
import org.kernfill.sweep.internal.summary.Measure;
import org.kernfill.sweep.internal.summary.Statistic;

/**
 * A summary over the replications of something that an estimator records, with its Monte Carlo standard error.
 * Immutable.
 *
 * <p>A quantity is one number or one for each point of a grid. Over a grid a metric is the average of its pointwise
 * values; {@code withScale(points)} makes it their sum. {@code truth} has one value for each point; except in {@link
 * #squaredBias}, a single value stands for every point. Where the truth differs between replications, record the error
 * and give 0.
 *
 * <p>A replication in which the quantity is absent, NaN or infinite is left out of that metric alone, and counted in a
 * warning; an interval's ends may be infinite. The closed-form standard errors are those of Morris, White and Crowther
 * (2019), but that a variance's does not assume normality.
 */
public final class Metric {
    private final String name;
    private final List<String> quantities;
    private final Statistic statistic;
    private final double scale;
    private final OptionalDouble published;

    private Metric(String name, List<String> quantities, Statistic statistic, double scale, OptionalDouble published) {
        this.name = name;
        this.quantities = quantities;
        this.statistic = statistic;
        this.scale = scale;
        this.published = published;
    }

    private static Metric of(String name, Statistic statistic, String quantity) {
        return new Metric(
                name, List.of(Arguments.required("quantity", quantity)), statistic, 1, OptionalDouble.empty());
    }

    private static Metric of(String name, Statistic statistic, String lower, String upper) {
        List<String> ends = List.of(Arguments.required("lower", lower), Arguments.required("upper", upper));
        return new Metric(name, ends, statistic, 1, OptionalDouble.empty());
    }

    /** The mean, named "mean". */
    public static Metric mean(String quantity) {
        return of("mean", Losses.error(0), quantity);
    }

    /** The mean of any function of the recorded values, named "mean": the way to a metric of one's own. */
    public static Metric mean(String quantity, ToDoubleFunction<double[]> loss) {
        Arguments.required("loss", loss);
        return of("mean", new Statistic.Mean(values -> loss.applyAsDouble(values[0].clone())), quantity);
    }

    /** The mean of estimate − truth, named "bias". */
    public static Metric bias(String quantity, double... truth) {
        return of("bias", Losses.error(checked(truth)), quantity);
    }

    /** The mean of (estimate − truth)², named "mse". */
    public static Metric mse(String quantity, double... truth) {
        return of("mse", Losses.squaredError(checked(truth)), quantity);
    }

    /**
     * The mean of (estimate − truth)² averaged over a grid, named "mise". On an even grid, scale by the length of its
     * range to get the integral.
     */
    public static Metric mise(String quantity, double... truth) {
        return mse(quantity, truth).withName("mise");
    }

    /**
     * (mean estimate − truth)², named "squared bias", with a jackknife standard error over 50 groups of replications.
     * Noise adds variance / replications to it, on average.
     */
    public static Metric squaredBias(String quantity, double... truth) {
        return of("squared bias", new Statistic.SquaredBias(checked(truth)), quantity);
    }

    /** The sample variance of one number, named "variance". */
    public static Metric variance(String quantity) {
        return of("variance", new Statistic.Spread(false), quantity);
    }

    /**
     * The sample variance at each of so many points, averaged, named "variance", with a jackknife standard error over
     * 50 groups of replications.
     */
    public static Metric variance(String quantity, int points) {
        if (points < 1) {
            throw new InvalidInputException("the number of points is " + points + "; it must be 1 or more");
        }
        return of("variance", new Statistic.GridVariance(points), quantity);
    }

    /** The sample standard deviation of one number, named "sd". */
    public static Metric standardDeviation(String quantity) {
        return of("sd", new Statistic.Spread(true), quantity);
    }

    /** The share of intervals with lower ≤ truth ≤ upper, named "coverage". Both ends are names of quantities. */
    public static Metric coverage(String lower, String upper, double... truth) {
        return of("coverage", Losses.covered(checked(truth), false), lower, upper);
    }

    /** The share of bands that hold the truth at every point at once, named "simultaneous coverage". */
    public static Metric simultaneousCoverage(String lower, String upper, double... truth) {
        return of("simultaneous coverage", Losses.covered(checked(truth), true), lower, upper);
    }

    /** The share of p-values at or below {@code level}, named "rejection rate". */
    public static Metric rejectionRate(String pValue, double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException(
                    "the test's level is " + level + "; it must lie between 0 and 1, such as 0.05");
        }
        return of("rejection rate", Losses.rejected(level), Arguments.required("pValue", pValue));
    }

    /** Sets the name that the result shows. */
    public Metric withName(String name) {
        if (Arguments.required("name", name).isBlank()) {
            throw new InvalidInputException("a metric's name is blank; give it one, such as 'n * mse'");
        }
        return new Metric(name, quantities, statistic, scale, published);
    }

    /** Sets a factor for the value and its standard error: n for n·MSE, 100 for per cent. */
    public Metric withScale(double factor) {
        if (!(factor > 0 && Double.isFinite(factor))) {
            throw new InvalidInputException("a metric's scale is " + factor + "; it must be positive and finite");
        }
        return new Metric(name, quantities, statistic, factor, published);
    }

    /** Sets the published figure to show beside the result, as it is: the scale does not apply to it. */
    public Metric withPublished(double figure) {
        if (!Double.isFinite(figure)) {
            throw new InvalidInputException("the published figure is " + figure + "; leave it unset if there is none");
        }
        return new Metric(name, quantities, statistic, scale, OptionalDouble.of(figure));
    }

    /** Returns the name that the result shows. */
    public String name() {
        return name;
    }

    Measure measure(String estimator) {
        return new Measure(estimator, name, quantities, statistic, scale, published);
    }

    private static double[] checked(double[] truth) {
        Arguments.required("truth", truth);
        if (truth.length == 0 || !Arrays.stream(truth).allMatch(Double::isFinite)) {
            throw new InvalidInputException("a metric's truth is empty, NaN or infinite; give one finite value, "
                    + "or one for each point of the grid");
        }
        return truth.clone();
    }
}
