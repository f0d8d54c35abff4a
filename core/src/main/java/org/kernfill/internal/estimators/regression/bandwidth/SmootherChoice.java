package org.kernfill.internal.estimators.regression.bandwidth;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.regression.Smoother;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.score.NearestChoice;
import org.kernfill.internal.smoothing.score.Scores;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.internal.smoothing.search.Selector;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;
import org.kernfill.model.SearchReport;

/** The smoother that a bandwidth recipe leads to. It adds the two selectors that only regression has. */
public record SmootherChoice(Smoother smoother, @Nullable SearchReport report, List<Warning> warnings) {
    public static SmootherChoice of(Job job, Sample sample, Bandwidth recipe, int degree, Criterion criterion) {
        if (criterion == Criterion.CV_IMPUTED && degree != 0) {
            throw new InvalidInputException(
                    "The cv-imputed criterion is for degree 0, not " + degree + "; use cv or aic, or degree 0.");
        }
        boolean followsOneCurve =
                recipe.method() == Bandwidth.Method.ADAPTIVE || recipe.method() == Bandwidth.Method.PLUG_IN;
        if (followsOneCurve && sample.hasManyLevels()) {
            throw new InvalidInputException(
                    "The adaptive and plug-in bandwidths follow one curve, but the response has "
                            + sample.levels().names().size() + " levels; use the search.");
        }
        if (recipe.method() == Bandwidth.Method.ADAPTIVE) {
            return adaptive(job, sample, recipe, degree, criterion);
        }
        if (recipe.method() == Bandwidth.Method.PLUG_IN) {
            return plugIn(job, sample, degree, criterion);
        }
        ChosenBandwidths choice = NearestChoice.choose(job, sample, recipe, degree, criterion);
        return new SmootherChoice(new Smoother(choice.rule(), degree), choice.report(), choice.warnings());
    }

    /** The same without the degree. A regression never asks which terms were searched. */
    public ChosenBandwidths chosen() {
        ChosenBandwidths global = new ChosenBandwidths(
                smoother.kernel(),
                report,
                warnings,
                new boolean[smoother.kernel().kernels().size()]);
        BandwidthRule.Variation variation = smoother.rule().variation();
        return variation == null ? global : global.varying(variation);
    }

    private static SmootherChoice adaptive(Job job, Sample sample, Bandwidth recipe, int degree, Criterion criterion) {
        int term = onlyContinuousTerm(sample, "The adaptive bandwidth", "use the search");
        if (criterion == Criterion.CV_IMPUTED) {
            throw new InvalidInputException(
                    "The adaptive bandwidth is chosen by cv or aic, not cv-imputed; use one of those, or the search.");
        }
        double smallest = 0;
        double largest = Double.MAX_VALUE;
        for (Map.Entry<String, List<Double>> range : recipe.ranges().entrySet()) {
            if (sample.termIndex(range.getKey()) == term) {
                smallest = range.getValue().get(0);
                largest = range.getValue().get(1);
            }
        }
        if (smallest == largest) {
            throw new InvalidInputException("The bandwidth of " + sample.terms().get(term) + " is fixed at " + smallest
                    + ", so it cannot be adaptive; fix only discrete terms, or use the search.");
        }
        double least = smallest;
        double most = largest;
        ChosenBandwidths choice = Selector.onMergedRepeats(recipe, sample, merged -> {
            ChosenBandwidths global = Selector.search(
                    job,
                    recipe,
                    merged.terms(),
                    merged.kernels(),
                    merged.rows(),
                    Scores.of(criterion, merged.kernels(), degree, merged.rows(), merged.response()));
            return global.withRule(
                    AdaptiveBandwidth.choose(job, global.kernel(), degree, criterion, merged, least, most)
                            .rule());
        });
        return new SmootherChoice(new Smoother(choice.rule(), degree), choice.report(), choice.warnings());
    }

    private static SmootherChoice plugIn(Job job, Sample sample, int degree, Criterion criterion) {
        int term = onlyContinuousTerm(sample, "The plug-in bandwidth", "use the search or the rule");
        if (degree != 1) {
            throw new InvalidInputException("The plug-in bandwidth is for degree 1, not " + degree
                    + "; set the degree to 1, or use the search.");
        }
        double bandwidth = PlugInBandwidth.choose(job, sample, term);
        if (sample.terms().size() == 1) {
            return of(job, sample, Bandwidth.of(bandwidth), degree, criterion);
        }
        String name = sample.terms().get(term);
        SmootherChoice choice = of(job, sample, Bandwidth.search().withFixed(name, bandwidth), degree, criterion);
        List<Warning> warnings = new ArrayList<>(choice.warnings);
        warnings.add(Code.APPROXIMATED.warning(
                "The plug-in bandwidth of " + name + " takes all cells together, and the discrete bandwidths were"
                        + " searched; if the cells' curves differ, search all bandwidths."));
        return new SmootherChoice(choice.smoother, choice.report, warnings);
    }

    /** The position of the one continuous term; a formula with none or several is refused. */
    public static int onlyContinuousTerm(Sample sample, String subject, String remedy) {
        int[] continuous = Terms.continuous(sample.kernels());
        if (continuous.length != 1) {
            throw new InvalidInputException(subject + " needs exactly one continuous covariate, but the formula has "
                    + continuous.length + "; " + remedy + ", or change the formula.");
        }
        return continuous[0];
    }
}
