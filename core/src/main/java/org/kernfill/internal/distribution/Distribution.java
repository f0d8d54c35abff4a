package org.kernfill.internal.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.kernfill.Warning;
import org.kernfill.internal.mean.Influence;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.StepFunction;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.propensity.MainEffects;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.space.Rows;
import org.kernfill.internal.window.NormalisedWeights;
import org.kernfill.internal.window.ObservedDonors;
import org.kernfill.internal.window.SparseRule;

/**
 * An estimate of the response's distribution function (Cheng and Chu 1996).
 *
 * @param standardErrors gives that of the function at each of some values; NaN where there is none
 * @param sparseRows how many missing rows fell back or were trimmed
 */
public record Distribution(
        StepFunction function, UnaryOperator<double[]> standardErrors, int sparseRows, List<Warning> warnings) {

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
                values -> kernelErrors(donors, windows, inflation, values),
                windows.sparse().length,
                windows.warnings());
    }

    private static double[] kernelErrors(
            ObservedDonors donors, NormalisedWeights windows, double[] inflation, double[] values) {
        NormalisedWeights others = NormalisedWeights.leavingOneOut(donors);
        double[] errors = new double[values.length];
        Indicators.inBatches(donors, values, (first, columns) -> {
            double[][] imputed = windows.shares(columns);
            double[][] leftOut = others.shares(columns);
            for (int k = 0; k < columns.length; k++) {
                errors[first + k] =
                        Influence.standardError(donors.sample(), columns[k], leftOut[k], inflation, imputed[k]);
            }
        });
        return errors;
    }

    /** The complete-case comparator. */
    public static Distribution ofObserved(Sample sample) {
        double[] response = Columns.gather(sample.response(), sample.observed());
        double[] weights = Columns.gather(sample.rows().weights(), sample.observed());
        UnaryOperator<double[]> errors = values -> Arrays.stream(values)
                .map(value -> Weighted.standardError(Indicators.of(response, value), weights))
                .toArray();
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
                StepFunction.of(filled, Columns.gather(weights, counted), 1),
                values -> Arrays.stream(values).map(value -> Double.NaN).toArray(),
                0,
                List.of());
    }
}
