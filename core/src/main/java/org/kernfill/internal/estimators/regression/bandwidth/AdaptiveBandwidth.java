package org.kernfill.internal.estimators.regression.bandwidth;

import java.util.Arrays;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.regression.BandwidthCurve;
import org.kernfill.internal.estimators.regression.Responses;
import org.kernfill.internal.estimators.regression.Smoother;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Spread;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.score.RowScores;
import org.kernfill.internal.smoothing.search.CompassSearch;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Criterion;

/**
 * Chooses a {@link BandwidthCurve} by the score, from the global optimum: Chen and Tang's (4.2).
 *
 * <p>A row's share of the score depends only on the bandwidth at that row. So the shares are tabulated once on a
 * ladder of global bandwidths, by the engine's fast paths, and the knots are then searched on the table at a cost of
 * O(n) a step. The curve is kept only if its exact score is better than the global one.
 */
public final class AdaptiveBandwidth {
    private static final int RUNGS_EACH_WAY = 18;
    private static final double RUNG = BandwidthCurve.REACH / RUNGS_EACH_WAY;

    private final Job job;
    private final ProductKernel kernel;
    private final int degree;
    private final Criterion criterion;
    private final Responses observed;
    private final int term;
    private final double smallest;
    private final double largest;
    private final double low;
    private final double high;
    private final RowScores[] ladder = new RowScores[2 * RUNGS_EACH_WAY + 1];

    private AdaptiveBandwidth(
            Job job,
            ProductKernel kernel,
            int degree,
            Criterion criterion,
            Sample sample,
            double smallest,
            double largest) {
        this.job = job;
        this.kernel = kernel;
        this.degree = degree;
        this.criterion = criterion;
        observed = new Responses(sample.rows(), sample.response()).known().sorted(kernel.kernels());
        term = Terms.continuous(kernel.kernels())[0];
        this.smallest = smallest;
        // A kernel that is infinite at a donor of 0 once its bandwidth is large must stay below that.
        ContinuousFamily family = Terms.continuousFamily(kernel.kernels().get(term));
        Spread spread = Spread.of(sample.rows().column(term), sample.rows().weights());
        boolean bounded = spread.lowest() == 0 && family.isUnbounded(Double.MAX_VALUE);
        this.largest = bounded ? Math.min(family.largestBandwidth(spread), largest) : largest;
        low = observed.rows().column(term)[0];
        high = observed.rows().column(term)[observed.size() - 1];
    }

    /** The whole curve stays from {@code smallest} to {@code largest}. */
    public static Smoother choose(
            Job job,
            ProductKernel global,
            int degree,
            Criterion criterion,
            Sample sample,
            double smallest,
            double largest) {
        return new AdaptiveBandwidth(job, global, degree, criterion, sample, smallest, largest).choose();
    }

    private Smoother choose() {
        for (int rung = 0; rung < ladder.length; rung++) {
            double[] bandwidths = kernel.bandwidths();
            double unbounded = bandwidths[term] * Math.exp((rung - RUNGS_EACH_WAY) * RUNG);
            bandwidths[term] = Math.min(largest, Math.max(smallest, unbounded));
            Smoother smoother =
                    new Smoother(BandwidthRule.fixed(ProductKernel.of(kernel.kernels(), bandwidths)), degree);
            ladder[rung] = smoother.rowScores(job.quiet(), criterion, observed);
            job.report("adaptive bandwidth", rung + 1, ladder.length);
        }
        double[] flat = new double[BandwidthCurve.KNOTS];
        double[] lows = Columns.filled(flat.length, -BandwidthCurve.REACH);
        double[] highs = Columns.filled(flat.length, BandwidthCurve.REACH);
        double negligible = 1e-6 * (criterion == Criterion.AIC ? 1 : tabulatedScore(flat));
        double[] lowest = CompassSearch.run(job, this::tabulatedScore, flat, lows, highs, negligible);
        Smoother best = new Smoother(new BandwidthRule(kernel, curve(lowest)), degree);
        return best.rowScores(job, criterion, observed).total() < ladder[RUNGS_EACH_WAY].total()
                ? best
                : new Smoother(new BandwidthRule(kernel, curve(flat)), degree);
    }

    private double tabulatedScore(double[] logRatios) {
        BandwidthCurve curve = curve(logRatios);
        double[] positions = observed.rows().column(term);
        double[] rungs = new double[positions.length];
        Arrays.setAll(rungs, row -> RUNGS_EACH_WAY * (1 + curve.logRatioAt(positions[row]) / BandwidthCurve.REACH));
        return RowScores.interpolate(ladder, rungs).total();
    }

    private BandwidthCurve curve(double[] logRatios) {
        return new BandwidthCurve(term, kernel.bandwidths()[term], smallest, largest, low, high, logRatios);
    }
}
