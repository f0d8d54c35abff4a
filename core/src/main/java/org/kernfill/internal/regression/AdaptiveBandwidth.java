package org.kernfill.internal.regression;

import java.util.Arrays;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.KernelFacts;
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
    private static final double FIRST_STEP = 0.4;
    private static final double LAST_STEP = 0.02;
    private static final int MOST_SWEEPS = 60;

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
        observed = new Responses(sample.rows(), sample.response()).counted().sorted(kernel.kernels());
        term = KernelFacts.continuousTerms(kernel.kernels())[0];
        // The CLS kernels are infinite at a donor of 0 once their bandwidth passes 1.
        boolean bounded = KernelFacts.family(kernel.kernels().get(term)).isCls()
                && Arrays.stream(sample.rows().column(term)).anyMatch(x -> x == 0);
        this.smallest = smallest;
        this.largest = bounded ? Math.min(1, largest) : largest;
        low = observed.rows().column(term)[0];
        high = observed.rows().column(term)[observed.size() - 1];
    }

    /** The whole curve stays from {@code smallest} to {@code largest}. */
    public static AdaptiveSmoother choose(
            Job job,
            ProductKernel global,
            int degree,
            Criterion criterion,
            Sample sample,
            double smallest,
            double largest) {
        return new AdaptiveBandwidth(job, global, degree, criterion, sample, smallest, largest).choose();
    }

    private AdaptiveSmoother choose() {
        for (int rung = 0; rung < ladder.length; rung++) {
            double[] bandwidths = kernel.bandwidths();
            double unbounded = bandwidths[term] * Math.exp((rung - RUNGS_EACH_WAY) * RUNG);
            bandwidths[term] = Math.min(largest, Math.max(smallest, unbounded));
            Smoother smoother = new GlobalSmoother(ProductKernel.of(kernel.kernels(), bandwidths), degree);
            ladder[rung] = RowScores.of(job.quiet(), smoother, criterion, observed);
            job.report("adaptive bandwidth", rung + 1, ladder.length);
        }
        AdaptiveSmoother best = new AdaptiveSmoother(kernel, degree, curve(descend()));
        return RowScores.of(job, best, criterion, observed).total() < ladder[RUNGS_EACH_WAY].total()
                ? best
                : new AdaptiveSmoother(kernel, degree, curve(new double[BandwidthCurve.KNOTS]));
    }

    /** A compass search, since the score is rough: one knot at a time, with a step that halves when none gains. */
    private double[] descend() {
        double[] logRatios = new double[BandwidthCurve.KNOTS];
        double best = tabulatedScore(logRatios);
        double step = FIRST_STEP;
        for (int sweep = 0; sweep < MOST_SWEEPS && step > LAST_STEP; sweep++) {
            double before = best;
            for (int knot = 0; knot < logRatios.length; knot++) {
                job.checkInterrupt();
                for (double move : new double[] {step, -step}) {
                    double[] trial = Arrays.copyOf(logRatios, logRatios.length);
                    trial[knot] = Math.max(-BandwidthCurve.REACH, Math.min(BandwidthCurve.REACH, trial[knot] + move));
                    double score = tabulatedScore(trial);
                    if (score < best) {
                        best = score;
                        logRatios = trial;
                        break;
                    }
                }
            }
            step = best < before ? step : step / 2;
        }
        return logRatios;
    }

    private double tabulatedScore(double[] logRatios) {
        BandwidthCurve curve = curve(logRatios);
        double[] positions = observed.rows().column(term);
        double[] rungs = new double[positions.length];
        Arrays.setAll(rungs, row -> curve.logRatioAt(positions[row]) / RUNG + RUNGS_EACH_WAY);
        return RowScores.interpolate(ladder, rungs).total();
    }

    private BandwidthCurve curve(double[] logRatios) {
        return new BandwidthCurve(kernel.bandwidths()[term], smallest, largest, low, high, logRatios);
    }
}
