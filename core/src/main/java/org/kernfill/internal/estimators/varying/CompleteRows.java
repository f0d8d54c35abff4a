package org.kernfill.internal.estimators.varying;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * The rows of positive weight that have every regressor, in ascending order of the index.
 *
 * @param sampleRows where each row is in the sample
 * @param rows the index, weighted by row weight over propensity
 * @param response less {@code responseCentre}, which is 0 in a model without an intercept
 * @param rowWeights the row weights alone
 */
@SuppressWarnings("ArrayRecordComponent")
public record CompleteRows(
        int[] sampleRows,
        Rows rows,
        Regressors regressors,
        double[] response,
        double responseCentre,
        double[] rowWeights) {

    static CompleteRows of(Sample sample, double[] propensities) {
        double[] index = sample.rows().column(0);
        int[] order = inOrderOf(index, sample.observed());
        double[] rowWeights = Columns.gather(sample.rows().weights(), order);
        double[] weights = new double[order.length];
        Arrays.setAll(weights, row -> rowWeights[row] / propensities[order[row]]);
        double[][] columns = Arrays.stream(sample.design().columns())
                .map(column -> Columns.gather(column, order))
                .toArray(double[][]::new);
        boolean intercept = sample.formula().hasIntercept();
        double[] response = Columns.gather(sample.response(), order);
        double centre = intercept ? Weighted.mean(response, weights) : 0;
        return new CompleteRows(
                order,
                new Rows(new double[][] {Columns.gather(index, order)}, weights),
                new Regressors(columns, intercept, weights),
                Columns.shifted(response, -centre),
                centre,
                rowWeights);
    }

    private static int[] inOrderOf(double[] values, int[] rows) {
        return Columns.gather(rows, Sorting.order(Columns.gather(values, rows)));
    }

    public int size() {
        return response.length;
    }

    public double[] index() {
        return rows.column(0);
    }

    public double[] weights() {
        return rows.weights();
    }
}
