package org.kernfill.internal.smoothing.score;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.neighbour.NearestBandwidths;
import org.kernfill.internal.engine.neighbour.NeighbourSites;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.internal.smoothing.search.Selector;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;

/** Carries out a recipe for nearest-neighbour bandwidths: first the global ones, which set the units, and then k. */
public final class NearestChoice {
    /** From this many searched bandwidths on, each needs this many observed rows if the score is to be believed. */
    private static final int MANY_BANDWIDTHS = 5;

    private static final int ROWS_PER_BANDWIDTH = 20;

    private NearestChoice() {}

    /** Chooses by any recipe, with the score of a regression. */
    public static ChosenBandwidths choose(Job job, Sample sample, Bandwidth recipe, int degree, Criterion criterion) {
        ChosenBandwidths choice = Selector.onMergedRepeats(
                recipe, sample.withLevelCodes(), merged -> chooseOn(job, merged, recipe, degree, criterion));
        long searched = IntStream.range(0, sample.terms().size())
                .filter(choice::isSearched)
                .count();
        int observed = sample.observed().length;
        return searched < MANY_BANDWIDTHS || observed >= ROWS_PER_BANDWIDTH * searched
                ? choice
                : choice.warnedOf(List.of(Code.OPTIMISTIC_SCORE.warning("The search tuned " + searched
                        + " bandwidths on "
                        + observed + " observed rows, so the score flatters the fit, and new rows will be predicted"
                        + " worse. Use fewer terms, or an additive model.")));
    }

    private static ChosenBandwidths chooseOn(
            Job job, Sample sample, Bandwidth recipe, int degree, Criterion criterion) {
        Supplier<List<Scores.Score>> eachScore = () -> sample.scoredResponses().stream()
                .map(response -> Scores.of(criterion, sample.kernels(), degree, sample.rows(), response))
                .toList();
        if (!recipe.isNearest()) {
            return Selector.choose(
                    job,
                    recipe,
                    sample.terms(),
                    sample.kernels(),
                    sample.rows(),
                    () -> SummedScores.of(eachScore.get()));
        }
        if (Terms.continuous(sample.kernels()).length == 0) {
            throw new InvalidInputException(
                    "Nearest-neighbour bandwidths need a continuous covariate, but the formula has none; use the search.");
        }
        if (criterion == Criterion.CV_IMPUTED) {
            throw new InvalidInputException(
                    "Nearest-neighbour bandwidths are chosen by cv or aic, not cv-imputed; use one of those, or the search.");
        }
        double rows = Arrays.stream(sample.observed())
                .mapToDouble(row -> sample.rows().weights()[row])
                .map(Weighted.repeats(sample.rows().weights()))
                .sum();
        if (recipe.neighbours().orElse(1) > rows) {
            throw new InvalidInputException(
                    "The bandwidths are to reach " + recipe.neighbours().getAsInt() + " neighbours, but only "
                            + (long) rows + " rows are observed; ask for fewer.");
        }
        List<Scores.Score> scores = eachScore.get();
        ChosenBandwidths global =
                Selector.search(job, recipe, sample.terms(), sample.kernels(), sample.rows(), SummedScores.of(scores));
        NeighbourSites sites = sites(job, sample, global.kernel());
        int neighbours = recipe.neighbours()
                .orElseGet(() -> Selector.searchCount(
                        job,
                        (int) Math.min(rows, 1e9),
                        SummedScores.of(scores.stream()
                                .map(score -> new ByNeighbours((Scores.LocalScore) score, global.kernel(), sites))
                                .toList())));
        return global.varying(new NearestBandwidths(sample.kernels(), sites, neighbours));
    }

    /** The variation for a k that is already known. */
    public static NearestBandwidths given(Job job, Sample sample, ProductKernel kernel, int neighbours) {
        return new NearestBandwidths(kernel.kernels(), sites(job, sample, kernel), neighbours);
    }

    private static NeighbourSites sites(Job job, Sample sample, ProductKernel kernel) {
        Rows observed =
                sample.rows().select(ObservedRows.sorted(sample.kernels(), sample.rows(), sample.response(), true));
        return new NeighbourSites(
                job,
                kernel,
                observed,
                sample.rows(),
                Weighted.repeats(sample.rows().weights()));
    }

    /** A score as a function of k. A search comes back to the same whole number often, so each is scored once. */
    private static final class ByNeighbours implements Objective {
        private final Scores.LocalScore local;
        private final ProductKernel kernel;
        private final NeighbourSites sites;
        private final Map<Integer, Double> known = new ConcurrentHashMap<>();

        ByNeighbours(Scores.LocalScore local, ProductKernel kernel, NeighbourSites sites) {
            this.local = local;
            this.kernel = kernel;
            this.sites = sites;
        }

        @Override
        public double score(Job job, double[] count) {
            int neighbours = (int) Math.round(count[0]);
            Double score = known.get(neighbours);
            if (score == null) {
                score = local.score(
                        job, new BandwidthRule(kernel, new NearestBandwidths(kernel.kernels(), sites, neighbours)));
                known.put(neighbours, score);
            }
            return score;
        }

        @Override
        public int rows() {
            return local.rows();
        }

        @Override
        public Objective sample(RowSample rows, double[] near) {
            return new ByNeighbours(local.sample(rows, kernel.bandwidths()), kernel, sites);
        }

        @Override
        public double magnitude(double score) {
            return local.magnitude(score);
        }
    }
}
