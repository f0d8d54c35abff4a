package org.kernfill.textbook;

import static org.kernfill.textbook.TextbookImputation.dot;
import static org.kernfill.textbook.TextbookImputation.normalised;
import static org.kernfill.textbook.TextbookImputation.pick;
import static org.kernfill.textbook.TextbookImputation.standardError;
import static org.kernfill.textbook.TextbookImputation.sum;

import java.util.stream.IntStream;

/** The six estimators of the mean with a kernel propensity, and their standard errors, from one weight for each pair. */
public final class TextbookMean {
    /** Complete case, regression, imputed, Horvitz–Thompson, Hájek and doubly robust. */
    public final double[] estimates = new double[6];

    public final double[] standardErrors;
    public final double[] fitted;
    public final double[] propensities;

    private final TextbookImputation data;
    private final double[] leftOut;
    private final double[] received;

    public TextbookMean(TextbookImputation data) {
        this.data = data;
        int rows = data.response.length;
        fitted = new double[rows];
        propensities = new double[rows];
        leftOut = new double[data.observed.length];
        received = new double[data.observed.length];
        smooth();

        double total = sum(data.weights);
        double inverseTotal = 0;
        double[] donating = fitted.clone();
        double[] weighting = fitted.clone();
        for (int i = 0, donor = 0; i < rows; i++) {
            double share = data.weights[i] / total;
            double y = data.response[i];
            estimates[1] += share * fitted[i];
            estimates[2] += share * (Double.isNaN(y) ? fitted[i] : y);
            estimates[5] += share * fitted[i];
            if (!Double.isNaN(y)) {
                estimates[3] += share * y / propensities[i];
                estimates[5] += share * (y - fitted[i]) / propensities[i];
                inverseTotal += share / propensities[i];
                donating[i] = y + received[donor] / data.weights[i] * (y - leftOut[donor]);
                weighting[i] = y + (1 / propensities[i] - 1) * (y - leftOut[donor]);
                donor++;
            }
        }
        estimates[0] = dot(data.donorResponse, data.donorWeights) / sum(data.donorWeights);
        estimates[4] = estimates[3] / inverseTotal;
        double usual = standardError(data.donorResponse, data.donorWeights);
        double smoothed = standardError(donating, data.weights);
        double weighted = standardError(weighting, data.weights);
        standardErrors = new double[] {usual, smoothed, smoothed, weighted, weighted, smoothed};
    }

    private void smooth() {
        int[] missing = IntStream.range(0, fitted.length)
                .filter(i -> Double.isNaN(data.response[i]))
                .toArray();
        double[][] missingColumns = pick(data.columns, missing);
        double[] missingWeights = pick(data.weights, missing);
        TextbookKernel parent = data.kernel.order2();
        boolean order4 =
                IntStream.range(0, parent.terms()).anyMatch(c -> !parent.name(c).equals(data.kernel.name(c)));
        double share = sum(data.donorWeights) / sum(data.weights);
        double[] row = new double[data.observed.length];
        double[] parentRow = order4 ? new double[row.length] : row;
        double[] missingRow = new double[missing.length];
        for (int i = 0, donor = 0; i < fitted.length; i++) {
            double[] point = TextbookKernel.point(data.columns, i);
            double scale = data.kernel.row(point, data.donorColumns, data.donorWeights, -1, row);
            scale = order4 ? parent.row(point, data.donorColumns, data.donorWeights, -1, parentRow) : scale;
            double missingScale = parent.row(point, missingColumns, missingWeights, -1, missingRow);
            double odds = Math.exp(Math.log(sum(missingRow)) + missingScale - Math.log(sum(parentRow)) - scale);
            propensities[i] = Math.max(share / 10, Double.isNaN(odds) ? share : 1 / (1 + odds));

            double[] shares = sum(row) > 0 ? normalised(row) : data.nearest(point, -1);
            fitted[i] = dot(shares, data.donorResponse);
            if (Double.isNaN(data.response[i])) {
                for (int j = 0; j < shares.length; j++) {
                    received[j] += data.weights[i] * shares[j];
                }
            } else {
                row[donor] = 0;
                double rest = sum(row);
                // The row serves again unless the donor's own weight made the others underflow.
                leftOut[donor] = rest > 1e-200
                        ? dot(row, data.donorResponse) / rest
                        : dot(data.shares(point, donor), data.donorResponse);
                donor++;
            }
        }
    }
}
