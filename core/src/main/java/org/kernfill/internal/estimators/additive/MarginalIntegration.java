package org.kernfill.internal.estimators.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.additive.marginal.MarginalMeans;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.kernel.ProductKernel;

/** An additive model's data, sorted for fits at any bandwidths. As an objective, it is the leave-one-out score. */
public final class MarginalIntegration implements Objective {

    private static final int MOST_ROWS_SEARCHED = 2000;
    private static final int AVERAGED_IN_SEARCH = 1000;
    private static final int SCORED_IN_SCREENING = 400;
    private static final int AVERAGED_IN_SCREENING = 200;
    private static final int DONORS_IN_SCREENING = 3000;

    private final Job job;
    private final Sample sample;
    private final AdditiveSettings settings;
    private final Pilot pilot;
    private final @Nullable ProductMeasure measure;
    private final List<MarginalMeans> margins = new ArrayList<>();
    private final MeanRule meanRule;
    private final int[] scored;

    /** The mean and the components average over the same rows, so the error of a subsample cancels in their sum. */
    private MarginalIntegration(
            Job job,
            Sample sample,
            AdditiveSettings settings,
            Pilot pilot,
            int mostScored,
            int mostAveraged,
            boolean rough) {
        this.job = job;
        this.sample = sample;
        this.settings = settings;
        this.pilot = pilot;
        scored = evenlySpread(pilot.donors(), mostScored);
        Rows counted = sample.rows().select(sample.rows().positive());
        Rows over = counted.select(evenlySpread(counted, mostAveraged));
        measure = settings.integration().isSample() ? null : new ProductMeasure(sample, settings.integration());
        for (int term = 0; term < sample.terms().size(); term++) {
            Rows points = measure == null ? over : measure.without(term);
            margins.add(
                    new MarginalMeans(pilot.kernelsFor(term), term, pilot.donors(), pilot.response(), points, rough));
        }

        meanRule = measure == null
                ? MeanRule.overSample(job, sample, settings, pilot, over)
                : MeanRule.integral(sample, pilot, measure);
    }

    public static MarginalIntegration of(Job job, Sample sample, AdditiveSettings settings) {
        Pilot pilot = new Pilot(job, sample, settings, sample.observed(), sample.rows());
        return new MarginalIntegration(job, sample, settings, pilot, Integer.MAX_VALUE, Integer.MAX_VALUE, false);
    }

    public AdditiveSurface fit(Job on, ProductKernel kernel) {
        double[] weights = pilot.weights(on, kernel);
        return new AdditiveSurface(on, kernel, pilot, weights, margins, meanRule.estimate(on, kernel, weights));
    }

    /**
     * The score to search: on a subsample if there are many rows. Every donor stays, so it suits the whole sample. Where
     * the work is linear every response is scored too, since a sample of them makes the minimum noisy.
     */
    public Objective searched() {
        if (!isSubsampled()) {
            return this;
        }
        return isLinear()
                ? subsample(pilot, Integer.MAX_VALUE, MOST_ROWS_SEARCHED)
                : subsample(pilot, MOST_ROWS_SEARCHED, AVERAGED_IN_SEARCH);
    }

    @Override
    public double score(Job on, double[] bandwidths) {
        // The best bandwidth of a curve goes as the donors' number to the power −1/5, so fewer donors get wider ones.
        double widening = StrictMath.pow(
                (double) sample.observed().length / pilot.donors().size(), 0.2);
        double[] widened = Arrays.stream(bandwidths).map(h -> h * widening).toArray();
        return fit(on, ProductKernel.of(sample.kernels(), widened)).score(scored);
    }

    @Override
    public int rows() {
        return scored.length;
    }

    /** The average over the rows costs the same for any sample, so there is one small sample and no other. */
    @Override
    public Objective sample(RowSample rows, double[] near) {
        if (sample.size() <= 2 * SCORED_IN_SCREENING || rows.size() >= Math.min(rows(), 4 * SCORED_IN_SCREENING)) {
            return this;
        }
        boolean thin = isLinear() && sample.observed().length > DONORS_IN_SCREENING;
        return subsample(thin ? thinnedPilot() : pilot, SCORED_IN_SCREENING, AVERAGED_IN_SCREENING);
    }

    @Override
    public double cost(Job on, double[] bandwidths) {
        return margins.stream()
                .mapToDouble(margin -> margin.cost(scored.length))
                .sum();
    }

    /** What the caller should know of the options and of a search, whatever the bandwidths. */
    public List<Warning> warnings(boolean searched) {
        List<Warning> warnings = new ArrayList<>();
        if (searched && isSubsampled()) {
            String shortcut = isLinear()
                    ? "scored every response to about four digits, and averaged over a fixed subsample of at most "
                            + MOST_ROWS_SEARCHED + " rows"
                    : "scored a fixed subsample of " + Math.min(MOST_ROWS_SEARCHED, sample.observed().length)
                            + " responses";
            warnings.add(Code.APPROXIMATED.warning("With over " + MOST_ROWS_SEARCHED + " rows, the search " + shortcut
                    + ". The fit and its score use every row; to refine the bandwidths, compare that score"
                    + " at nearby ones."));
        }
        if (!settings.internal() && settings.densityBandwidths().isPresent()) {
            warnings.add(Code.UNUSED_OPTION.warning(
                    "The density bandwidths are not used: only the internal pilot has a density. Leave them out."));
        }
        if (!settings.normalised() && settings.propensity().isEmpty()) {
            warnings.add(Code.UNUSED_OPTION.warning(
                    "The Horvitz-Thompson mean is not used, since no propensity is set. Set one, or leave it out."));
        }
        ProductMeasure product = measure;
        if (product != null
                && (settings.meanBandwidths().isPresent()
                        || settings.propensity().isPresent())) {
            warnings.add(Code.UNUSED_OPTION.warning(
                    "The mean's own bandwidths and propensity are not used: under a measure the mean is the"
                            + " pilot's integral. Leave them out, or average over the sample."));
        }
        if (product != null && IntStream.range(0, margins.size()).anyMatch(product::isThinned)) {
            warnings.add(Code.APPROXIMATED.warning(
                    "The quadrature grid is too large, so " + ProductMeasure.MOST_POINTS + " evenly spread points"
                            + " stand for it. Use fewer terms or nodes, or average over the sample."));
        }
        return warnings;
    }

    private boolean isSubsampled() {
        return sample.observed().length + sample.missing().length > MOST_ROWS_SEARCHED;
    }

    private boolean isLinear() {
        return IntStream.range(0, margins.size()).allMatch(term -> MarginalMeans.isLinear(pilot.kernelsFor(term)));
    }

    private MarginalIntegration subsample(Pilot of, int mostScored, int mostAveraged) {
        return new MarginalIntegration(job, sample, settings, of, mostScored, mostAveraged, isSubsampled());
    }

    /** The pilot on the same share of the observed and of the missing rows. */
    private Pilot thinnedPilot() {
        double share = (double) DONORS_IN_SCREENING / sample.observed().length;
        int[] observed = thinned(sample.observed(), share);
        int[] kept = IntStream.concat(Arrays.stream(observed), Arrays.stream(thinned(sample.missing(), share)))
                .toArray();
        return new Pilot(job, sample, settings, observed, sample.rows().select(kept));
    }

    private int[] thinned(int[] rows, double share) {
        return Columns.gather(rows, evenlySpread(sample.rows().select(rows), (int) Math.round(share * rows.length)));
    }

    /** Rows at equal steps through the covariates' order, so that the table's own order does not matter. */
    private static int[] evenlySpread(Rows rows, int most) {
        if (rows.size() <= most) {
            return Sorting.identity(rows.size());
        }
        return Columns.gather(rows.groups().members(), Sorting.evenlySpaced(rows.size(), most));
    }
}
