package org.kernfill.internal.estimators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.kernfill.Warning;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.estimators.mean.BiasCorrection;
import org.kernfill.internal.estimators.mean.Influence;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.StepFunction;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.average.NormalisedWeights;
import org.kernfill.internal.smoothing.average.ObservedDonors;
import org.kernfill.internal.smoothing.average.SparseRule;
import org.kernfill.internal.smoothing.propensity.MainEffects;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * An estimate of the response's distribution function (Cheng and Chu 1996).
 *
 * @param uncertainties gives that of the function at each of some values; nothing if the method has no intervals
 * @param sparseRows how many missing rows fell back or were trimmed
 */
public record Distribution(
        StepFunction function,
        Function<double[], List<Uncertainty>> uncertainties,
        int sparseRows,
        List<Warning> warnings) {
    /** How many of the trend's residuals stand for all in a pilot. */
    private static final int PILOT_RESIDUALS = 256;

    /** The function's standard error and bias at one value, and the influence on it once that bias is taken out. */
    public record Uncertainty(double standardError, double bias, Influence corrected) {
        static Uncertainty unbiased(Influence influence) {
            return new Uncertainty(influence.standardError(), 0, influence);
        }
    }

    /** Every missing row shares out its mass among the observed responses by its kernel weights. */
    public static Distribution byKernel(ObservedDonors donors, SparseRule rule) {
        Sample sample = donors.sample();
        if (sample.missing().length == 0) {
            return ofObserved(sample);
        }
        Rows missing = sample.rows().select(sample.missing());
        NormalisedWeights windows = NormalisedWeights.at(donors, missing, rule);
        double[] inflation = Influence.inflation(donors, windows.donations(missing.weights()));
        double[] masses = new double[inflation.length];
        Arrays.setAll(masses, donor -> inflation[donor] * donors.rows().weights()[donor]);
        double trimmed = rule.trims() ? Columns.sum(Columns.gather(missing.weights(), windows.sparse())) : 0;
        double end = 1 - trimmed / Columns.sum(sample.rows().weights());
        return new Distribution(
                StepFunction.of(donors.response(), masses, end),
                values -> ofKernel(donors, windows, inflation, trimmed > 0, values),
                windows.sparse().length,
                windows.warnings());
    }

    /**
     * The pilot for 1(Y ≤ y) is the chance that the trend plus one of its residuals is at most y (Rao, Kovar and Mantel
     * 1990). A trimmed function is short on purpose, and is not corrected.
     */
    private static List<Uncertainty> ofKernel(
            ObservedDonors donors, NormalisedWeights windows, double[] inflation, boolean trimmed, double[] values) {
        Sample sample = donors.sample();

        BiasCorrection correction = new BiasCorrection(donors, inflation);
        double[] trend = correction.trend();
        double[] residuals = Columns.plus(donors.response(), -1, Columns.gather(trend, sample.observed()));
        StepFunction all = StepFunction.of(residuals, donors.rows().weights(), 1);
        double[] few = new double[PILOT_RESIDUALS];
        Arrays.setAll(few, k -> all.quantile((k + 0.5) / few.length));
        List<Uncertainty> found = new ArrayList<>();
        Indicators.inBatches(donors, values, (first, columns) -> {
            double[][] imputed = windows.shares(columns);
            double[][] leftOut = NormalisedWeights.sharesLeavingOneOut(donors, columns);
            for (int k = 0; k < columns.length; k++) {
                Influence plain = Influence.of(sample, columns[k], leftOut[k], inflation, imputed[k]);
                double value = values[first + k];
                double[] pilot = new double[trend.length];
                Arrays.setAll(
                        pilot,
                        row -> Bisection.firstAbove(few, 0, few.length, value - trend[row]) / (double) few.length);
                found.add(
                        trimmed
                                ? Uncertainty.unbiased(plain)
                                : new Uncertainty(
                                        plain.standardError(),
                                        correction.bias(pilot),
                                        correction.influence(pilot, columns[k], leftOut[k], imputed[k])));
            }
        });
        return found;
    }

    /** The complete-case comparator. */
    public static Distribution ofObserved(Sample sample) {
        double[] response = Columns.gather(sample.response(), sample.observed());
        double[] weights = Columns.gather(sample.rows().weights(), sample.observed());
        Function<double[], List<Uncertainty>> errors = values -> Arrays.stream(values)
                .mapToObj(value -> Uncertainty.unbiased(Influence.ofObserved(sample, Indicators.of(response, value))))
                .toList();
        return new Distribution(StepFunction.of(response, weights, 1), errors, 0, List.of());
    }

    /** The comparator that fills each gap from a linear regression. It ignores the residual spread, so has no error. */
    public static Distribution byLinearImputation(Sample sample) {
        if (sample.missing().length == 0) {
            return ofObserved(sample);
        }
        double[] response = sample.response();
        double[] weights = sample.rows().weights();
        double[] donorWeights = new double[sample.size()];
        for (int row : sample.observed()) {
            donorWeights[row] = weights[row];
        }
        double centre = Weighted.mean(response, donorWeights);
        double[] weighted = new double[sample.size()];
        for (int row : sample.observed()) {
            weighted[row] = weights[row] * (response[row] - centre);
        }
        double[] fitted = new MainEffects(sample.kernels(), sample.rows().withWeights(donorWeights))
                .project(donorWeights, weighted);
        int[] counted = sample.rows().positive();
        double[] filled = new double[counted.length];
        Arrays.setAll(filled, i -> sample.isComplete(counted[i]) ? response[counted[i]] : centre + fitted[counted[i]]);
        return new Distribution(
                StepFunction.of(filled, Columns.gather(weights, counted), 1), values -> List.of(), 0, List.of());
    }
}
