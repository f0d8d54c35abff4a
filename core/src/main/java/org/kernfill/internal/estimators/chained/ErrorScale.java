package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;

/**
 * How the size of a column's errors follows its level: the line through the absolute residuals against the fitted
 * values. Amounts and counts usually scatter more where they are large.
 */
final class ErrorScale {
    /** The line may reach zero, so no scale is taken to be less than this share of the mean one. */
    private static final double LEAST_SHARE = 0.5;

    private final double[] fitted;
    private final double centre;

    /** Relative to the mean absolute residual. */
    private final double slope;

    ErrorScale(double[] fitted, double[] residuals, double[] weights) {
        this.fitted = fitted;
        centre = Weighted.mean(fitted, weights);
        double[] sizes = Arrays.stream(residuals).map(Math::abs).toArray();
        double covariance = Weighted.mean(Columns.product(Columns.shifted(fitted, -centre), sizes), weights);
        double divisor = Weighted.variance(fitted, weights) * Weighted.mean(sizes, weights);
        slope = divisor > 0 ? covariance / divisor : 0;
    }

    /** The size of the errors in a row of the table, relative to their mean size. */
    double at(int row) {
        return Math.max(LEAST_SHARE, 1 + slope * (fitted[row] - centre));
    }
}
