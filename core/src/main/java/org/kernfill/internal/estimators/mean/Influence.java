package org.kernfill.internal.estimators.mean;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Memo;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.numeric.Wilson;
import org.kernfill.internal.smoothing.average.ObservedDonors;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.model.Estimate;

/** The influence of each row on an average in which observed rows also stand in for missing ones. */
public final class Influence {
    private final double[] influence;
    private final double mean;
    private final double standardError;
    private final double skewness;
    private final double degreesOfFreedom;
    private final double effectiveDonors;
    private final Memo<Double, Double> criticals = new Memo<>(1);

    /**
     * Summarises ψ.
     *
     * @param influence ψ, by row
     * @param weights the row weights that it is averaged under
     * @param inflation by donor: how many times its own weight the donor carries
     */
    Influence(Sample sample, double[] influence, double[] weights, double[] inflation) {
        this.influence = influence;
        standardError = Weighted.standardError(influence, weights);
        double[] masses = Columns.product(inflation, Columns.gather(weights, sample.observed()));
        double total = Columns.sum(weights);
        mean = Weighted.mean(influence, weights);
        double cubes = 0;
        double observedShare = 0;
        int rows = 0;
        for (int row = 0; standardError > 0 && row < influence.length; row++) {
            double part = weights[row] > 0 ? weights[row] / total * (influence[row] - mean) / standardError : 0;
            cubes += part * part * part;
            observedShare += sample.isComplete(row) ? part * part : 0;
            rows += weights[row] > 0 ? 1 : 0;
        }
        skewness = cubes;
        // The squares add up to (n − 1)/n.
        observedShare = rows > 1 ? observedShare * rows / (rows - 1) : 1;
        effectiveDonors = Weighted.effectiveSize(masses);
        // Satterthwaite's: the observed rows' part of the variance rests on the few that carry the most.
        Arrays.setAll(masses, donor -> Math.pow(masses[donor] / total, 2));
        double carriers = Math.max(Math.min(4, masses.length), Weighted.effectiveSize(masses));
        degreesOfFreedom = 1
                / (Math.pow(observedShare, 2) / Math.max(1, carriers - 1)
                        + Math.pow(1 - observedShare, 2) / Math.max(1, rows - 1));
    }

    /**
     * ψ is the imputed value for a missing row, and v + (ω − 1)(v − fit without the row) for an observed one. Leaving the
     * row out keeps small windows from hiding the residual variance.
     *
     * @param values v, by donor
     * @param leftOut the fit without the row, by donor
     * @param inflation ω, by donor
     * @param imputed by missing row
     */
    public static Influence of(Sample sample, double[] values, double[] leftOut, double[] inflation, double[] imputed) {
        double[] influence = new double[sample.size()];
        int[] observed = sample.observed();
        for (int donor = 0; donor < observed.length; donor++) {
            influence[observed[donor]] = values[donor] + (inflation[donor] - 1) * (values[donor] - leftOut[donor]);
        }
        int[] missing = sample.missing();
        for (int i = 0; i < missing.length; i++) {
            influence[missing[i]] = imputed[i];
        }
        return new Influence(sample, influence, sample.rows().weights(), inflation);
    }

    /** That on the plain mean of values that are given by donor. */
    public static Influence ofObserved(Sample sample, double[] values) {
        double[] influence = new double[sample.size()];
        for (int donor = 0; donor < values.length; donor++) {
            influence[sample.observed()[donor]] = values[donor];
        }
        double[] weights = Columns.product(sample.rows().weights(), sample.completeness());
        return new Influence(sample, influence, weights, Columns.ones(values.length));
    }

    /** Returns ω: 1 plus what each donor received for each unit of its own weight. */
    public static double[] inflation(ObservedDonors donors, double[] donations) {
        double[] inflation = new double[donations.length];
        for (int donor = 0; donor < donations.length; donor++) {
            inflation[donor] = 1 + donations[donor] / donors.rows().weights()[donor];
        }
        return inflation;
    }

    double mean() {
        return mean;
    }

    /** sd(ψ)/√n; NaN with fewer than two rows. */
    public double standardError() {
        return standardError;
    }

    /** That of the difference from another average of the same rows, which have these weights. */
    double errorOfDifference(Influence other, double[] weights) {
        return Weighted.standardError(Columns.plus(influence, -1, other.influence), weights);
    }

    /** How many equally weighted donors would be as precise. */
    public double effectiveDonors() {
        return effectiveDonors;
    }

    /**
     * An estimate with an interval about a centre that has this influence, stretched if need be to hold the estimate.
     * A sample from a long tail mostly lacks its far end, so the limit on that side moves out by the Cornish–Fisher term.
     */
    Estimate around(double centre, double value, double error, double level, boolean binary) {
        if (Double.isNaN(standardError + centre + error)) {
            return Estimate.of(value, Double.NaN, Double.NaN, Double.NaN);
        }
        double critical = criticals.get(
                level, () -> TDistribution.of(degreesOfFreedom).inverseSurvivalProbability((1 - level) / 2));
        if (binary) {
            Wilson share = Wilson.of(centre, standardError, effectiveDonors, critical);
            double inside = Math.max(0, Math.min(1, value));
            return Estimate.of(value, error, Math.min(inside, share.lower()), Math.max(inside, share.upper()));
        }
        double normal = Estimate.normal(0, 1, level).upper();
        double shift = skewness * (2 * normal * normal + 1) / 6;
        return Estimate.of(
                value,
                error,
                Math.min(value, centre - (critical - Math.min(0, shift)) * standardError),
                Math.max(value, centre + (critical + Math.max(0, shift)) * standardError));
    }
}
