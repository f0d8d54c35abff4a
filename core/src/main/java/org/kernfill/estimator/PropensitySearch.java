package org.kernfill.estimator;

import java.util.List;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.score.Scores;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.internal.smoothing.search.Selector;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;
import org.kernfill.model.Propensity;

/**
 * The kernel propensity's own bandwidths. Those that were searched for the response say nothing of where it is missing,
 * and are often so narrow that each row makes up most of its own propensity.
 */
final class PropensitySearch {
    private PropensitySearch() {}

    /** The recipe with searched bandwidths, if it is the kernel estimate without any and the fit's own are searched. */
    static Propensity beside(Bandwidth ofResponse, Propensity recipe, Sample sample, Fitting fitting) {
        if (!ofResponse.isSearched()
                || recipe.method() != Propensity.Method.KERNEL
                || recipe.bandwidths().isPresent()
                || sample.missing().length == 0) {
            return recipe;
        }
        ChosenBandwidths choice = fitting.choose("propensity", sample, kernels(sample), () -> run(fitting.job, sample));
        Propensity searched = Propensity.kernel(choice.kernel().bandwidths());
        return recipe.floor().isPresent() ? searched.withFloor(recipe.floor().getAsDouble()) : searched;
    }

    /** Minimises the leave-one-out squared error of the indicator that a row is complete. */
    static ChosenBandwidths run(Job job, Sample sample) {
        List<Kernel> kernels = kernels(sample);
        return Selector.onMergedRepeats(
                Bandwidth.search(),
                sample,
                merged -> Selector.search(
                        job,
                        Bandwidth.search(),
                        sample.terms(),
                        kernels,
                        sample.rows(),
                        Scores.of(Criterion.CV, kernels, 0, merged.rows(), merged.completeness())));
    }

    private static List<Kernel> kernels(Sample sample) {
        return sample.kernels().stream().map(Kernel::order2).toList();
    }
}
