package org.kernfill.estimator;

import java.util.List;
import java.util.function.IntPredicate;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.average.ObservedDonors;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.score.NearestChoice;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.internal.smoothing.search.Undersmoothing;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;

/** The first steps of every estimator in which observed rows lend their responses: bandwidths, then donors. */
final class DonorSetup {
    static final Option<Integer> NEIGHBOURS = new Option<>("neighbours", 2);
    static final Option<Boolean> UNDERSMOOTHING = new Option<>("undersmoothing", true);

    final Job job;
    final BandwidthRule rule;
    final ObservedDonors donors;
    private final Fitting fitting;
    private final Sample sample;
    private final ChosenBandwidths choice;

    DonorSetup(Sample sample, Fitting fitting, Bandwidth bandwidth, boolean undersmooth, int neighbours) {
        this.sample = sample;
        this.fitting = fitting;
        job = fitting.job;
        choice = fitting.choose(sample, () -> NearestChoice.choose(fitting.job, sample, bandwidth, 0, Criterion.CV));
        int rows = sample.observed().length + sample.missing().length;
        // A given number of neighbours sets the widths themselves, and what is given is used as it is.
        boolean narrows = undersmooth && bandwidth.neighbours().isEmpty();
        IntPredicate searched = term -> bandwidth.isNearest() || choice.isSearched(term);
        rule = narrows
                ? new BandwidthRule(
                        Undersmoothing.of(choice.kernel(), searched, rows),
                        choice.rule().variation())
                : choice.rule();
        donors = new ObservedDonors(job, rule, sample, neighbours);
    }

    static int checkNeighbours(int neighbours) {
        if (neighbours < 1) {
            throw new InvalidInputException("neighbours is " + neighbours + "; expected a positive count, such as 2");
        }
        return neighbours;
    }

    Fit.Basis basis(List<Warning> warnings) {
        List<Warning> earlier = Fit.join(sample.warnings(), choice.warnings());
        return new Fit.Basis(sample, rule, choice.report(), fitting, Fit.join(earlier, warnings));
    }
}
