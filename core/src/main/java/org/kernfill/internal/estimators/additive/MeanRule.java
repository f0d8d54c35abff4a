package org.kernfill.internal.estimators.additive;

import java.util.Arrays;
import java.util.List;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.additive.marginal.MarginalMeans;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Memo;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.propensity.Propensities;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Propensity;

/** A way to estimate the model's mean, given the pilot's kernel and donor weights. */
interface MeanRule {
    /** An estimate, with what was skipped or floored on the way. */
    record Mean(double value, List<Warning> warnings) {}

    Mean estimate(Job job, ProductKernel kernel, double[] pilotWeights);

    /** One of the two estimators of Boente and Martínez's (5); at bandwidths of its own it is computed here, once. */
    static MeanRule overSample(Job job, Sample sample, AdditiveSettings settings, Pilot pilot, Rows over) {
        MeanRule rule = settings.propensity()
                .map(recipe -> inversePropensity(sample, recipe, settings.normalised()))
                .orElseGet(() -> regression(sample, pilot, over));
        if (settings.meanBandwidths().isEmpty()) {
            return rule;
        }
        ProductKernel own = Pilot.kernelAt(
                "mean", sample.kernels(), settings.meanBandwidths().orElseThrow());
        Mean fixed = rule.estimate(job, own, pilot.donors().weights());
        return (anyJob, kernel, pilotWeights) -> fixed;
    }

    /** The pilot's integral, over the windows that are not empty. */
    static MeanRule integral(Sample sample, Pilot pilot, ProductMeasure measure) {
        MarginalMeans means =
                new MarginalMeans(sample.kernels(), 0, pilot.donors(), pilot.response(), measure.without(0), false);
        Rows nodes = measure.margin(0);
        return (job, kernel, pilotWeights) -> {
            MarginalMeans.Result slices = means.at(job, kernel, pilotWeights, nodes.column(0));
            double mean = Weighted.meanOfKnown(slices.means(), Columns.product(slices.shares(), nodes.weights()));
            return new Mean(
                    mean,
                    Double.isNaN(mean)
                            ? List.of(Code.EMPTY_WINDOW.warning(
                                    "Every window under the measure is empty, so there is no fit; widen the"
                                            + " bandwidths, or move the measure to the data."))
                            : List.of());
        };
    }

    private static MeanRule regression(Sample sample, Pilot pilot, Rows over) {
        LocalFit fit = LocalFit.between(sample.kernels(), 0, over, pilot.donors(), pilot.response());
        return (job, kernel, pilotWeights) -> {
            double[] fitted = fit.fit(job, Bandwidths.of(kernel.bandwidths())).fitted(0);
            long empty = Arrays.stream(fitted).filter(Double::isNaN).count();
            return new Mean(
                    Weighted.meanOfKnown(fitted, over.weights()),
                    empty == 0
                            ? List.of()
                            : List.of(Code.EMPTY_WINDOW.warning(
                                    "The mean skips " + empty + " row(s) with an empty window; give the mean wider"
                                            + " bandwidths to count them.")));
        };
    }

    /** The mean of δY/π; dividing by that of δ/π makes it follow the response's origin. */
    private static MeanRule inversePropensity(Sample sample, Propensity recipe, boolean normalised) {
        boolean followsPilot = recipe.method() == Propensity.Method.KERNEL
                && recipe.bandwidths().isEmpty();
        // A propensity that does not follow the pilot gives one mean, whatever the pilot is.
        Memo<Propensity, Mean> fixed = new Memo<>(1);
        MeanRule rule = (job, kernel, pilotWeights) -> {
            Propensities propensities = Propensities.estimate(job, recipe, BandwidthRule.fixed(kernel), sample);
            double[] weights = sample.rows().weights();
            double[] inverse = new double[sample.size()];
            for (int row : sample.observed()) {
                inverse[row] = weights[row] / propensities.values()[row];
            }
            double reach = normalised ? 1 : Columns.sum(inverse) / Columns.sum(weights);
            return new Mean(reach * Weighted.mean(sample.response(), inverse), propensities.warnings());
        };
        return followsPilot
                ? rule
                : (job, kernel, pilotWeights) -> fixed.get(recipe, () -> rule.estimate(job, kernel, pilotWeights));
    }
}
