package org.kernfill.internal.smoothing.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.SearchReport;

/** Carries out a {@link Bandwidth} recipe. */
public final class Selector {
    static final String STAGE = "bandwidth search";

    /**
     * A search repeats its score some hundreds of times, so vectors repay their compiling on a score this many times
     * smaller than a single piece of work must be. Beyond five bandwidths both the scores and their number grow, and
     * without derivatives each step takes a score for every bandwidth.
     */
    private static final double REPEATS = 5;

    private record Report(double score, boolean converged, int evaluations, List<String> atBound)
            implements SearchReport {}

    private Selector() {}

    /** Chooses bandwidths for a sample. If a score is needed, it is made from the sample with any repeats merged. */
    public static ChosenBandwidths choose(
            Job job, Bandwidth recipe, Sample sample, Function<Sample, ? extends Objective> objective) {
        return onMergedRepeats(
                recipe,
                sample,
                merged -> choose(
                        job, recipe, sample.terms(), sample.kernels(), sample.rows(), () -> objective.apply(merged)));
    }

    /** Makes a choice from the sample with any {@link RepeatedRows} merged, if the recipe has a score, and warns of them. */
    public static ChosenBandwidths onMergedRepeats(
            Bandwidth recipe, Sample sample, Function<Sample, ChosenBandwidths> choice) {
        if (recipe.method() == Bandwidth.Method.GIVEN || recipe.method() == Bandwidth.Method.RULE) {
            return choice.apply(sample);
        }
        RepeatedRows repeats = RepeatedRows.in(sample);
        return choice.apply(repeats.merged()).warnedOf(repeats.warnings());
    }

    /** Chooses bandwidths. The rule and the bounds come from {@code rows}; the objective is made only if it is needed. */
    public static ChosenBandwidths choose(
            Job job,
            Bandwidth recipe,
            List<String> terms,
            List<Kernel> kernels,
            Rows rows,
            Supplier<? extends Objective> objective) {
        if (recipe.isNearest()) {
            throw new InvalidInputException("nearest-neighbour bandwidths serve regressions, imputations, means and"
                    + " distributions only; use search, rule or numbers");
        }
        return switch (recipe.method()) {
            case GIVEN ->
                ChosenBandwidths.of(product(terms, kernels, recipe.candidates().get(0)));
            case RULE ->
                ChosenBandwidths.of(product(
                        terms,
                        kernels,
                        new SearchBox(job, recipe, terms, kernels, rows, new double[terms.size()]).rule()));
            case GRID -> grid(job, recipe.candidates(), terms, kernels, objective.get());
            case SEARCH -> search(job, recipe, terms, kernels, rows, objective.get());
            case PLUG_IN, ADAPTIVE ->
                throw new InvalidInputException(
                        "the bandwidth '" + recipe + "' serves regression only; use search, rule or numbers");
        };
    }

    /** Searches, with the recipe's ranges and ties, whatever its method. */
    public static ChosenBandwidths search(
            Job job, Bandwidth recipe, List<String> terms, List<Kernel> kernels, Rows rows, Objective objective) {
        double[] smallest = new double[terms.size()];
        Arrays.setAll(smallest, objective::smallestBandwidth);
        SearchBox space = new SearchBox(job, recipe, terms, kernels, rows, smallest);
        if (space.size() == 0) {
            return ChosenBandwidths.of(product(terms, kernels, space.rule()));
        }
        // All evaluations take one back end, so that their differences are free of its last digits.
        double wide = Math.max(1, space.size() / 5.0);
        double differences = space.rough || !(objective instanceof SumOfSquares) ? space.size() : 1;
        Job chosen = job.forCost(REPEATS * wide * wide * differences * objective.cost(job, space.rule()));
        StagedSearch.Minimum minimum = StagedSearch.run(chosen, space, objective);
        boolean scored = minimum.score() < Double.POSITIVE_INFINITY;
        double[] bandwidths = scored ? space.bandwidths(minimum.point()) : space.rule();

        boolean[] searched = new boolean[terms.size()];
        List<String> atBound = new ArrayList<>();
        for (int term = 0; term < searched.length; term++) {
            searched[term] = space.isFree(term);
            if (space.isOnBound(term, bandwidths[term])) {
                atBound.add(terms.get(term));
            }
        }
        List<Warning> warnings = new ArrayList<>();
        if (!scored) {
            warnings.add(Code.TOO_FEW_ROWS.warning(
                    "no bandwidths gave a score, as happens with very few observed rows; the rule's are used"));
        } else if (!minimum.converged()) {
            warnings.add(
                    Code.NOT_CONVERGED.warning(
                            "the bandwidth search ran out of steps before it converged; fix some bandwidths, or use fewer terms"));
        }
        Report report = new Report(minimum.score(), minimum.converged(), minimum.evaluations(), List.copyOf(atBound));
        return new ChosenBandwidths(product(terms, kernels, bandwidths), report, List.copyOf(warnings), searched);
    }

    /** The whole number from 1 to {@code most} with the lowest score. The objective gets it as a bandwidth, unrounded. */
    public static int searchCount(Job job, int most, Objective objective) {
        SearchBox box = new SearchBox(Axis.ofCount(most));
        return most == 1
                ? 1
                : (int) Math.round(
                        box.bandwidths(StagedSearch.run(job, box, objective).point())[0]);
    }

    private static ChosenBandwidths grid(
            Job job, List<double[]> candidates, List<String> terms, List<Kernel> kernels, Objective objective) {
        candidates.forEach(candidate -> product(terms, kernels, candidate));
        double[] best = candidates.get(0);
        double lowest = Double.POSITIVE_INFINITY;
        for (int c = 0; c < candidates.size(); c++) {
            job.report(STAGE, c, candidates.size());
            double score = objective.score(job.quiet(), candidates.get(c));
            if (score < lowest) {
                lowest = score;
                best = candidates.get(c);
            }
        }
        job.report(STAGE, candidates.size(), candidates.size());
        boolean[] searched = new boolean[terms.size()];
        List<String> atBound = new ArrayList<>();
        for (int term = 0; term < searched.length; term++) {
            boolean lower = false;
            boolean higher = false;
            for (double[] candidate : candidates) {
                lower |= candidate[term] < best[term];
                higher |= candidate[term] > best[term];
            }
            searched[term] = lower || higher;
            if (lower != higher) {
                atBound.add(terms.get(term));
            }
        }
        boolean scored = lowest < Double.POSITIVE_INFINITY;
        List<Warning> warnings = scored
                ? List.of()
                : List.of(Code.TOO_FEW_ROWS.warning("no bandwidths on the grid gave a score; the first are used"));
        Report report = new Report(lowest, scored, candidates.size(), List.copyOf(atBound));
        return new ChosenBandwidths(product(terms, kernels, best), report, warnings, searched);
    }

    /** The product kernel, with refusals that name the term. */
    public static ProductKernel product(List<String> terms, List<Kernel> kernels, double[] bandwidths) {
        if (bandwidths.length != terms.size()) {
            throw new InvalidInputException("got " + bandwidths.length + " bandwidth(s) for " + terms.size()
                    + " term(s) (" + String.join(", ", terms) + "); give one bandwidth for each term, in that order");
        }
        for (int term = 0; term < bandwidths.length; term++) {
            check(terms.get(term), kernels.get(term), bandwidths[term]);
        }
        return ProductKernel.of(kernels, bandwidths);
    }

    static void check(String term, Kernel kernel, double bandwidth) {
        try {
            ProductKernel.of(kernel, bandwidth);
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(term + ": " + refusal.getMessage(), refusal);
        }
    }
}
