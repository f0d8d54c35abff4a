package org.kernfill.internal.missing;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.kernfill.internal.propensity.MainEffects;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.sums.Rows;

/**
 * An estimate of the response's distribution function (Cheng and Chu 1996).
 *
 * @param standardErrors gives that of the function at each of some values; NaN where there is none
 * @param sparseRows how many missing rows fell back or were trimmed
 */
public record Distribution(
        StepFunction function, UnaryOperator<double[]> standardErrors, int sparseRows, List<String> warnings) {

    /** Every missing row shares out its mass among the observed responses by its kernel weights. */
    public static Distribution byKernel(Donors donors, SparseRule rule) {
        Sample sample = donors.sample();
        if (sample.missing().length == 0) {
            return ofObserved(sample);
        }
        Rows missing = sample.rows().select(sample.missing());
        Windows windows = Windows.at(donors, missing, rule);
        double[] inflation = Influence.inflation(donors, windows.donations(missing.weights()));
        double[] masses = new double[inflation.length];
        Arrays.setAll(masses, donor -> inflation[donor] * donors.rows().weights()[donor]);
        double trimmed = rule.trims() ? Weighted.total(Rows.gather(missing.weights(), windows.sparse())) : 0;
        double end = 1 - trimmed / Weighted.total(sample.rows().weights());
        return new Distribution(
                StepFunction.of(donors.response(), masses, end),
                values -> kernelErrors(donors, windows, inflation, values),
                windows.sparse().length,
                windows.warnings());
    }

    private static double[] kernelErrors(Donors donors, Windows windows, double[] inflation, double[] values) {
        Windows others = Windows.leavingOneOut(donors);
        double[] errors = new double[values.length];
        Indicators.inBatches(donors, values, (first, columns) -> {
            double[][] imputed = windows.means(columns);
            double[][] leftOut = others.means(columns);
            for (int k = 0; k < columns.length; k++) {
                errors[first + k] =
                        Influence.standardError(donors.sample(), columns[k], leftOut[k], inflation, imputed[k]);
            }
        });
        return errors;
    }

    /** The complete-case comparator. */
    public static Distribution ofObserved(Sample sample) {
        double[] response = Rows.gather(sample.response(), sample.observed());
        double[] weights = Rows.gather(sample.rows().weights(), sample.observed());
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
        int[] counted = sample.rows().counted();
        double[] filled = new double[counted.length];
        Arrays.setAll(filled, i -> sample.isComplete(counted[i]) ? response[counted[i]] : centre + fitted[counted[i]]);
        return new Distribution(
                StepFunction.of(filled, Rows.gather(weights, counted), 1),
                values -> Arrays.stream(values).map(value -> Double.NaN).toArray(),
                0,
                List.of());
    }
}
