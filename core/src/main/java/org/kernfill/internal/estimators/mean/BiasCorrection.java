package org.kernfill.internal.estimators.mean;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.Projection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.average.ObservedDonors;
import org.kernfill.internal.smoothing.average.Trend;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * What an interval needs to allow for the bias of an average in which each donor counts ω times. The bias is estimated by
 * applying the same weights to a pilot that is known at every row: the {@link Trend}, or a function of it.
 */
public final class BiasCorrection {
    private static final double LEAST_FREEDOM = 0.1;

    /** Below this mean, the single leverages are not worth their cost. */
    private static final double SLIGHT_LEVERAGE = 0.02;

    private final Sample sample;
    private final double[] trend;
    private final double[] leverages;

    /** By row: its own weight less that which it carries, as a share of all weight. */
    private final double[] shortfalls;

    /** By donor: ω plus the donor's part in the correction, so that the standard error counts the noise of that. */
    private final double[] corrected;

    public BiasCorrection(ObservedDonors donors, double[] inflation) {
        sample = donors.sample();
        double[] donorWeights = donors.rows().weights();
        Trend basis = new Trend(sample);
        Projection projection = basis.projection(donors.job(), donorWeights);
        trend = basis.fitted(projection);
        double meanLeverage = (double) basis.size() / donorWeights.length;
        leverages = meanLeverage < SLIGHT_LEVERAGE
                ? Columns.filled(donorWeights.length, meanLeverage)
                : Columns.gather(projection.leverages(), sample.observed());
        double total = Columns.sum(sample.rows().weights());
        shortfalls = Columns.plus(sample.rows().weights(), -1, basis.byRow(Columns.product(inflation, donorWeights)));
        corrected = Columns.gather(projection.matching(shortfalls), sample.observed());
        Arrays.setAll(corrected, donor -> inflation[donor] + corrected[donor] / donorWeights[donor]);
        Arrays.setAll(shortfalls, row -> shortfalls[row] / total);
    }

    /** By row. */
    public double[] trend() {
        return trend;
    }

    /** By how much the average of a pilot, given by row, exceeds its mean over all rows. */
    public double bias(double[] pilot) {
        return -Columns.dot(shortfalls, Columns.shifted(pilot, -pilot[sample.observed()[0]]));
    }

    /** The influence on the corrected average. The arguments after the pilot are those of {@link Influence#of}. */
    public Influence influence(double[] pilot, double[] values, double[] leftOut, double[] imputed) {
        Blend blend = blend(pilot, values, leftOut, imputed);
        return Influence.of(sample, values, blend.leftOut(), corrected, blend.imputed());
    }

    /** Fits without the row by donor, and fits by missing row. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Blend(double[] leftOut, double[] imputed) {}

    /** The mix of the pilot and the kernel fit that predicts the donors best; a narrow window alone overstates the noise. */
    Blend blend(double[] pilot, double[] values, double[] leftOut, double[] imputed) {
        double[] atDonors = Columns.gather(pilot, sample.observed());
        Arrays.setAll(
                atDonors,
                donor -> values[donor]
                        - (values[donor] - atDonors[donor]) / Math.sqrt(Math.max(LEAST_FREEDOM, 1 - leverages[donor])));
        double[] step = Columns.plus(leftOut, -1, atDonors);
        double[] weighted = Columns.product(step, Columns.product(corrected, corrected));
        double slope = Columns.dot(weighted, Columns.plus(values, -1, atDonors)) / Columns.dot(weighted, step);
        double share = slope > 0 ? Math.min(1, slope) : 0;
        double[] atMissing = Columns.gather(pilot, sample.missing());
        return new Blend(
                Columns.plus(atDonors, share, step),
                Columns.plus(atMissing, share, Columns.plus(imputed, -1, atMissing)));
    }

    /** Warns if an estimate is so biased that it lies at or beyond the end of its corrected interval. */
    public static List<Warning> warnings(String estimate, double bias, Influence corrected) {
        double errors = Math.abs(bias) / corrected.standardError();
        return errors > 2 && corrected.standardError() > 0
                ? List.of(Code.SMOOTHING_BIAS.warning(String.format(
                        Locale.ROOT,
                        "The missing rows differ so much from their donors that %s is too %s by about %.3g, or %.1f"
                                + " standard errors. The interval allows for that as far as a quadratic trend can tell;"
                                + " leave out idle covariates, or narrow the bandwidths.",
                        estimate,
                        bias > 0 ? "high" : "low",
                        Math.abs(bias),
                        errors)))
                : List.of();
    }
}
