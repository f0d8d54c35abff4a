package org.kernfill.model;

import java.util.Objects;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;

/** A point estimate with its standard error and confidence interval. A part that cannot be estimated is NaN. */
public final class Estimate {
    private final double value;
    private final double standardError;
    private final double lower;
    private final double upper;

    private Estimate(double value, double standardError, double lower, double upper) {
        this.value = value;
        this.standardError = standardError;
        this.lower = lower;
        this.upper = upper;
    }

    /**
     * Returns an estimate with the given interval.
     *
     * @throws InvalidInputException if the standard error is negative or the limits are in the wrong order
     */
    public static Estimate of(double value, double standardError, double lower, double upper) {
        if (standardError < 0) {
            throw new InvalidInputException("standardError is " + standardError + "; expected 0 or more");
        }
        if (lower > upper) {
            throw new InvalidInputException("lower is " + lower + "; expected at most upper, " + upper);
        }
        return new Estimate(value, standardError, lower, upper);
    }

    /**
     * Returns an estimate with the interval value ± z·standardError, where z is the normal quantile at (1 + level)/2.
     *
     * @throws InvalidInputException if the standard error is negative or the level is not between 0 and 1
     */
    public static Estimate normal(double value, double standardError, double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException("level is " + level + "; expected a number between 0 and 1, such as 0.95");
        }
        double halfWidth = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2) * standardError;
        return of(value, standardError, value - halfWidth, value + halfWidth);
    }

    /** Returns the point estimate. */
    public double value() {
        return value;
    }

    /** Returns the standard error. */
    public double standardError() {
        return standardError;
    }

    /** Returns the interval's lower limit. */
    public double lower() {
        return lower;
    }

    /** Returns the interval's upper limit. */
    public double upper() {
        return upper;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimate that
                && Double.compare(value, that.value) == 0
                && Double.compare(standardError, that.standardError) == 0
                && Double.compare(lower, that.lower) == 0
                && Double.compare(upper, that.upper) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(value, standardError, lower, upper);
    }

    @Override
    public String toString() {
        return value + " (standard error " + standardError + ", interval " + lower + " to " + upper + ")";
    }
}
