package org.kernfill.estimator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.saved.Node;
import org.kernfill.internal.saved.StoredChoice;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.kernel.Kernel;

/**
 * One run of a recipe. It notes every choice of bandwidths, which a saved fit holds; when that is loaded, the same run
 * takes the choices from the file instead of making them.
 */
final class Fitting {
    /** The name in a saved fit of the estimator's own choice. */
    private static final String MAIN = "bandwidths";

    /** The recipe as the caller made it. */
    final Estimator<?, ?> recipe;

    final Job job;
    private final @Nullable Node saved;
    private final Map<String, ChosenBandwidths> choices = new LinkedHashMap<>();

    Fitting(Estimator<?, ?> recipe, Job job, @Nullable Node saved) {
        this.recipe = recipe;
        this.job = job;
        this.saved = saved;
    }

    /** The estimator's own bandwidths. */
    ChosenBandwidths choose(Sample sample, Supplier<ChosenBandwidths> chooser) {
        return choose(MAIN, sample, sample.kernels(), chooser);
    }

    /** Any search that making a fit needs must go through here, under a name that then stays. */
    ChosenBandwidths choose(String name, Sample sample, List<Kernel> kernels, Supplier<ChosenBandwidths> chooser) {
        ChosenBandwidths choice =
                saved == null ? chooser.get() : StoredChoice.read(saved.get(name), job, sample, kernels);
        choices.put(name, choice);
        return choice;
    }

    Map<String, Object> storedChoices() {
        Map<String, Object> stored = new LinkedHashMap<>();
        choices.forEach((name, choice) -> stored.put(name, StoredChoice.write(choice)));
        return stored;
    }
}
