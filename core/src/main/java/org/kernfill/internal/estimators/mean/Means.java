package org.kernfill.internal.estimators.mean;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.numeric.Wilson;
import org.kernfill.internal.smoothing.average.NormalisedWeights;
import org.kernfill.internal.smoothing.average.ObservedDonors;
import org.kernfill.internal.smoothing.propensity.Propensities;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.model.Estimate;
import org.kernfill.model.Propensity;

/** The six estimators of a response's mean (Wang 2014, chapter 3). */
public final class Means {
    /** In standard errors of the difference. */
    private static final double DISAGREEMENT = 3;

    public final Estimate completeCase;
    public final Estimate regression;
    public final Estimate imputed;
    public final Estimate horvitzThompson;
    public final Estimate hajek;
    public final Estimate doublyRobust;

    /** The local constant fit at every row. */
    public final double[] fitted;

    /** The rows whose fit is the fallback, in rising order. */
    public final int[] fallbackRows;

    public final double effectiveSampleSize;
    public final List<Warning> warnings;

    /** The propensities are by row, and positive wherever there is a donor. */
    public Means(ObservedDonors donors, Propensities chances, Propensity.Method source, double level) {
        double[] propensities = chances.values();
        Sample sample = donors.sample();
        int[] observed = sample.observed();
        double[] weights = sample.rows().weights();
        double[] response = donors.response();
        double[] donorWeights = donors.rows().weights();

        NormalisedWeights amongOthers = NormalisedWeights.leavingOneOut(donors);
        NormalisedWeights windows = amongOthers.atSample();
        fitted = windows.meanResponse();
        fallbackRows = windows.sparse();
        List<Warning> notes = new ArrayList<>(windows.warnings());
        if (observed.length < 2) {
            notes.add(Code.TOO_FEW_ROWS.warning(
                    "One observed response gives no standard error or interval; at least two are needed."));
        }

        double[] missingWeights = weights.clone();
        double[] filled = fitted.clone();
        double[] inverse = new double[observed.length];
        double[] inverseWeights = new double[observed.length];
        double[] residuals = new double[observed.length];
        for (int donor = 0; donor < observed.length; donor++) {
            int row = observed[donor];
            missingWeights[row] = 0;
            filled[row] = response[donor];
            inverse[donor] = 1 / propensities[row];
            inverseWeights[donor] = donorWeights[donor] / propensities[row];
            residuals[donor] = response[donor] - fitted[row];
        }
        double[] donated = Influence.inflation(donors, windows.donations(missingWeights));
        double[] leftOut = amongOthers.meanResponse();
        double[] imputations = Columns.gather(fitted, sample.missing());
        double smoothingError =
                Influence.of(sample, response, leftOut, donated, imputations).standardError();
        double reach = Columns.sum(inverseWeights) / Columns.sum(weights);
        double weightedMean = Weighted.mean(response, inverseWeights);
        double meanFit = Weighted.mean(fitted, weights);
        double correction = reach * Weighted.mean(residuals, inverseWeights);
        double filledMean = Weighted.mean(filled, weights);
        effectiveSampleSize = Weighted.effectiveSize(inverseWeights);

        BiasCorrection allowance = new BiasCorrection(donors, donated);
        double bias = allowance.bias(allowance.trend());
        Influence smoothing = allowance.influence(allowance.trend(), response, leftOut, imputations);
        boolean binary = Wilson.isBinary(response);
        BiFunction<Double, Double, Estimate> bySmoothing =
                (value, error) -> smoothing.around(filledMean - bias, value, error, level, binary);
        BiFunction<Double, Influence, Estimate> byOwn = (value, own) ->
                own.around(value, value, observed.length < 2 ? Double.NaN : own.standardError(), level, binary);

        completeCase = byOwn.apply(Weighted.mean(response, donorWeights), Influence.ofObserved(sample, response));
        regression = bySmoothing.apply(meanFit, smoothingError);
        imputed = bySmoothing.apply(filledMean, smoothingError);
        if (source == Propensity.Method.KERNEL) {
            // Under a kernel π these differ from the imputed mean by the bias of smoothing alone.
            double weightingError = Influence.of(sample, response, leftOut, inverse, imputations)
                    .standardError();
            horvitzThompson = bySmoothing.apply(reach * weightedMean, weightingError);
            hajek = bySmoothing.apply(weightedMean, weightingError);
            doublyRobust = bySmoothing.apply(meanFit + correction, smoothingError);
        } else {
            Influence ofHajek = ofWeighting(sample, chances, source, inverse, weightedMean, reach);
            // A logistic model may be wrong, so its intervals also hold the estimate that does without it.
            UnaryOperator<Estimate> hedged =
                    own -> source == Propensity.Method.LOGISTIC && !binary ? holding(own, filledMean - bias) : own;
            horvitzThompson = hedged.apply(
                    byOwn.apply(reach * weightedMean, ofWeighting(sample, chances, source, inverse, 0, 1)));
            hajek = hedged.apply(byOwn.apply(weightedMean, ofHajek));
            double error = Math.max(ofHajek.errorOfDifference(smoothing, weights), smoothing.standardError() / 3);
            if (Math.abs(weightedMean - (filledMean - bias)) > DISAGREEMENT * error && error > 0) {
                notes.add(Code.UNCALIBRATED.warning(
                        "The Hajek and imputed means differ by far more than chance allows. If the propensities are"
                                + " wrong, the Horvitz-Thompson and Hajek intervals cover far less often than their level;"
                                + " compare with the kernel propensity, and report the doubly robust mean."));
            }
            // A right π makes this one sound even if m is not, so its interval must rest on π too.
            BiasCorrection.Blend blend = allowance.blend(allowance.trend(), response, leftOut, imputations);
            Influence augmented = Influence.of(sample, response, blend.leftOut(), inverse, blend.imputed());
            doublyRobust = augmented.around(augmented.mean(), meanFit + correction, smoothingError, level, binary);
        }
        notes.addAll(BiasCorrection.warnings("the imputed mean", bias, smoothing));
        notes.addAll(donors.scarcityWarnings(smoothing.effectiveDonors()));
        warnings = List.copyOf(notes);
    }

    private static Estimate holding(Estimate estimate, double value) {
        return Estimate.of(
                estimate.value(),
                estimate.standardError(),
                Math.min(estimate.lower(), value),
                Math.max(estimate.upper(), value));
    }

    /** δ(Y − centre)/(π·reach), for a given or a logistic π. */
    private static Influence ofWeighting(
            Sample sample,
            Propensities chances,
            Propensity.Method source,
            double[] inverse,
            double centre,
            double reach) {
        double[] influence = new double[sample.size()];
        for (int donor = 0; donor < inverse.length; donor++) {
            int row = sample.observed()[donor];
            influence[row] = inverse[donor] * (sample.response()[row] - centre) / reach;
        }
        boolean estimated = source == Propensity.Method.LOGISTIC && sample.missing().length > 0;
        return new Influence(
                sample,
                estimated ? chances.lessProjectionOnScore(influence, sample) : influence,
                sample.rows().weights(),
                inverse);
    }
}
