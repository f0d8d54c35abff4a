package org.kernfill.estimator;

import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.additive.AdditiveSettings;
import org.kernfill.internal.estimators.additive.AdditiveSurface;
import org.kernfill.internal.estimators.additive.MarginalIntegration;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.internal.smoothing.search.Selector;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Integration;
import org.kernfill.model.Propensity;

/**
 * m(x) = μ + Σ g(x), with one component g for each term, when responses are missing at random. A component at t is the
 * average, over all rows, of a pilot fit with that term set to t, less μ.
 *
 * <p>Empty windows are skipped in every average. A search minimises the additive fit's own {@link AdditiveFit#score()};
 * above 2,000 rows it uses a fixed subsample, and a warning says so. Wherever this class takes bandwidths for a side
 * purpose, it takes one for each term, or a single one if every term is continuous.
 *
 * <p>Boente and Martínez (2016).
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class AdditiveModel extends Estimator<AdditiveModel, AdditiveFit> {
    /** The fit on all terms at once, from which the components are averaged. */
    public enum Pilot {
        /** The local constant fit with each donor's weight divided by the covariates' density there. */
        INTERNAL,
        /** The plain local constant fit. */
        NADARAYA_WATSON
    }

    /** The mean by inverse propensity, with δ = 1 where Y is observed. */
    public enum WeightedMean {
        /** Σ(δY/π) / Σ(δ/π), which follows the origin of Y. */
        HAJEK,
        /** The mean of δY/π, as in the paper. Its error grows with the distance of Y from 0. */
        HORVITZ_THOMPSON
    }

    private static final Option<WeightedMean> WEIGHTED_MEAN = new Option<>("weightedMean", WeightedMean.HAJEK);
    private static final Option<Pilot> PILOT = new Option<>("pilot", Pilot.INTERNAL);
    private static final Option<Integration> INTEGRATION = new Option<>("integration", Integration.sample());
    private static final Option<Propensity> PROPENSITY = new Option<>("propensity");
    private static final Option<double[]> MEAN_BANDWIDTH = new Option<>("meanBandwidth");
    private static final Option<double[]> DENSITY_BANDWIDTH = new Option<>("densityBandwidth");
    private static final Option<Kernel> NUISANCE_KERNEL = new Option<>("nuisanceKernel");
    private static final Option<double[]> NUISANCE_BANDWIDTH = new Option<>("nuisanceBandwidth");

    private AdditiveModel(Options options) {
        super(options, AdditiveModel::new);
    }

    /** Starts a recipe for a formula such as {@code "ozone ~ wind + temp + factor(month)"}. */
    public static AdditiveModel of(String formula) {
        return new AdditiveModel(Options.of(formula));
    }

    /** Starts a recipe for plain arrays: the response, then each covariate. */
    public static AdditiveModel ofArrays() {
        return new AdditiveModel(Options.NONE);
    }

    /** Sets the pilot. The default is {@link Pilot#INTERNAL}. */
    public AdditiveModel withPilot(Pilot pilot) {
        return with(PILOT, pilot);
    }

    /**
     * Sets what the other terms are averaged over. The default is the sample. Under a product measure μ is the pilot's
     * integral, so that the components are centred.
     */
    public AdditiveModel withIntegration(Integration integration) {
        return with(INTEGRATION, integration);
    }

    /**
     * Estimates μ by weighting the observed responses with the inverse of this propensity π. By default μ is the mean
     * over all rows of the Nadaraya–Watson fit. If all bandwidths are left to a search, a kernel π searches its own.
     */
    public AdditiveModel withPropensity(Propensity propensity) {
        if (Options.required("propensity", propensity).method() == Propensity.Method.NONE) {
            throw new InvalidInputException("The propensity is none, which would count each missing response as 0;"
                    + " expected a kernel, logistic or given one.");
        }
        return with(PROPENSITY, propensity);
    }

    /** Sets how {@link #withPropensity} weights. The default is {@link WeightedMean#HAJEK}. */
    public AdditiveModel withWeightedMean(WeightedMean mean) {
        return with(WEIGHTED_MEAN, mean);
    }

    /** Sets the bandwidths behind μ, which a search then leaves alone. By default they are the pilot's. */
    public AdditiveModel withMeanBandwidth(double... bandwidths) {
        return with(MEAN_BANDWIDTH, Options.required("bandwidths", bandwidths).clone());
    }

    /** Sets the bandwidths of the internal pilot's density. By default they are the pilot's. */
    public AdditiveModel withDensityBandwidth(double... bandwidths) {
        return with(
                DENSITY_BANDWIDTH, Options.required("bandwidths", bandwidths).clone());
    }

    /**
     * Sets the kernel that a continuous term has while it is averaged out of another's component. One of order 4 cuts
     * the bias that many terms bring. Bandwidths are not converted.
     */
    public AdditiveModel withNuisanceKernel(Kernel kernel) {
        if (Options.required("kernel", kernel).isDiscrete()) {
            throw new InvalidInputException(
                    "The nuisance kernel is " + kernel + "; expected a continuous one, such as gaussian4.");
        }
        return with(NUISANCE_KERNEL, kernel);
    }

    /** Sets the bandwidth that each term has while it is averaged out of another's component. */
    public AdditiveModel withNuisanceBandwidth(double... bandwidths) {
        return with(
                NUISANCE_BANDWIDTH, Options.required("bandwidths", bandwidths).clone());
    }

    @Override
    public AdditiveFit fit(Table data) {
        Sample sample = sample(
                data, find(PROPENSITY).flatMap(Propensity::column).stream().toArray(String[]::new));
        Fitting fitting = fitting();
        Job job = fitting.job;
        AdditiveSettings settings = additiveSettings(sample, fitting);
        MarginalIntegration model = MarginalIntegration.of(job, sample, settings);
        ChosenBandwidths choice = fitting.choose(
                sample,
                () -> Selector.choose(
                        job,
                        bandwidth(),
                        sample,
                        merged -> (merged.equals(sample) ? model : MarginalIntegration.of(job, merged, settings))
                                .searched()));
        AdditiveSurface surface = model.fit(job, choice.kernel());
        return new AdditiveFit(
                new Fit.Basis(
                        sample, choice, fitting, Fit.join(model.warnings(choice.report() != null), surface.warnings())),
                surface);
    }

    private AdditiveSettings additiveSettings(Sample sample, Fitting fitting) {
        boolean free = find(MEAN_BANDWIDTH).isEmpty() && get(INTEGRATION).isSample();
        return new AdditiveSettings(
                get(PILOT) == Pilot.INTERNAL,
                get(INTEGRATION),
                find(PROPENSITY)
                        .map(recipe -> free ? PropensitySearch.beside(bandwidth(), recipe, sample, fitting) : recipe),
                get(WEIGHTED_MEAN) == WeightedMean.HAJEK,
                find(MEAN_BANDWIDTH),
                find(DENSITY_BANDWIDTH),
                find(NUISANCE_KERNEL),
                find(NUISANCE_BANDWIDTH));
    }
}
