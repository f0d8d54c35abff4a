package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.Centres;
import org.kernfill.kernel.Kernel;

/**
 * A local linear fit in which the rows of each short bin of the index count as lying at its centre, and share their
 * coefficients. Its kernel sums cost what the bins do, and not the rows.
 */
public final class BinnedSmoother {
    /** A bin spans at most this many standard deviations of the kernel, and of the index. */
    private static final double OF_KERNEL = 0.25;

    private static final double OF_INDEX = 0.0625;

    private final Regressors regressors;
    private final int[] binOf;
    private final RegressorSmoother smoother;

    /** The rows ascend in the index. */
    public BinnedSmoother(Job job, Kernel kernel, double bandwidth, Rows rows, Regressors regressors) {
        this.regressors = regressors;
        double[] index = rows.column(0);
        Groups bins = bins(Terms.continuousFamily(kernel), bandwidth, index);
        binOf = bins.groupOf();
        Rows centres = Centres.of(rows, bins);
        double[] shares = new double[index.length];
        Arrays.setAll(shares, row -> rows.weights()[row] / centres.weights()[binOf[row]]);
        smoother = new RegressorSmoother(
                job,
                kernel,
                bandwidth,
                centres,
                column -> Centres.totals(binOf, bins.count(), column, shares),
                regressors,
                1,
                centres.column(0),
                regressors.count(),
                (term, bin) -> unit(term, regressors.count()));
    }

    private static Groups bins(ContinuousFamily family, double bandwidth, double[] index) {
        double longest = OF_INDEX * Math.sqrt(Weighted.variance(index, Columns.ones(index.length)));
        double[] starts = new double[index.length];
        double end = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < index.length; row++) {
            if (index[row] > end) {
                starts[row] = row;
                end = index[row] + Math.min(longest, OF_KERNEL * family.standardDeviation(bandwidth, index[row]));
            } else {
                starts[row] = starts[row - 1];
            }
        }
        return Groups.of(index.length, starts);
    }

    private static double[] unit(int term, int terms) {
        double[] unit = new double[terms];
        unit[term] = 1;
        return unit;
    }

    /** What the fit leaves of each response; 0 in an empty window. */
    public double[][] residuals(Job job, double[][] responses) {
        double[][][] coefficients = smoother.apply(job, responses);
        int[] empty = Columns.where(binOf.length, row -> smoother.isEmpty(binOf[row]));
        double[][] residuals = new double[responses.length][];
        job.forEach(responses.length, k -> {
            residuals[k] = responses[k].clone();
            for (int term = 0; term < coefficients.length; term++) {
                subtract(regressors.centred(term), coefficients[term][k], residuals[k]);
            }
            for (int row : empty) {
                residuals[k][row] = 0;
            }
        });
        return residuals;
    }

    private void subtract(double[] column, double[] byBin, double[] residuals) {
        for (int row = 0; row < residuals.length; row++) {
            residuals[row] -= column[row] * byBin[binOf[row]];
        }
    }
}
