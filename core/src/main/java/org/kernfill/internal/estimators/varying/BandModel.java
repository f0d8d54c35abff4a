package org.kernfill.internal.estimators.varying;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.smoothing.propensity.Propensities;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.model.Propensity;

/**
 * The weighted model behind a fit's bands.
 *
 * @param warnings those of its propensities, if it has its own
 */
public record BandModel(VaryingModel model, List<Warning> warnings) {
    /** So few rows below the floor can come from the noise of the estimate's tails. */
    private static final int STRAY_ROWS = 2;

    private static final double STRAY_SHARE = 0.005;

    /** The fit itself, unless it has kernel propensities, whose bias a band must allow for. */
    public static BandModel of(
            VaryingModel fit, Predictors predictors, Propensity recipe, Map<Integer, Double> twoStep) {
        Sample sample = fit.weighted.sample;
        if (recipe.method() != Propensity.Method.KERNEL || sample.missing().length == 0) {
            return new BandModel(fit, List.of());
        }
        Propensities own = predictors.lessBiased(fit.job, recipe);
        return new BandModel(
                new VaryingModel(
                        fit.job, new WeightedModel(sample, own.values()), fit.bandwidth, Optional.empty(), twoStep),
                own.floored()
                                <= Math.max(
                                        STRAY_ROWS, STRAY_SHARE * (sample.observed().length + sample.missing().length))
                        ? List.of()
                        : List.of(
                                Code.PROPENSITY_FLOOR.warning("The limits may cover less often than their level, since "
                                        + Warnings.rows(own.floored())
                                        + " had a chance of being complete below the floor;"
                                        + " leave out the region where complete rows are so scarce.")));
    }
}
