package org.kernfill.internal.mean;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.window.NormalisedWeights;
import org.kernfill.internal.window.ObservedDonors;
import org.kernfill.model.Estimate;

/** The six estimators of a response's mean (Wang 2014, chapter 3). */
public final class Means {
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
    public Means(ObservedDonors donors, double[] propensities, double level) {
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
        warnings = List.copyOf(notes);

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
        double smoothingError = Influence.standardError(sample, response, leftOut, donated, imputations);
        double weightingError = Influence.standardError(sample, response, leftOut, inverse, imputations);

        double reach = Columns.sum(inverseWeights) / Columns.sum(weights);
        double weightedMean = Weighted.mean(response, inverseWeights);
        double meanFit = Weighted.mean(fitted, weights);
        double correction = reach * Weighted.mean(residuals, inverseWeights);
        completeCase = mean(response, donorWeights, level);
        regression = Estimate.normal(meanFit, smoothingError, level);
        imputed = Estimate.normal(Weighted.mean(filled, weights), smoothingError, level);
        horvitzThompson = Estimate.normal(reach * weightedMean, weightingError, level);
        hajek = Estimate.normal(weightedMean, weightingError, level);
        doublyRobust = Estimate.normal(meanFit + correction, smoothingError, level);
        effectiveSampleSize = Weighted.effectiveSize(inverseWeights);
    }

    /** The mean of complete data, with its usual standard error. */
    public static Estimate mean(double[] values, double[] weights, double level) {
        return Estimate.normal(Weighted.mean(values, weights), Weighted.standardError(values, weights), level);
    }
}
