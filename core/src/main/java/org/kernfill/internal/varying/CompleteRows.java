package org.kernfill.internal.varying;

import java.util.Arrays;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.Sorting;

/**
 * The rows of positive weight that have every regressor, in ascending order of the index.
 *
 * @param sampleRows where each row is in the sample
 * @param rows the index, weighted by row weight over propensity
 * @param response less {@code responseCentre}, which is 0 in a model without an intercept
 * @param rowWeights the row weights alone
 */
@SuppressWarnings("ArrayRecordComponent")
record CompleteRows(
        int[] sampleRows,
        Rows rows,
        Regressors regressors,
        double[] response,
        double responseCentre,
        double[] rowWeights) {

    static CompleteRows of(Sample sample, double[] propensities) {
        double[] index = sample.rows().column(0);
        int[] order = inOrderOf(index, sample.observed());
        double[] rowWeights = Rows.gather(sample.rows().weights(), order);
        double[] weights = new double[order.length];
        Arrays.setAll(weights, row -> rowWeights[row] / propensities[order[row]]);
        double[][] columns = Arrays.stream(sample.design().columns())
                .map(column -> Rows.gather(column, order))
                .toArray(double[][]::new);
        boolean intercept = sample.formula().hasIntercept();
        double[] response = Rows.gather(sample.response(), order);
        double centre = intercept ? Columns.mean(response, weights) : 0;
        return new CompleteRows(
                order,
                new Rows(new double[][] {Rows.gather(index, order)}, weights),
                new Regressors(columns, intercept, weights),
                Columns.shifted(response, -centre),
                centre,
                rowWeights);
    }

    private static int[] inOrderOf(double[] values, int[] rows) {
        return Arrays.stream(Sorting.order(Rows.gather(values, rows)))
                .map(place -> rows[place])
                .toArray();
    }

    int size() {
        return response.length;
    }

    double[] index() {
        return rows.column(0);
    }

    double[] weights() {
        return rows.weights();
    }
}
