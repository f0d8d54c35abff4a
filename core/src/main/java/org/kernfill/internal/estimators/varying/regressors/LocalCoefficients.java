package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;

/**
 * Local estimates of the coefficients of the given (not centred) columns.
 *
 * @param values by term and point; NaN in an empty window, and 0 for a term that its window dropped
 * @param dropped by term and point, whether the term was aliased
 * @param ranks by point, how many levels and slopes were not aliased
 */
@SuppressWarnings("ArrayRecordComponent")
public record LocalCoefficients(double[][] values, boolean[][] dropped, int[] ranks) {

    public static LocalCoefficients at(
            Job job,
            Kernel kernel,
            double bandwidth,
            LocalEquations equations,
            Regressors regressors,
            double responseCentre,
            double[] points) {
        int terms = regressors.count();
        LocalCoefficients levels = new LocalCoefficients(
                new double[terms][points.length], new boolean[terms][points.length], new int[points.length]);
        for (double[] curve : levels.values) {
            Arrays.fill(curve, Double.NaN);
        }
        double[] firstTerm = regressors.contrast(0);
        equations
                .over(Pairs.between(List.of(kernel), Rows.of(points), equations.donors()))
                .forEachRefined(job, bandwidth, (point, window, logScale) -> {
                    double[] solution = window.coefficients(0);
                    solution[0] = Columns.dot(firstTerm, solution) + responseCentre;
                    levels.ranks[point] = window.rank();
                    for (int term = 0; term < terms; term++) {
                        levels.values[term][point] = solution[term];
                        levels.dropped[term][point] = window.isDropped(term);
                    }
                });
        return levels;
    }

    public double[] curve(int term, double whereDropped) {
        double[] curve = new double[ranks.length];
        Arrays.setAll(curve, point -> dropped[term][point] ? whereDropped : values[term][point]);
        return curve;
    }

    /** Whether a window that is not empty has less than this rank. */
    public boolean isSingular(int point, int fullRank) {
        return !isEmpty(point) && ranks[point] < fullRank;
    }

    public boolean isEmpty(int point) {
        return Double.isNaN(values[0][point]);
    }
}
