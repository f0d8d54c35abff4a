package org.kernfill.model;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.numeric.Wilson;

/**
 * One estimate from m imputed copies: their mean, with variance W + (1 + 1/m)B, where W is the mean squared standard
 * error within the copies and B the variance between them. The interval uses Student's t.
 *
 * <p>Rubin (1987), with the degrees of freedom of Barnard and Rubin (1999).
 */
public final class PooledEstimate {
    private final double value;
    private final double within;
    private final double between;
    private final double degreesOfFreedom;
    private final double missingInformation;
    private final double standardError;

    /** NaN unless this is a share. */
    private final double observedRows;

    private PooledEstimate(PooledEstimate pooled, double observedRows) {
        value = pooled.value;
        within = pooled.within;
        between = pooled.between;
        degreesOfFreedom = pooled.degreesOfFreedom;
        missingInformation = pooled.missingInformation;
        standardError = pooled.standardError;
        this.observedRows = observedRows;
    }

    private PooledEstimate(double[] estimates, double[] standardErrors, double completeDegrees) {
        observedRows = Double.NaN;
        int copies = estimates.length;
        double mean = Arrays.stream(estimates).sum() / copies;
        value = mean;
        within = Arrays.stream(standardErrors).map(error -> error * error).sum() / copies;
        between = Arrays.stream(estimates).map(x -> (x - mean) * (x - mean)).sum() / (copies - 1);
        double added = (1 + 1.0 / copies) * between;
        standardError = Math.sqrt(within + added);
        double share = added == 0 ? 0 : added / (within + added);
        // With no variance within the copies the small-sample term would leave no degrees of freedom at all.
        double observedDegrees = Double.isInfinite(completeDegrees) || share == 1
                ? Double.POSITIVE_INFINITY
                : (completeDegrees + 1) / (completeDegrees + 3) * completeDegrees * (1 - share);
        degreesOfFreedom = 1 / (share * share / (copies - 1) + 1 / observedDegrees);
        missingInformation = share + (1 - share) * 2 / (degreesOfFreedom + 3);
    }

    /** Pools an analysis that would have a normal interval on complete data. */
    public static PooledEstimate of(double[] estimates, double[] standardErrors) {
        return of(estimates, standardErrors, Double.POSITIVE_INFINITY);
    }

    /** Pools an analysis that would have this many degrees of freedom on complete data, such as n − 1 for a mean. */
    public static PooledEstimate of(double[] estimates, double[] standardErrors, double completeDegreesOfFreedom) {
        if (estimates.length < 2 || estimates.length != standardErrors.length) {
            throw new InvalidInputException("There are " + estimates.length + " estimate(s) and "
                    + standardErrors.length + " standard error(s); expected one of each from two or more copies.");
        }
        for (int copy = 0; copy < estimates.length; copy++) {
            if (!(Double.isFinite(estimates[copy] + standardErrors[copy]) && standardErrors[copy] >= 0)) {
                throw new InvalidInputException("Copy " + copy + " has the estimate " + estimates[copy]
                        + " and the standard error " + standardErrors[copy]
                        + "; expected finite numbers, the second not negative.");
            }
        }
        if (!(completeDegreesOfFreedom > 0)) {
            throw new InvalidInputException(
                    "completeDegreesOfFreedom is " + completeDegreesOfFreedom + "; expected a positive number.");
        }
        return new PooledEstimate(estimates, standardErrors, completeDegreesOfFreedom);
    }

    /**
     * Returns the same for a share, with Wilson's interval, which stays within [0, 1]. Where few events or none were
     * seen, its width comes from the number of rows that were observed.
     */
    public PooledEstimate asShare(double observedRows) {
        if (!(observedRows > 0 && Double.isFinite(observedRows) && value >= 0 && value <= 1)) {
            throw new InvalidInputException("The estimate is " + value + " and observedRows is " + observedRows
                    + "; expected a share from 0 to 1, and a positive count.");
        }
        return new PooledEstimate(this, observedRows);
    }

    /** Returns the estimate with its interval at this level, such as 0.95. */
    public Estimate estimate(double level) {
        double normal = Estimate.normal(0, 1, level).upper();
        double critical = Double.isInfinite(degreesOfFreedom)
                ? normal
                : TDistribution.of(degreesOfFreedom).inverseSurvivalProbability((1 - level) / 2);
        if (Double.isNaN(observedRows)) {
            return Estimate.of(
                    value, standardError, value - critical * standardError, value + critical * standardError);
        }
        Wilson share = Wilson.of(value, standardError, observedRows, critical);
        return Estimate.of(value, standardError, share.lower(), share.upper());
    }

    /** Returns W, the mean of the copies' squared standard errors. */
    public double withinVariance() {
        return within;
    }

    /** Returns B, the sample variance of the copies' estimates. */
    public double betweenVariance() {
        return between;
    }

    /** Returns the degrees of freedom of the interval, which may be infinite. */
    public double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** Returns the fraction of information lost to missing data. Aim for at least 100 times as many copies. */
    public double missingInformation() {
        return missingInformation;
    }

    @Override
    public String toString() {
        return value + " (standard error " + standardError + ", " + degreesOfFreedom + " degrees of freedom)";
    }
}
