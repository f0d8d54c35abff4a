package org.kernfill.estimator;

import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.score.Scores;
import org.kernfill.internal.search.ChosenBandwidths;
import org.kernfill.internal.search.Selector;
import org.kernfill.internal.search.Undersmoothing;
import org.kernfill.internal.window.ObservedDonors;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;

/** The first steps of every estimator in which observed rows lend their responses: bandwidths, then donors. */
final class DonorSetup {
    static final Option<Integer> NEIGHBOURS = new Option<>("neighbours", 2);
    static final Option<Boolean> UNDERSMOOTHING = new Option<>("undersmoothing", true);

    final Job job;
    final ProductKernel kernel;
    final ObservedDonors donors;
    private final Sample sample;
    private final ChosenBandwidths choice;

    DonorSetup(Sample sample, Job job, Bandwidth bandwidth, boolean undersmooth, int neighbours) {
        this.sample = sample;
        this.job = job;
        choice = Selector.choose(
                job,
                bandwidth,
                sample.terms(),
                sample.kernels(),
                sample.rows(),
                () -> Scores.of(Criterion.CV, sample.kernels(), 0, sample.rows(), sample.response()));
        int rows = sample.observed().length + sample.missing().length;
        kernel = undersmooth ? Undersmoothing.of(choice.kernel(), choice::isSearched, rows) : choice.kernel();
        donors = new ObservedDonors(job, kernel, sample, neighbours);
    }

    static int checkNeighbours(int neighbours) {
        if (neighbours < 1) {
            throw new InvalidInputException("neighbours is " + neighbours + "; expected a positive count, such as 2");
        }
        return neighbours;
    }

    Fit.Basis basis(List<String> warnings) {
        List<String> earlier = Fit.join(sample.warnings(), choice.warnings());
        return new Fit.Basis(sample, kernel, choice.report(), job, Fit.join(earlier, warnings));
    }
}
