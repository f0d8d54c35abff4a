package org.kernfill.internal.score;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning.Code;
import org.kernfill.internal.neighbour.NearestBandwidths;
import org.kernfill.internal.neighbour.NeighbourSites;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.search.ChosenBandwidths;
import org.kernfill.internal.search.Objective;
import org.kernfill.internal.search.Selector;
import org.kernfill.internal.space.BandwidthRule;
import org.kernfill.internal.space.Terms;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;

/** Carries out a recipe for nearest-neighbour bandwidths: first the global ones, which set the units, and then k. */
public final class NearestChoice {
    /** The score may rise over this many doublings of k before the scan gives up. */
    private static final int PATIENCE = 3;

    /** The search ends when it knows k to this ratio, over which the score hardly changes. */
    private static final double RESOLUTION = 1.05;

    /** From this many searched bandwidths on, each needs this many observed rows if the score is to be believed. */
    private static final int MANY_BANDWIDTHS = 5;

    private static final int ROWS_PER_BANDWIDTH = 20;

    private final Job job;
    private final ProductKernel kernel;
    private final int degree;
    private final Criterion criterion;
    private final List<ObservedRows> responses;
    private final NeighbourSites sites;
    private final Map<Integer, Double> scores = new HashMap<>();

    private NearestChoice(Job job, Sample sample, ProductKernel kernel, int degree, Criterion criterion) {
        this.job = job;
        this.kernel = kernel;
        this.degree = degree;
        this.criterion = criterion;
        responses = sample.scoredResponses().stream()
                .map(response -> new ObservedRows(sample.kernels(), sample.rows(), response))
                .toList();
        sites = new NeighbourSites(
                job,
                kernel,
                responses.get(0).rows,
                sample.rows(),
                Weighted.repeats(sample.rows().weights()));
    }

    /** Chooses by any recipe, with the score of a regression. */
    public static ChosenBandwidths choose(Job job, Sample sample, Bandwidth recipe, int degree, Criterion criterion) {
        ChosenBandwidths choice = Selector.onMergedTwins(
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
        Supplier<Objective> objective = () -> SummedScores.of(sample.scoredResponses().stream()
                .<Objective>map(response -> Scores.of(criterion, sample.kernels(), degree, sample.rows(), response))
                .toList());
        if (!recipe.isNearest()) {
            return Selector.choose(job, recipe, sample.terms(), sample.kernels(), sample.rows(), objective);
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
        ChosenBandwidths global =
                Selector.search(job, recipe, sample.terms(), sample.kernels(), sample.rows(), objective.get());
        NearestChoice choice = new NearestChoice(job, sample, global.kernel(), degree, criterion);
        return global.varying(choice.variation(
                recipe.neighbours().orElseGet(() -> choice.search((int) Math.min(rows, 1e9)))));
    }

    /** The variation for a k that is already known. */
    public static NearestBandwidths given(Job job, Sample sample, ProductKernel kernel, int neighbours) {
        return new NearestChoice(job, sample, kernel, 0, Criterion.CV).variation(neighbours);
    }

    private NearestBandwidths variation(int neighbours) {
        return new NearestBandwidths(kernel.kernels(), sites, neighbours);
    }

    private int search(int most) {
        int best = 1;
        for (long k = 2; k / 2 < most && k <= (long) best << PATIENCE; k *= 2) {
            best = better(best, (int) Math.min(k, most));
        }
        for (double ratio = Math.sqrt(2); ratio > Math.sqrt(RESOLUTION); ratio = Math.sqrt(ratio)) {
            int centre = best;
            best = better(best, Math.max(1, Math.min(centre - 1, (int) Math.round(centre / ratio))));
            best = better(best, (int) Math.min(most, Math.max(centre + 1L, Math.round(centre * ratio))));
        }
        return best;
    }

    private int better(int best, int rival) {
        return score(rival) < score(best) ? rival : best;
    }

    private double score(int neighbours) {
        return scores.computeIfAbsent(neighbours, k -> {
            BandwidthRule rule = new BandwidthRule(kernel, variation(k));
            return responses.stream()
                    .mapToDouble(observed -> RowScores.of(
                                    job.quiet().loosened(1e-6),
                                    rule,
                                    degree,
                                    criterion,
                                    observed.rows,
                                    observed.response)
                            .total())
                    .sum();
        });
    }
}
