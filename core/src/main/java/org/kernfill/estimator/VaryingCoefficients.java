package org.kernfill.estimator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.varying.BandModel;
import org.kernfill.internal.estimators.varying.CoefficientNames;
import org.kernfill.internal.estimators.varying.Predictors;
import org.kernfill.internal.estimators.varying.VaryingModel;
import org.kernfill.internal.estimators.varying.WeightedModel;
import org.kernfill.internal.estimators.varying.inference.Resampling;
import org.kernfill.internal.smoothing.propensity.Propensities;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.internal.smoothing.search.Selector;
import org.kernfill.model.Propensity;

/**
 * Y = Σ β<sub>j</sub>(U) X<sub>j</sub> + ε, where some rows lack an X. β(u) is the level part of the least-squares fit of
 * Y on X and X·(U − u), with weights K<sub>h</sub>(U − u)·δ/π: δ is 1 in a row that has every X, and the propensity π is
 * the chance of that, given Y, U and any X that has no gaps.
 *
 * <p>The formula is {@code y ~ x1 + x2 | u}, and {@code 0 +} drops the intercept. A factor gets a coefficient for each
 * level but its first. Rows that lack Y or U are dropped, with a warning. The kernel and the one bandwidth belong to the
 * index U; the search minimises {@link VaryingFit#score}.
 *
 * <p>Wong, Guo, Chen and Ip (2009).
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class VaryingCoefficients extends Estimator<VaryingCoefficients, VaryingFit> {
    private static final int MOST_COEFFICIENTS = 50;

    /** How bootstrap errors are drawn, for tests and for bootstrap bands. */
    public enum Bootstrap {
        /**
         * Each row keeps its own residual, with a random sign; in a test, that of the null fit. This allows the variance
         * to differ between rows.
         */
        WILD,
        /** Each row draws one of the centred residuals, as in the paper. It is not calibrated, and warns. */
        RESIDUAL
    }

    private static final Option<Propensity> PROPENSITY = new Option<>("propensity", Propensity.kernel());
    private static final Option<List<Double>> AUGMENTATION = new Option<>("augmentation");
    private static final Option<Map<String, Double>> TWO_STEP = new Option<>("twoStep", Map.of());
    private static final Option<Bootstrap> BOOTSTRAP = new Option<>("bootstrap", Bootstrap.WILD);

    private VaryingCoefficients(Options options) {
        super(options, VaryingCoefficients::new);
    }

    /** Returns the recipe for a formula such as {@code "y ~ x1 + x2 | u"}. */
    public static VaryingCoefficients of(String formula) {
        return new VaryingCoefficients(Options.of(formula));
    }

    /**
     * Returns the recipe for {@code fit(y, x1, …, u)}: the response, the regressors and then the index. The model has an
     * intercept, as a formula's does; to leave it out, use a table and a formula with {@code 0 +}.
     */
    public static VaryingCoefficients ofArrays() {
        return new VaryingCoefficients(Options.NONE);
    }

    /**
     * Sets how π is found. The default is the kernel estimate on Y and U, with the fit's kernel and, unless two are
     * given, the bandwidths 3·sd·n<sup>−1/4</sup> on the Epanechnikov scale. Regressors without gaps join Y and U unless
     * two bandwidths are given; the windows are then wider, and correct a logistic estimate.
     */
    public VaryingCoefficients withPropensity(Propensity propensity) {
        return with(PROPENSITY, propensity);
    }

    /**
     * Uses the incomplete rows too: X becomes wX + (1 − w)Ê[X], and XX′ likewise, with w = δ/π. Ê is the w-weighted
     * local linear fit on Y and U at the bandwidths 6·sd·n<sup>−1/6</sup> on the Epanechnikov scale, or the overall
     * mean where its window holds under 6 complete rows. Regressors without gaps join Y and U.
     *
     * <p>The score, the standard errors and the tests remain those of the weighted fit.
     */
    public VaryingCoefficients withAugmentation() {
        return with(AUGMENTATION, List.of());
    }

    /** As {@link #withAugmentation()}, on Y and U alone at these bandwidths. */
    public VaryingCoefficients withAugmentation(double responseBandwidth, double indexBandwidth) {
        return with(
                AUGMENTATION,
                List.of(
                        positive("The augmentation's bandwidth for the response", responseBandwidth),
                        positive("The augmentation's bandwidth for the index", indexBandwidth)));
    }

    /**
     * Refits one term's coefficient in a second step, which suits one that is smoother than the rest: the other terms are
     * subtracted, and what is left gets a local cubic fit at this bandwidth. Each call adds a term.
     */
    public VaryingCoefficients withTwoStep(String term, double bandwidth) {
        Map<String, Double> steps = new LinkedHashMap<>(get(TWO_STEP));
        steps.put(
                Options.required("term", term), positive("The second step's bandwidth for '" + term + "'", bandwidth));
        return with(TWO_STEP, Collections.unmodifiableMap(steps));
    }

    /** Sets how bootstrap errors are drawn; the default is {@link Bootstrap#WILD}. */
    public VaryingCoefficients withBootstrap(Bootstrap bootstrap) {
        return with(BOOTSTRAP, bootstrap);
    }

    /** Sets the level of the bands; the default is 0.95. */
    public VaryingCoefficients withLevel(double level) {
        return with(Option.LEVEL, Option.checkLevel(level));
    }

    /** Sets the seed of the bootstrap, which has a fixed default. */
    public VaryingCoefficients withSeed(long seed) {
        return with(Option.SEED, seed);
    }

    /** Sets the number of bootstrap resamples; the default is 499. */
    public VaryingCoefficients withResamples(int resamples) {
        return with(Option.RESAMPLES, Option.checkResamples(resamples));
    }

    @Override
    public VaryingFit fit(Table data) {
        Propensity propensity = get(PROPENSITY);
        Sample sample = Sample.forVarying(
                formula(),
                Options.required("data", data),
                kernels(),
                weights(),
                propensity.column().stream().toArray(String[]::new));
        int coefficients = sample.design().names().size();
        if (coefficients > MOST_COEFFICIENTS) {
            throw new InvalidInputException("The model has " + coefficients + " varying coefficients; expected at most "
                    + MOST_COEFFICIENTS + ". Leave out terms, or group the levels of a factor.");
        }
        Map<Integer, Double> twoStep = new TreeMap<>();
        get(TWO_STEP).forEach((term, bandwidth) -> {
            for (int position : CoefficientNames.positions(sample.design(), List.of(term))) {
                twoStep.put(position, bandwidth);
            }
        });
        Fitting fitting = fitting();
        Job job = fitting.job;
        Predictors predictors = new Predictors(
                sample, propensity.bandwidths().map(given -> given.length).orElse(0));
        Propensities propensities = predictors.propensities(job, propensity);
        WeightedModel weighted = new WeightedModel(sample, propensities.values());
        ChosenBandwidths choice = fitting.choose(
                sample,
                () -> Selector.choose(
                        job,
                        bandwidth(),
                        sample,
                        merged -> (merged.equals(sample) ? weighted : new WeightedModel(merged, propensities.values()))
                                .objective()));
        Optional<double[]> augmentation = find(AUGMENTATION)
                .map(given -> given.stream().mapToDouble(Double::doubleValue).toArray());
        VaryingModel model = new VaryingModel(job, weighted, choice.kernel().bandwidths()[0], augmentation, twoStep);
        List<Warning> warnings = new ArrayList<>(propensities.warnings());
        warnings.addAll(model.warnings());

        return new VaryingFit(
                new Fit.Basis(sample, choice, fitting, warnings),
                model,
                () -> BandModel.of(model, predictors, propensity, twoStep),
                propensities,
                predictors.bandwidthsOf(propensity),
                get(Option.LEVEL),
                new Resampling(get(BOOTSTRAP) == Bootstrap.WILD, get(Option.RESAMPLES), get(Option.SEED)));
    }

    @Override
    String arrayFormula(int columns) {
        return "y ~ " + (columns == 2 ? "1" : PlainColumns.covariates(columns - 2)) + " | u";
    }

    private static double positive(String what, double bandwidth) {
        if (!(bandwidth > 0 && Double.isFinite(bandwidth))) {
            throw new InvalidInputException(what + " is " + bandwidth + "; expected a positive, finite number");
        }
        return bandwidth;
    }
}
