package org.kernfill.estimator;

import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.run.Resamples;
import org.kernfill.internal.estimators.regression.Regression;
import org.kernfill.internal.estimators.regression.Smoother;
import org.kernfill.internal.estimators.regression.bandwidth.SmootherChoice;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.model.Criterion;

/**
 * Estimates m(x) = E[Y | X = x] on continuous and discrete covariates when some responses are missing at random. The
 * fit at x is the intercept of the kernel-weighted least-squares polynomial in X − x; degree 0 is Nadaraya–Watson.
 *
 * <pre>{@code
 * RegressionFit fit = KernelRegression.of("ozone ~ temp + factor(month)").withDegree(1).fit(data);
 * double[] curve = KernelRegression.ofArrays().withBandwidth(0.1).fit(y, x).fitted();
 * }</pre>
 *
 * <p>A query whose window holds no donor gets NaN. A singular window drops the terms that it cannot estimate, higher
 * degrees and later terms first. Warnings count both.
 *
 * <p>Chen and Tang (2011), whose discrete bandwidth is 1 minus ours.
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class KernelRegression extends Estimator<KernelRegression, RegressionFit> {
    /** What is done with the rows whose response is missing. */
    public enum Method {
        /**
         * Fills each with the complete-case fit and then fits all rows, which lowers the variance. A row whose window
         * is empty is left out.
         */
        IMPUTED,
        /** Fits the observed rows alone. */
        COMPLETE_CASE
    }

    private static final int HIGHEST_DEGREE = 3;
    private static final Option<Integer> DEGREE = new Option<>("degree", 0);
    private static final Option<Method> METHOD = new Option<>("method", Method.IMPUTED);
    private static final Option<Criterion> CRITERION = new Option<>("criterion", Criterion.CV);

    private KernelRegression(Options options) {
        super(options, KernelRegression::new);
    }

    /** Returns a recipe for a formula such as {@code y ~ x + factor(g)}. */
    public static KernelRegression of(String formula) {
        return new KernelRegression(Options.of(formula));
    }

    /** Returns a recipe for plain arrays, to be fitted by {@code fit(y, x1, x2, …)}. */
    public static KernelRegression ofArrays() {
        return new KernelRegression(Options.NONE);
    }

    /** Sets the total degree of the local polynomial in the continuous covariates, from 0, the default, to 3. */
    public KernelRegression withDegree(int degree) {
        if (degree < 0 || degree > HIGHEST_DEGREE) {
            throw new InvalidInputException("degree is " + degree + "; expected 0, 1, 2 or 3");
        }
        return with(DEGREE, degree);
    }

    /** Sets what is done with missing responses. The default is {@link Method#IMPUTED}. */
    public KernelRegression withMethod(Method method) {
        return with(METHOD, method);
    }

    /** Sets the score that a search minimises and that the fit reports. The default is {@link Criterion#CV}. */
    public KernelRegression withCriterion(Criterion criterion) {
        return with(CRITERION, criterion);
    }

    /** Sets the confidence level of the bands. The default is 0.95. */
    public KernelRegression withLevel(double level) {
        return with(Option.LEVEL, Option.checkLevel(level));
    }

    /** Sets the seed of the bootstrap band and of simulated standard errors. The default is fixed. */
    public KernelRegression withSeed(long seed) {
        return with(Option.SEED, seed);
    }

    /** Sets the number of resamples of the bootstrap band and of simulated standard errors. The default is 499. */
    public KernelRegression withResamples(int resamples) {
        return with(Option.RESAMPLES, Option.checkResamples(resamples));
    }

    /**
     * Sets the level of a categorical response whose probability is estimated. The default is the last one, such as Yes
     * or TRUE. Searched bandwidths are the same for every level.
     */
    public KernelRegression withCountedLevel(String level) {
        return with(Option.COUNTED_LEVEL, level);
    }

    @Override
    public RegressionFit fit(Table data) {
        Sample sample = sampleWithLevels(data);
        Fitting fitting = fitting();
        ChosenBandwidths choice = fitting.choose(
                sample,
                () -> SmootherChoice.of(fitting.job, sample, bandwidth(), get(DEGREE), get(CRITERION))
                        .chosen());
        Regression regression = new Regression(
                fitting.job, new Smoother(choice.rule(), get(DEGREE)), sample, get(METHOD) == Method.IMPUTED);
        return new RegressionFit(
                new Fit.Basis(sample, choice, fitting, regression.warnings()),
                regression,
                new RegressionFit.Settings(
                        get(CRITERION), get(Option.LEVEL), new Resamples(get(Option.RESAMPLES), get(Option.SEED))));
    }
}
