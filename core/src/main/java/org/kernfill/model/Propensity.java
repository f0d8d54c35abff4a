package org.kernfill.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;

/**
 * How to obtain the propensity, the probability that a row is complete given what is always observed.
 *
 * <p>Estimators divide by it, so it is raised to a floor, by default a tenth of the (weighted) share of complete rows,
 * with a warning when the floor acts. Instances are immutable.
 */
public final class Propensity {
    /** Where the probabilities come from. */
    public enum Method {
        /** Every probability is 1, which gives the complete-case analysis. */
        NONE,
        /** A kernel-weighted share of complete rows. */
        KERNEL,
        /** A logistic regression. */
        LOGISTIC,
        /** The caller's own probabilities. */
        GIVEN
    }

    private final Method method;
    private final double @Nullable [] numbers;
    private final @Nullable String column;
    private final OptionalDouble floor;

    private Propensity(Method method, double @Nullable [] numbers, @Nullable String column, OptionalDouble floor) {
        this.method = method;
        this.numbers = numbers;
        this.column = column;
        this.floor = floor;
    }

    private static Propensity of(Method method, double @Nullable [] numbers) {
        return new Propensity(method, numbers, null, OptionalDouble.empty());
    }

    /** No weighting: every complete row counts once. */
    public static Propensity none() {
        return of(Method.NONE, null);
    }

    /**
     * The local constant fit of the completeness indicator on all rows, the row itself included, at the estimator's
     * default bandwidths. A kernel of order 4 is replaced by its parent of order 2.
     */
    public static Propensity kernel() {
        return of(Method.KERNEL, null);
    }

    /** As {@link #kernel()}, at these bandwidths: one for each variable that the propensity depends on, in order. */
    public static Propensity kernel(double... bandwidths) {
        double[] copy = bandwidths.clone();
        if (copy.length == 0 || !Arrays.stream(copy).allMatch(h -> h >= 0 && Double.isFinite(h))) {
            throw new InvalidInputException("The propensity bandwidths are " + Arrays.toString(copy)
                    + "; expected one finite number, not negative, for each variable.");
        }
        return of(Method.KERNEL, copy);
    }

    /**
     * A logistic regression on an intercept and the main effects, by weighted maximum likelihood. Rows that it
     * separates perfectly take their limit, 0 or 1, and are counted in a warning.
     */
    public static Propensity logistic() {
        return of(Method.LOGISTIC, null);
    }

    /** Known probabilities, read from this column. They lie in [0, 1], and may be missing on incomplete rows. */
    public static Propensity given(String column) {
        return new Propensity(Method.GIVEN, null, column, OptionalDouble.empty());
    }

    /** Known probabilities, one for each row of the data. They lie in [0, 1], and may be NaN on incomplete rows. */
    public static Propensity given(double[] probabilities) {
        return of(Method.GIVEN, probabilities.clone());
    }

    /** The same source with another floor, from 0 (none) to 1. */
    public Propensity withFloor(double floor) {
        if (!(floor >= 0 && floor <= 1)) {
            throw new InvalidInputException("The propensity floor is " + floor + "; expected a number from 0 to 1.");
        }
        return new Propensity(method, numbers, column, OptionalDouble.of(floor));
    }

    /** Where the probabilities come from. */
    public Method method() {
        return method;
    }

    /** The bandwidths of {@link #kernel(double...)}. */
    public Optional<double[]> bandwidths() {
        return numbersOf(Method.KERNEL);
    }

    /** The column of {@link #given(String)}. */
    public Optional<String> column() {
        return Optional.ofNullable(column);
    }

    /** The probabilities of {@link #given(double[])}. */
    public Optional<double[]> values() {
        return numbersOf(Method.GIVEN);
    }

    /** The floor, if one was set. */
    public OptionalDouble floor() {
        return floor;
    }

    @Override
    public String toString() {
        return method.name().toLowerCase(Locale.ROOT)
                + bandwidths().map(given -> " at " + Arrays.toString(given)).orElse("")
                + (column == null ? "" : " in " + column)
                + (floor.isPresent() ? " with floor " + floor.getAsDouble() : "");
    }

    private Optional<double[]> numbersOf(Method owner) {
        return method == owner && numbers != null ? Optional.of(numbers.clone()) : Optional.empty();
    }
}
