package org.kernfill.internal.estimators.regression;

import java.util.List;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Spread;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.kernel.Kernel;

/**
 * How far squared residuals may be smoothed. The fit's own bandwidths cannot say: a term that leaves the mean alone is
 * smoothed out, and may still set the noise. Starting from one variance for all rows, each term in turn is narrowed if
 * that clearly raises the leave-one-out normal likelihood.
 */
public final class VarianceBandwidths {
    private static final int MOST_ROWS = 5000;
    private static final double[] SHARES_OF_SPREAD = {1, 0.5, 0.25, 0.125, 0.0625, 0.03125};
    private static final double[] SHARES_OF_LAMBDA = {0.3, 0.1, 0.01, 0.001, 0};

    /** A gain must be this many of its own standard errors, or one wild residual could decide. */
    private static final double EVIDENCE = 1;

    /** Added to each variance, as a share of the overall one, so that a stretch without noise has a likelihood. */
    private static final double FLOOR = 1e-6;

    private final Job job;
    private final double[] squares;
    private final double[] freedom;
    private final double overall;
    private final LocalFit fit;

    private VarianceBandwidths(Job job, List<Kernel> kernels, Rows rows, double[] squares, double[] freedom) {
        // The trials together repay the vector loops sooner than one does; windows spare most of their pairs.
        this.job = job.forCost(0.1 * rows.size() * rows.size() * SHARES_OF_SPREAD.length * kernels.size());
        this.squares = squares;
        this.freedom = freedom;
        overall = Columns.sum(squares) / Columns.sum(freedom);
        fit = LocalFit.of(Pairs.leaveOneOut(kernels, rows), 0, squares, freedom);
    }

    /**
     * By term, the largest Gaussian width or λ that will do; +∞ where the noise is not seen to vary.
     *
     * @param freedom by row, the expectation of its squared residual under unit noise
     */
    public static double[] limits(Job job, List<Kernel> fitted, Rows all, double[] squares, double[] freedom) {
        List<Kernel> kernels = fitted.stream()
                .map(kernel -> kernel.isDiscrete() ? kernel : Kernel.gaussian())
                .toList();
        int[] some = Columns.gather(
                all.groups().members(), Sorting.evenlySpaced(all.size(), Math.min(all.size(), MOST_ROWS)));
        Rows rows = all.select(some).withWeights(Columns.ones(some.length));
        return new VarianceBandwidths(
                        job.quiet(), kernels, rows, Columns.gather(squares, some), Columns.gather(freedom, some))
                .search(kernels, rows);
    }

    private double[] search(List<Kernel> kernels, Rows rows) {
        double[] limits = Columns.filled(kernels.size(), Double.POSITIVE_INFINITY);
        if (!(overall > 0 && Double.isFinite(overall))) {
            return limits;
        }
        double[] scales = new double[limits.length];
        double[] current = new double[limits.length];
        for (int term = 0; term < limits.length; term++) {
            if (kernels.get(term).isDiscrete()) {
                scales[term] = Terms.discreteFamily(kernels.get(term)).largestLambda();
                current[term] = scales[term];
            } else {
                Spread spread = Spread.of(rows.column(term), rows.weights());
                scales[term] = spread.robust();
                current[term] = spread.isConstant()
                        ? 1
                        : Terms.continuousFamily(kernels.get(term)).largestBandwidth(spread);
            }
        }
        double[] losses = losses(current);
        for (int[] terms : List.of(Terms.discrete(kernels), Terms.continuous(kernels))) {
            for (int term : terms) {
                double[] before = losses;
                double[] trial = current.clone();
                for (double share : kernels.get(term).isDiscrete() ? SHARES_OF_LAMBDA : SHARES_OF_SPREAD) {
                    trial[term] = share * scales[term];
                    double[] found = scales[term] > 0 ? losses(trial) : before;
                    double[] gains = Columns.plus(before, -1, found);
                    if (Columns.sum(found) < Columns.sum(losses)
                            && Columns.sum(gains) > EVIDENCE * Math.sqrt(Columns.dot(gains, gains))) {
                        losses = found;
                        current[term] = trial[term];
                        limits[term] = trial[term];
                    }
                }
            }
        }
        return limits;
    }

    private double[] losses(double[] bandwidths) {
        LocalFits others = fit.fit(job, Bandwidths.of(bandwidths));
        double[] losses = new double[squares.length];
        for (int row = 0; row < losses.length; row++) {
            double local = others.fitted(0)[row] / others.fitted(1)[row];
            double variance = (Double.isFinite(local) ? Math.max(0, local) / overall : 1) + FLOOR;
            losses[row] = freedom[row] * Math.log(variance) + squares[row] / overall / variance;
        }
        return losses;
    }
}
